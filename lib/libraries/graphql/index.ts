import type { Library } from '../library';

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
    },
  },
};
