// The GraphQL schema that an app builds from its classes.
import {
  graphqlSchemaOf,
  typeRoleOf,
  type GraphqlSchema,
  type TypeRole,
} from '../../lib/libraries/aspects/graphql-schema';
import { isUndefined, propertyOf, truthOf } from '../../lib/rule-api';
import type { Decorated, EntryPoint, SourceClass, SourceMethod } from '../../lib/rule-api';
import { optionsOf, type InApp } from './module-options';

export interface BuiltSchema {
  readonly package: string;
  readonly described: GraphqlSchema;
  /** The start surely builds it, from all resolvers. */
  readonly isCertain: boolean;
  /** Its options may make a scalar of any class. */
  readonly mapsScalars: boolean;
  readonly operations: readonly { readonly entry: EntryPoint; readonly method: SourceMethod }[];
}

/** Absent where the schema is written by hand, since nothing reads the classes then. */
export function builtSchemaOf(context: InApp): BuiltSchema | undefined {
  const { app, codebase } = context;
  const roots = app.model.modules.filter((one) => one.dynamic && graphqlSchemaOf(one.package));
  const from = roots[0]?.package;
  const described = graphqlSchemaOf(from);
  if (!from || !described) return undefined;
  const operations = codebase.entryPointsOf(app).flatMap((entry) => {
    const method = entry.kind === 'graphql' && codebase.methodOf(entry);
    return method ? { entry, method } : [];
  });
  const given = operations
    .flatMap(({ method }) => method.decorator(from, ...described.roots) ?? [])
    .map(({ args }) => args[0]?.value.kind ?? 'primitive');
  // An operation of a built schema must name its type, so the options need not be worked out.
  if (given.length > 0 && given.every((kind) => kind === 'primitive')) return undefined;
  const namesTypes = given.includes('function');
  const { builds, narrows, scalars } = described.options;
  const building = roots.flatMap((module) => {
    const [options] = optionsOf(context, module);
    const isOn = truthOf(propertyOf(options, builds));
    // `join(…)` gives a path.
    const isSure = isOn || propertyOf(options, builds).kind === 'call';
    return isSure || (isOn === undefined && namesTypes) ? { module, options, isSure } : [];
  });
  if (building.length === 0) return undefined;
  return {
    package: from,
    described,
    operations,
    isCertain: building.some(
      ({ module, options, isSure }) =>
        isSure && app.isMetAtBoot(module) && isUndefined(propertyOf(options, narrows)),
    ),
    mapsScalars: building.some(({ options }) => !isUndefined(scalars.reduce(propertyOf, options!))),
  };
}

export function rolesOf({ decorators }: SourceClass): TypeRole[] {
  return decorators.flatMap((one) => typeRoleOf(one) ?? []);
}

export function hasUnfollowedDecorator({ decorators }: Decorated): boolean {
  return decorators.some(
    (one) => !one.package || /graphql/.test(one.package) !== !!graphqlSchemaOf(one.package),
  );
}
