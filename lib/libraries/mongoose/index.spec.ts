import { Model } from 'mongoose';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { describeQueries } from '../../../test/support/queries';
import { mongoose } from '.';
import { queries } from './queries';

describeLibrary(
  mongoose,
  {
    '@nestjs/mongoose': {
      modules: [
        'MongooseModule',
        `MongooseModule.forRoot('uri')`,
        `MongooseModule.forRoot('uri', { connectionName: 'audit' })`,
        `MongooseModule.forRootAsync({ connectionName: 'audit', ${FACTORY} })`,
        `MongooseModule.forFeature([{ name: Cat.name, schema: {}, discriminators: [{ name: 'Lion', schema: {} }] }])`,
        `MongooseModule.forFeatureAsync([{ name: 'Cat', ${FACTORY} }], 'audit')`,
      ],
      tokens: [
        `getModelToken('Cat', 'audit')`,
        'InjectModel(Cat.name)',
        'getConnectionToken()',
        'InjectConnection()',
      ],
    },
  },
  'class Cat {}',
);

describeQueries(queries, [Model], require('mongoose'));
