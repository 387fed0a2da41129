import {
  decoratorThat,
  describesProperties,
  hasEffect,
  mappingOf,
} from '../../../libraries/aspects/dtos';
import { mapsClasses } from '../../../libraries/aspects/entities';
import { memoizeWeakly } from '../../../model/collections';
import type { Expr } from '../../facts/syntax';
import type { Decorator, SourceClass, SourceProperty } from '../declarations';
import { libraryNameOf, stringOf, type Value } from '../value';

/** A property with what it inherits from base classes and mapped types. */
export interface DtoProperty {
  /** The nearest declaration. */
  readonly declaration: SourceProperty;
  readonly decorators: readonly Decorator[];
  /** `PartialType` may have added `@IsOptional()`. */
  readonly partial?: boolean;
}

export const dtoPropertiesOf = memoizeWeakly((dto: SourceClass): readonly DtoProperty[] =>
  collect(dto, new Set()),
);

function collect(dto: SourceClass, open: ReadonlySet<SourceClass>): DtoProperty[] {
  if (open.has(dto)) return [];
  const inherited = propertiesOfBase(dto.parent, new Set([...open, dto]));
  const byName = new Map(inherited.map((property) => [property.declaration.name, property]));
  for (const declaration of dto.properties.filter(({ isStatic }) => !isStatic)) {
    const base = byName.get(declaration.name);
    const decorators = [...declaration.decorators, ...(base?.decorators ?? [])];
    byName.set(declaration.name, { ...base, declaration, decorators });
  }
  return [...byName.values()];
}

function propertiesOfBase(base: Value | undefined, open: ReadonlySet<SourceClass>): DtoProperty[] {
  if (base?.kind === 'class') return collect(base.class, open);
  if (base?.kind !== 'call') return [];
  const mapping = mappingOf(libraryNameOf(base));
  const [first, second] = base.args.map(({ value }) => value);
  if (mapping === 'intersection')
    return base.args.flatMap(({ value }) => propertiesOfBase(value, open));
  if (mapping === 'partial')
    return propertiesOfBase(first, open).map((one) => ({ ...one, partial: true }));
  if ((mapping !== 'pick' && mapping !== 'omit') || second?.kind !== 'array') return [];
  const names = new Set(second.items.map(({ value }) => stringOf(value)));
  return propertiesOfBase(first, open).filter(
    (one) => names.has(one.declaration.name) === (mapping === 'pick'),
  );
}

export function isUnreadableBase(base: Value | undefined): boolean {
  if (base?.kind === 'class') return isUnreadableBase(base.class.foreignBase);
  if (base?.kind !== 'call' || !mappingOf(libraryNameOf(base))) return base !== undefined;
  return base.args.some(
    ({ value }) => value.kind !== 'array' && value.kind !== 'object' && isUnreadableBase(value),
  );
}

type Target = Pick<DtoProperty, 'decorators'>;

export function hasValidator(property: Target): boolean {
  return decoratorThat(property, 'validates') !== undefined;
}

/** One that could not be followed, or a library's of which we know nothing. It may validate or convert. */
export function hasUnknownDecorator({ decorators }: Target): boolean {
  return decorators.some((one) => !describesProperties(one.package) && !mapsClasses(one.package));
}

/**
 * What turns any text in the property into `true`, as `Boolean()` does. A transform is handed the
 * value after that, so only one that looks at the whole object can put it right.
 */
export function makesTextTrue(
  { declaration, decorators }: DtoProperty,
  isImplicit: boolean,
): Decorator | 'implicit conversion' | undefined {
  if (hasUnknownDecorator({ decorators }) || declaration.isAccessor) return undefined;
  const transforms = decorators.filter((one) => hasEffect(one, 'transforms'));
  if (!transforms.every(seesOnlyValue)) return undefined;
  const builder = decoratorThat({ decorators }, 'builds-type');
  const type = builder && resultWrittenIn(builder);
  if (type?.kind === 'name' && type.name === 'Boolean') return builder;
  if (!builder && isImplicit && declaration.emittedType.name === 'Boolean')
    return 'implicit conversion';
  const [only] = builder || transforms.length > 1 ? [] : transforms;
  const operand = only && castOperandOf(resultWrittenIn(only));
  const isFlag =
    declaration.emittedType.name === 'Boolean' ||
    declaration.writtenType?.text.startsWith('boolean');
  return isFlag && operand?.kind === 'name' ? only : undefined;
}

function seesOnlyValue({ args }: Decorator): boolean {
  const callback = args[0]?.value;
  const target = callback?.kind === 'function' && callback.facts.parameters[0]?.target;
  return typeof target === 'object' && target.parts.every(({ key }) => key === 'value');
}

/** The `x` of a decorator's `() => x`. */
function resultWrittenIn({ args }: Decorator): Expr | undefined {
  const callback = args[0]?.value;
  const [first] = (callback?.kind === 'function' && callback.facts.body) || [];
  return first?.kind === 'return' ? first.value : undefined;
}

/** The `x` of `!!x` or `Boolean(x)`. */
function castOperandOf(value: Expr | undefined): Expr | undefined {
  if (value?.kind === 'not')
    return value.operand.kind === 'not' ? value.operand.operand : undefined;
  const isCall =
    value?.kind === 'call' && value.callee.kind === 'name' && value.callee.name === 'Boolean';
  return isCall ? value.args[0] : undefined;
}
