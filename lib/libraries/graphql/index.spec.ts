import { describeLibrary, FACTORY } from '../../../test/support/library';
import { graphql } from '.';

describeLibrary(
  graphql,
  {
    '@nestjs/graphql': {
      modules: [
        'GraphQLModule.forRoot({ driver: ApolloDriver })',
        `GraphQLModule.forRootAsync({ driver: ApolloDriver, ${FACTORY} })`,
        'GraphQLSchemaBuilderModule',
      ],
    },
  },
  `import { ApolloDriver } from '@nestjs/apollo';`,
);
