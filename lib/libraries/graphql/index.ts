import { propertyOf, stringOf } from '../../static/codebase/value';
import type { ListensTo } from '../aspects/entry-points';
import type { Library } from '../library';
import { MAPPED_TYPES } from '../mapped-types';

/** Its name is given bare or among the options, or else it is the method's. */
function operation(type: string): ListensTo {
  return (args, method) => {
    const names = args.map((given) => stringOf(given) ?? stringOf(propertyOf(given, 'name')));
    return [`${type} ${names.find(Boolean) ?? method}`];
  };
}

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
      listensTo: {
        Query: operation('Query'),
        Mutation: operation('Mutation'),
        Subscription: operation('Subscription'),
        ResolveField: operation('Field'),
        ResolveReference: () => ['Reference'],
      },
      enhancerCalls: {
        'GqlExecutionContext.*': 'switches-context',
        'GqlArgumentsHost.*': 'switches-context',
      },
      rootModule: {
        class: 'GraphQLModule',
        written: 'GraphQLModule.forRoot({ driver, … })',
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
