import { decoratorThat, dtoFunctionsOf, hasEffect } from '../../libraries/aspects/dtos';
import { SETTINGS, type Dialect } from '../../libraries/aspects/settings';
import { entryOf } from '../../libraries/packages';
import type { Location } from '../../model/location';
import type { SourceClass } from '../codebase/declarations';
import { hasUnknownDecorator, hasValidator, makesTextTrue } from '../codebase/queries/dtos';
import { alternativesOf } from '../codebase/queries/types';
import { booleanOf, libraryExportOf, propertyOf, type Item, type Value } from '../codebase/value';

/** A variable as a validation schema declares it. */
export interface SchemaField {
  readonly name: string;
  readonly at: Location;
  readonly required: boolean;
  /** A condition decides whether it is demanded. */
  readonly conditional?: boolean;
  readonly hasDefault: boolean;
  readonly isBoolean: boolean;
  /** `cast`: made a boolean as by `Boolean()`. `other`: converted, or not known to stay text. */
  readonly result: 'text' | 'cast' | 'other';
}

export interface Schema {
  readonly fields: readonly SchemaField[];
  /** It has no other fields, and does not rework these. */
  readonly complete: boolean;
}

export const UNREAD_SCHEMA: Schema = { fields: [], complete: false };

/** The schema that a value is, or that it is the result of validating with. */
export function schemaBehind(value: Value | undefined): Schema | undefined {
  if (value?.kind === 'either')
    return value.options.map((option) => schemaBehind(option.value)).find(Boolean);
  const from = value?.kind === 'call' ? libraryExportOf(value)?.package : undefined;
  if (value?.kind === 'call' && dtoFunctionsOf(from) === 'transform') {
    const [type, , options] = value.args.map((it) => it.value);
    const isImplicit = booleanOf(propertyOf(options, 'enableImplicitConversion')) === true;
    return type?.kind === 'class' ? schemaOfClass(type.class, isImplicit) : undefined;
  }
  const chain = value && chainOf(value);
  if (!chain) return undefined;
  const { dialect, steps } = chain;
  const parts = steps
    .filter(({ name }) => dialect.fields.includes(name))
    .flatMap(({ args }) => args.map((it) => fieldsIn(it.value)));
  if (parts.length === 0) return undefined;
  return {
    fields: parts.flatMap(({ fields }) => fields),
    complete:
      parts.every(({ complete }) => complete) &&
      !steps.some(({ name }) => dialect.reshapes.includes(name)),
  };
}

export function schemaOfClass(declaration: SourceClass, isImplicit: boolean = false): Schema {
  const fields = declaration.dtoProperties.map((property): SchemaField => {
    const { name, at, initializer, type } = property.declaration;
    const isConverted =
      isImplicit ||
      hasUnknownDecorator(property) ||
      decoratorThat(property, 'transforms', 'builds-type') !== undefined;
    const isDemanded = hasValidator(property) && !initializer;
    const excuses = property.decorators.filter((it) => hasEffect(it, 'allows-absence'));
    return {
      name,
      at,
      required: isDemanded && excuses.length === 0,
      conditional:
        isDemanded &&
        excuses.length > 0 &&
        excuses.every(({ args }) => args[0]?.value.kind === 'function'),
      hasDefault: initializer !== undefined,
      isBoolean: alternativesOf(type).some((it) => it.kind === 'keyword' && it.name === 'boolean'),
      result: makesTextTrue(property, isImplicit) ? 'cast' : isConverted ? 'other' : 'text',
    };
  });
  return { fields, complete: !declaration.hasUnreadableBase };
}

function fieldsIn(value: Value): Schema {
  if (value.kind !== 'object') return schemaBehind(value) ?? UNREAD_SCHEMA;
  const fields = [...value.properties].map(([name, item]) => fieldOf(name, item));
  return { fields, complete: !value.open };
}

function fieldOf(name: string, { value, at }: Item): SchemaField {
  const chain = chainOf(value);
  if (!chain)
    return { name, at, required: false, hasDefault: false, isBoolean: false, result: 'other' };
  const { dialect } = chain;
  const names = chain.steps.map((step) => step.name);
  const has = (methods: readonly string[]): boolean => names.some((it) => methods.includes(it));
  const [first = ''] = names;
  const hasDefault = has(dialect.defaults);
  const isDemanded = dialect.isRequiredByDefault ? !hasDefault : has(dialect.requires);
  const isText = dialect.text.includes(first) && !has(dialect.converts);
  return {
    name,
    at,
    required: isDemanded && !has(dialect.allowsAbsence),
    conditional: has(dialect.conditions ?? []),
    hasDefault,
    isBoolean: dialect.booleans.includes(first),
    result: first === dialect.casts ? 'cast' : isText ? 'text' : 'other',
  };
}

interface Chain {
  readonly dialect: Dialect;
  readonly steps: readonly { readonly name: string; readonly args: readonly Item[] }[];
}

/** `Joi.string().required()` as its calls, from the first. */
function chainOf(value: Value, args: readonly Item[] = []): Chain | undefined {
  if (value.kind === 'call') return chainOf(value.callee, value.args);
  if (value.kind === 'member') {
    const inner = chainOf(value.object);
    return inner && { ...inner, steps: [...inner.steps, { name: value.key, args }] };
  }
  if (value.kind !== 'library') return undefined;
  const dialect = entryOf(SETTINGS.dialects, value.package);
  const name = value.path.join('.').replace(/^(?:default\.)?(?:z\.)?/, '');
  return dialect && { dialect, steps: [{ name, args }] };
}
