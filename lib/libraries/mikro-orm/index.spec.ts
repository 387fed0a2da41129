import { EntityManager, EntityRepository, QueryBuilder } from '@mikro-orm/libsql';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { describeQueries } from '../../../test/support/queries';
import { mikroOrm } from '.';
import { queries } from './queries';

describeLibrary(
  mikroOrm,
  {
    '@mikro-orm/nestjs': {
      modules: [
        `MikroOrmModule.forRoot({ driver: LibSqlDriver, dbName: ':memory:' })`,
        `MikroOrmModule.forRootAsync({ contextName: 'audit', driver: LibSqlDriver, ${FACTORY} })`,
        'MikroOrmModule.forFeature([Cat])',
        `MikroOrmModule.forFeature({ entities: [Cat], contextName: 'audit' })`,
        'MikroOrmModule.forFeature([Dog])',
        'MikroOrmModule.forMiddleware()',
      ],
      tokens: [
        'getRepositoryToken(Cat)',
        `InjectRepository(Cat, 'audit')`,
        `getMikroORMToken('audit')`,
        `InjectMikroORM('audit')`,
        `getEntityManagerToken('audit')`,
        `InjectEntityManager('audit')`,
      ],
    },
  },
  `import { LibSqlDriver } from '@mikro-orm/libsql'; class Cat {}
  import { Entity, EntityRepository } from '@mikro-orm/core';
  @Entity({ repository: () => Dogs }) class Dog {} class Dogs extends EntityRepository<Dog> {}`,
);

describeQueries(
  queries,
  [
    EntityManager.prototype,
    EntityRepository.prototype,
    QueryBuilder.prototype,
    require('knex')({ client: 'sqlite3', useNullAsDefault: true }),
  ],
  require('@mikro-orm/core'),
);
