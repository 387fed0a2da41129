import type { Library } from '../library';
import { MAPPED_TYPES } from '../mapped-types';

export const graphql: Library = {
  packages: {
    '@nestjs/graphql': {
      constants: { CONTEXT: 'REQUEST' },
      entryPoints: {
        Query: 'graphql',
        Mutation: 'graphql',
        Subscription: 'graphql',
        ResolveField: 'graphql',
        ResolveReference: 'graphql',
      },
      injectables: ['Resolver'],
      mappedTypes: MAPPED_TYPES,
      propertyDecorators: {},
      singleDecorators: ['Resolver'],
      pipedParameters: ['Args'],
      servesPaths: true,
    },
  },
};
