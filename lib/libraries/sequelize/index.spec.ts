import { Model, Sequelize } from 'sequelize-typescript';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { describeQueries } from '../../../test/support/queries';
import { sequelize } from '.';
import { queries } from './queries';

describeLibrary(
  sequelize,
  {
    '@nestjs/sequelize': {
      modules: [
        'SequelizeModule',
        'SequelizeModule.forRoot({})',
        `SequelizeModule.forRoot({ name: 'audit' })`,
        `SequelizeModule.forRootAsync({ ${FACTORY} })`,
        'SequelizeModule.forFeature([Cat])',
        `SequelizeModule.forFeature([Cat], 'audit')`,
      ],
      tokens: [
        'getModelToken(Cat)',
        `InjectModel(Cat, 'audit')`,
        'getConnectionToken()',
        'InjectConnection()',
      ],
    },
  },
  'class Cat {}',
);

describeQueries(queries, [Model, Sequelize.prototype], require('sequelize'));
