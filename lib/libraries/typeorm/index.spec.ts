import { Repository, SelectQueryBuilder } from 'typeorm';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { describeQueries } from '../../../test/support/queries';
import { typeorm } from '.';
import { queries } from './queries';

describeLibrary(
  typeorm,
  {
    '@nestjs/typeorm': {
      modules: [
        'TypeOrmModule',
        'TypeOrmModule.forRoot({})',
        `TypeOrmModule.forRoot({ name: 'audit' })`,
        `TypeOrmModule.forRootAsync({ ${FACTORY} })`,
        `TypeOrmModule.forRootAsync({ name: 'archive', ${FACTORY} })`,
        'TypeOrmModule.forFeature([Cat])',
        `TypeOrmModule.forFeature([Cat], 'audit')`,
        'TypeOrmModule.forFeature([Cats])',
        `TypeOrmModule.forFeature([Cats], 'audit')`,
      ],
      tokens: [
        'getRepositoryToken(Cat)',
        `InjectRepository(Cat, 'audit')`,
        `InjectRepository(Cats, 'audit')`,
        'getDataSourceToken()',
        'InjectDataSource()',
        'getEntityManagerToken()',
        `InjectEntityManager('default')`,
      ],
    },
  },
  `import { Repository } from 'typeorm'; class Cat {} class Cats extends Repository<Cat> {}`,
);

describeQueries(queries, [Repository.prototype, SelectQueryBuilder.prototype], require('typeorm'));
