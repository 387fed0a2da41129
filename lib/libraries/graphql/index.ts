import { propertyOf, stringOf } from '../../static/codebase/value';
import type { ListensTo } from '../aspects/entry-points';
import type { Library } from '../library';
import { MAPPED_TYPES } from '../mapped-types';
import { classesOf, gives, withAsync } from '../modules';

const GRAPHQL = '@nestjs/graphql';
const ROOT_CLASSES = [
  'GraphQLSchemaHost',
  'GraphQLTypesLoader',
  'GraphQLAstExplorer',
  'GraphQLFederationFactory',
];
const UNDEFINED_TYPE = {
  refuses: ['array'],
  fails: 'schema',
  error: 'UndefinedTypeError',
} as const;

/** Its name is given bare or among the options, or else it is the method's. */
function operation(type: string): ListensTo {
  return (args, method) => {
    const names = args.map((given) => stringOf(given) ?? stringOf(propertyOf(given, 'name')));
    return [`${type} ${names.find(Boolean) ?? method}`];
  };
}

export const graphql: Library = {
  packages: {
    [GRAPHQL]: {
      classes: [...ROOT_CLASSES, 'GraphQLSchemaFactory'],
      modules: {
        ...withAsync('GraphQLModule.forRoot', gives(classesOf(GRAPHQL, ROOT_CLASSES))),
        GraphQLSchemaBuilderModule: gives(classesOf(GRAPHQL, ['GraphQLSchemaFactory'])),
      },
      typeReaders: {
        Field: {
          ...UNDEFINED_TYPE,
          given: 'argument',
          example: '@Field(() => String)',
          filledByPlugin: true,
        },
        Args: {
          ...UNDEFINED_TYPE,
          given: 'option',
          example: "@Args('name', { type: () => String })",
        },
      },
      graphqlSchema: {
        roles: {
          ObjectType: 'output',
          InterfaceType: 'output',
          InputType: 'input',
          ArgsType: 'arguments',
        },
        field: 'Field',
        argument: 'Args',
        scalar: 'Scalar',
        roots: ['Query', 'Mutation', 'Subscription'],
        registersEnum: 'registerEnumType',
        options: {
          builds: 'autoSchemaFile',
          narrows: 'include',
          scalars: ['buildSchemaOptions', 'scalarsMap'],
        },
      },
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
    '@nestjs/apollo': { fitsNest11: { 0: false, 13: true } },
  },
};
