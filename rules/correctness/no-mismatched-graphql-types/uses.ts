import { typeRoleOf, type TypeRole } from '../../../lib/libraries/aspects/graphql-schema';
import { elementsOf, isUndefined, propertyOf, stringOf, UNKNOWN } from '../../../lib/rule-api';
import type {
  AppContext,
  Codebase,
  Decorator,
  Location,
  SourceClass,
  SourceMethod,
} from '../../../lib/rule-api';
import type { SourceParameter, SourceProperty, Value } from '../../../lib/rule-api';
import { rolesOf, type BuiltSchema } from '../../support/graphql';
import { mappedTypesIn } from '../../support/mapped-types';

/** A place where the schema needs a type. */
export interface Use {
  readonly name: string;
  readonly at: Location;
  readonly role: TypeRole;
  readonly type: Value;
  /** An operation that is always there leads to it. */
  readonly isCertain: boolean;
}

/** From the operations, through the fields of each type that fits its place. */
export function usesIn({ app, codebase }: AppContext, schema: BuiltSchema): Use[] {
  const { field, roots } = schema.described;
  const starts = schema.operations.flatMap(({ entry, method }) => {
    const root = method.decorator(schema.package, ...roots);
    const isCertain = !!root && app.isMetAtBoot(entry, app.module(entry.module));
    return usesOfOperation(codebase, schema, method, root).map((use) => ({ ...use, isCertain }));
  });
  const seen = new Set<string>();
  return [true, false].flatMap((isCertain) => {
    const uses = starts.filter((use) => use.isCertain === isCertain);
    for (const { type, role } of uses) {
      if (type.kind !== 'class' || seen.has(role + type.class.id)) continue;
      seen.add(role + type.class.id);
      for (const { declaration, decorators } of fieldsOf(type.class, role, schema)) {
        const decorator = decorators.find(
          (one) => one.package === schema.package && one.name === field,
        );
        const given = decorator?.args[0]?.value;
        if (!decorator) continue;
        uses.push({
          name: `${type.class.name}.${declaration.name}`,
          at: decorator.written.at,
          role: role === 'output' ? role : 'input',
          type: typeOf(codebase, given?.kind === 'object' ? undefined : given, declaration),
          isCertain: isCertain && !decorator.conditional,
        });
      }
    }
    return uses;
  });
}

function usesOfOperation(
  codebase: Codebase,
  schema: BuiltSchema,
  method: SourceMethod,
  root: Decorator | undefined,
): Omit<Use, 'isCertain'>[] {
  const place = `${method.owner.name}.${method.name}`;
  const uses = method.parameters.flatMap((parameter): Omit<Use, 'isCertain'>[] => {
    const args = parameter
      .decorator(schema.package, schema.described.argument)
      ?.args.map(({ value }) => value);
    if (
      !args ||
      args.some(({ kind }) => !['primitive', 'object', 'class', 'instance'].includes(kind))
    )
      return [];
    const options = args.find(({ kind }) => kind === 'object');
    const isNamed = !!stringOf(args[0]) || !isUndefined(propertyOf(options, 'name'));
    const type = typeOf(codebase, propertyOf(options, 'type'), parameter);
    return [
      {
        name: `${place}(${parameter.name})`,
        at: parameter.at,
        role: isNamed ? 'input' : 'arguments',
        type,
      },
    ];
  });
  const result = root?.args[0]?.value;
  if (!root || !result) return uses;
  return [
    ...uses,
    { name: `${place}()`, at: root.written.at, role: 'output', type: typeOf(codebase, result) },
  ];
}

/** The `X` of `() => [X]`, or else the annotated class. */
function typeOf(
  codebase: Codebase,
  given: Value | undefined,
  slot?: SourceProperty | SourceParameter,
): Value {
  if (given && !isUndefined(given)) {
    let type = codebase.resultOf(given);
    while (type.kind === 'array') type = type.items[0]?.value ?? UNKNOWN;
    return type;
  }
  const [only] = slot?.emittedType.kind === 'class' ? elementsOf(slot.type) : [];
  return only?.kind === 'class' ? { kind: 'class', class: only.class } : UNKNOWN;
}

/** A type inherits fields only from bases of its own role. */
function fieldsOf(
  type: SourceClass,
  role: TypeRole,
  schema: BuiltSchema,
): SourceClass['dtoProperties'] {
  const { lineage, foreignBase, dtoProperties } = type;
  const end = lineage.findIndex((one) => !rolesOf(one).includes(role));
  const [mapped] = mappedTypesIn(foreignBase);
  const givenRole = mapped?.args.flatMap((one) =>
    one.kind === 'library'
      ? (typeRoleOf({ package: one.package, name: one.path.join('.') }) ?? [])
      : [],
  )[0];
  const takesMapped =
    end < 0 &&
    mapped?.package === schema.package &&
    (givenRole ? givenRole === role : mapped.sources.every((one) => rolesOf(one).includes(role)));
  const givers = end < 0 ? lineage : lineage.slice(0, end);
  return dtoProperties.filter(
    ({ declaration: { owner } }) => givers.includes(owner) || takesMapped,
  );
}
