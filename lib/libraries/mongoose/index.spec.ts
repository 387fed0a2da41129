import { describeLibrary, FACTORY } from '../../../test/support/library';
import { mongoose } from '.';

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
