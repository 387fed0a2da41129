import { decoratorForRole, type TypeRole } from '../../../lib/libraries/aspects/graphql-schema';
import { defineRule, isEnum, locationKey, once, uniqueBy } from '../../../lib/rule-api';
import type { AppContext, Problem, SourceClass, Value } from '../../../lib/rule-api';
import {
  builtSchemaOf,
  hasUnfollowedDecorator,
  rolesOf,
  type BuiltSchema,
} from '../../support/graphql';
import { usesIn, type Use } from './uses';

const PLACES: Readonly<Record<TypeRole, string>> = {
  output: 'a result',
  input: 'input',
  arguments: 'all arguments',
};

export const noMismatchedGraphqlTypes = defineRule({
  meta: {
    id: 'correctness/no-mismatched-graphql-types',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'A class or enum stands where the GraphQL schema cannot take it.',
    help: 'Use an @InputType() for input and an @ObjectType() for results, and register each enum.',
  },
  checkApp(context) {
    const schema = builtSchemaOf(context);
    if (!schema) return;
    const { registersEnum } = schema.described;
    const scalars = once(() => scalarsOf(context, schema));
    const isUnregistered = once(() => unregisteredEnumsOf(context, schema));
    const faults = usesIn(context, schema).filter(({ type, role }) => {
      if (type.kind !== 'class')
        return !schema.mapsScalars && isEnum(type) && isUnregistered()(type);
      const roles = rolesOf(type.class);
      if (roles.includes(role) || hasUnfollowedDecorator(type.class) || scalars().has(type.class))
        return false;
      return (
        roles.length > 0 || !(schema.mapsScalars || mayBeMarkedByHand(context, schema, type.class))
      );
    });
    for (const use of uniqueBy(faults, ({ at }) => locationKey(at))) {
      const { name, at, type } = use;
      const fatal = schema.isCertain && use.isCertain;
      if (type.kind === 'class')
        context.report(at, { subject: name, fatal, ...wordsFor(use, type.class, schema) });
      else
        context.report(at, {
          subject: name,
          fatal,
          message: `The enum of ${name} is not given to ${registersEnum}(), so the schema cannot be built.`,
          help: `Call ${registersEnum}(TheEnum, { name: 'TheEnum' }) where the enum is declared.`,
        });
    }
  },
});

function wordsFor({ name, role }: Use, type: SourceClass, { described }: BuiltSchema): Problem {
  const [has] = rolesOf(type);
  const needed = `@${decoratorForRole(described, role)}()`;
  const is = has ? `is only an @${decoratorForRole(described, has)}()` : `has no ${needed}`;
  const helps = {
    output: `Return a class with ${needed}.`,
    input: `Use a class with ${needed}, or add @${decoratorForRole(described, role)}('${type.name}Input') to ${type.name}.`,
    arguments: `Name the argument, as in @${described.argument}('input'), or use a class with ${needed}.`,
  };
  return {
    message: `${name} uses ${type.name} as ${PLACES[role]}, but ${type.name} ${is}, so the schema cannot be built.`,
    help: has ? helps[role] : `Put ${needed} on ${type.name}.`,
    related: [{ at: type.nameAt, note: 'the class' }],
  };
}

/** The classes that are custom scalars, and those that they stand for. */
function scalarsOf({ app, codebase }: AppContext, schema: BuiltSchema): Set<SourceClass> {
  const provided = app.builtProviders.flatMap((one) => codebase.classById(one.class) ?? []);
  return new Set(
    [...codebase.classes, ...provided].flatMap((declaration) => {
      const scalar = declaration.decorator(schema.package, schema.described.scalar);
      const type = scalar?.args[1] && codebase.resultOf(scalar.args[1].value);
      return scalar ? [declaration, ...(type?.kind === 'class' ? [type.class] : [])] : [];
    }),
  );
}

/** `ObjectType()(Made)` */
function mayBeMarkedByHand(
  { calls }: AppContext,
  { described }: BuiltSchema,
  type: SourceClass,
): boolean {
  return (
    type.isLocal ||
    calls
      .named(...Object.keys(described.roles))
      .some(({ within }) => !within.some(({ kind }) => kind === 'decorator'))
  );
}

function unregisteredEnumsOf(
  { calls, codebase }: AppContext,
  schema: BuiltSchema,
): (type: Value) => boolean {
  const registered = calls
    .named(schema.described.registersEnum)
    .flatMap(({ args }) => (args[0] ? codebase.evaluate(args[0]) : []));
  if (
    codebase.hasUnreadFiles ||
    registered.some(({ kind }) => kind !== 'object' && kind !== 'library')
  )
    return () => false;
  return (type) =>
    type.kind === 'object' &&
    [...type.properties.values()].every(({ at }) => codebase.isScanned(at.file)) &&
    !registered.some((one) => one.kind === 'object' && one.properties === type.properties);
}
