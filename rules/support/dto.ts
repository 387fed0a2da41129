import {
  libraryNameOf,
  stringOf,
  type DeclaredType,
  type Decorator,
  type SourceClass,
  type SourceProperty,
  type Value,
} from '../../lib/rule-api';

/** A property with what it inherits from base classes and mapped types. */
export interface DtoProperty {
  /** The nearest declaration. */
  readonly declaration: SourceProperty;
  readonly decorators: readonly Decorator[];
  /** `PartialType` may have added `@IsOptional()`. */
  readonly partial?: boolean;
}

const ORM_PACKAGES =
  /^(?:typeorm|@nestjs\/mongoose|@mikro-orm\/.*|sequelize-typescript|@typegoose\/.*)$/;
const DESCRIBING_PACKAGES =
  /^(?:@nestjs\/(?:swagger|graphql|common)|class-(?:transformer|validator))$/;

export function dtoPropertiesOf(dto: SourceClass): DtoProperty[] {
  return collect(dto, new Set());
}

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
  const mapping = libraryNameOf(base);
  const [first, second] = base.args.map(({ value }) => value);
  if (mapping === 'IntersectionType')
    return base.args.flatMap(({ value }) => propertiesOfBase(value, open));
  if (mapping === 'PartialType')
    return propertiesOfBase(first, open).map((one) => ({ ...one, partial: true }));
  if ((mapping !== 'PickType' && mapping !== 'OmitType') || second?.kind !== 'array') return [];
  const names = new Set(second.items.map(({ value }) => stringOf(value)));
  return propertiesOfBase(first, open).filter(
    (one) => names.has(one.declaration.name) === (mapping === 'PickType'),
  );
}

/** Whether a base class that cannot be read may decorate its properties. */
export function hasUnreadableBase(base: Value | undefined): boolean {
  if (base?.kind === 'class') return hasUnreadableBase(base.class.foreignBase);
  if (
    base?.kind !== 'call' ||
    !/^(?:Partial|Pick|Omit|Intersection)Type$/.test(libraryNameOf(base) ?? '')
  )
    return base !== undefined;
  return base.args.some(
    ({ value }) => value.kind !== 'array' && value.kind !== 'object' && hasUnreadableBase(value),
  );
}

type HasDecorators = Pick<DtoProperty, 'decorators'>;

export function findDecorator(
  { decorators }: HasDecorators,
  packageName: string,
  ...names: string[]
): Decorator | undefined {
  return decorators.find(
    (one) => one.package === packageName && (names.length === 0 || names.includes(one.name)),
  );
}

export function hasValidator(property: HasDecorators): boolean {
  return findDecorator(property, 'class-validator') !== undefined;
}

/** One that could not be followed, or a library's of which we know nothing. It may validate or convert. */
export function hasUnknownDecorator({ decorators }: HasDecorators): boolean {
  return decorators.some(
    ({ package: name = '' }) => !DESCRIBING_PACKAGES.test(name) && !ORM_PACKAGES.test(name),
  );
}

export function isValidated(dto: SourceClass): boolean {
  return dtoPropertiesOf(dto).some(hasValidator);
}

/** An ORM's decorator is on the class, a base class or one of their properties. */
export function isEntity({ lineage }: SourceClass): boolean {
  const isMapped = ({ decorators }: HasDecorators): boolean =>
    decorators.some((one) => ORM_PACKAGES.test(one.package ?? ''));
  // Typegoose's models and embedded classes have decorators on their properties alone.
  return lineage.some((owner) => isMapped(owner) || owner.properties.some(isMapped));
}

/** The members of a union, without `null` and `undefined`. */
export function alternativesOf(type: DeclaredType): DeclaredType[] {
  if (type.kind === 'union') return type.members.flatMap(alternativesOf);
  return type.kind === 'keyword' && ['null', 'undefined'].includes(type.name) ? [] : [type];
}

/** What a value of the type is, or is an array of. */
export function elementsOf(type: DeclaredType): DeclaredType[] {
  return alternativesOf(type).flatMap((one) => (one.kind === 'array' ? elementsOf(one.of) : [one]));
}

export function classesOf(type: DeclaredType): SourceClass[] {
  return elementsOf(type).flatMap((one) => (one.kind === 'class' ? [one.class] : []));
}

export function propertyNameOf({ owner, name }: SourceProperty): string {
  return `${owner.name}.${name}`;
}
