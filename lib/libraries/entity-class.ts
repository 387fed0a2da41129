import { groupBy, memoizePair, memoizeWeakly, uniqueBy } from '../model/collections';
import type { Location } from '../model/location';
import type {
  Codebase,
  DeclaredType,
  Decorated,
  Decorator,
  SourceClass,
  SourceProperty,
} from '../static/codebase/declarations';
import { libraryNameOf, propertyOf, stringOf } from '../static/codebase/value';
import type { Value } from '../static/codebase/value';
import type { ClassSources } from './aspects/orm';
import { unwrapped } from './entity-options';
import type { SourceColumn, SourceRelation } from './source-schema';

export const RELATION_TYPES: Readonly<Record<string, SourceRelation['type']>> = {
  OneToOne: 'one-to-one',
  OneToMany: 'one-to-many',
  ManyToOne: 'many-to-one',
  ManyToMany: 'many-to-many',
};

const OF_PROPERTIES = /Column$|^(?:Prop|Property|PrimaryKey|Enum|Embedded|\w+To(?:One|Many))$/;

type Sources = Pick<ClassSources, 'addsNoColumns'>;
type IsOwn = (packageName: string) => boolean;

/** A property as the ORM sees it. One that a decorator adds by name has no declaration, and no type. */
export type Member = Pick<
  SourceProperty,
  'name' | 'at' | 'decorators' | 'type' | 'writtenType' | 'initializer'
>;

export interface Columns {
  readonly columns: SourceColumn[];
  readonly unfollowed: string[];
}

/** How one ORM maps classes. */
export interface ClassMapping {
  readonly isOwn: IsOwn;
  /** Its base class that brings no columns. */
  readonly base: string;
  /** The decorator that embeds another class's columns, if the member has one. */
  embeddingOf?(member: Member): Decorator | undefined;
  columnOf(member: Member, codebase: Codebase): SourceColumn | undefined;
}

/** Finds the decorators of these names that come from one ORM's packages. */
export function decoratorsFrom(
  isOwn: IsOwn,
): (target: Pick<Decorated, 'decorators'>, ...names: string[]) => Decorator[] {
  return ({ decorators }, ...names) =>
    decorators.filter(({ package: from = '', name }) => isOwn(from) && names.includes(name));
}

/** Own and inherited, the ancestors' first, and last those that decorators add by name. */
export function membersOf(declaration: SourceClass, sources: Sources): Member[] {
  return readingOf(sources, declaration).members;
}

/** Each class is read once for a schema. */
const readingOf = memoizePair((sources: Sources, declaration: SourceClass) => {
  const properties = decoratedPropertiesOf(declaration, sources);
  return { properties, members: readMembers(declaration, properties) };
});

/** And so is each property, however many entities inherit it. */
const deferredOf = memoizeWeakly((property: SourceProperty) => property.deferredDecorators);

function readMembers(declaration: SourceClass, properties: readonly SourceProperty[]): Member[] {
  const members = new Map(properties.map((one) => [one.name, memberOf(one, ownDecoratorsOf(one))]));
  for (const { decorators } of [...declaration.lineage, ...properties]) {
    for (const decorator of decorators) {
      const { member: name, written } = decorator;
      if (name === undefined) continue;
      const added = { name, at: written.at, type: { kind: 'unknown' } } as const;
      const known = members.get(name);
      const declared = known ?? declaration.findProperty(name) ?? added;
      members.set(name, memberOf(declared, [...(known?.decorators ?? []), decorator]));
    }
  }
  return [...members.values()];
}

function memberOf(
  { name, at, type, writtenType, initializer }: Omit<Member, 'decorators'>,
  decorators: readonly Decorator[],
): Member {
  return { name, at, type, writtenType, initializer, decorators };
}

function ownDecoratorsOf(property: SourceProperty): Decorator[] {
  const own = property.decorators.filter(({ member }) => member === undefined);
  return [...own, ...deferredOf(property)];
}

/** A redeclaration without decorators changes nothing. */
function decoratedPropertiesOf(declaration: SourceClass, sources: Sources): SourceProperty[] {
  const byClass = declaration.lineage.map(({ properties }) =>
    properties.filter((property) => !property.isStatic && property.writtenDecorators.length > 0),
  );
  const mapped = byClass
    .flat()
    .filter(
      (property) =>
        deferredOf(property).length > 0 ||
        unknownDecoratorsOf(property, ({ package: from = '' }) => sources.addsNoColumns(from))
          .length > 0,
    );
  const nearest = new Set(uniqueBy(mapped, (property) => property.name));
  return byClass.toReversed().flatMap((all) => all.filter((property) => nearest.has(property)));
}

/** With those of embedded classes, under the name of the property that holds them. */
export function columnsOf(
  owner: SourceClass,
  mapping: ClassMapping,
  sources: ClassSources,
  outer: readonly SourceClass[] = [],
): Columns {
  const { codebase } = sources;
  const columns: SourceColumn[] = [];
  const unfollowed = unfollowedIn(owner, mapping, sources);
  const path = [...outer, owner];
  for (const member of membersOf(owner, sources)) {
    const embedding = mapping.embeddingOf?.(member);
    if (!embedding) {
      const column = mapping.columnOf(member, codebase);
      if (column) columns.push(column);
      continue;
    }
    const { name, class: target } = targetOf(embedding.args[0]?.value, member, codebase);
    const inner =
      target && !path.includes(target) ? columnsOf(target, mapping, sources, path) : undefined;
    for (const column of inner?.columns ?? [])
      columns.push({ ...column, name: `${member.name}.${column.name}` });
    // A class is embedded without any member only so that code can give it some.
    const isRead = inner && target && membersOf(target, sources).length > 0;
    unfollowed.push(...(isRead ? inner.unfollowed : [`${name}, embedded as ${member.name}`]));
  }
  return { columns, unfollowed: [...new Set(unfollowed)] };
}

/** The base and the decorators whose effect on the table is not known. */
function unfollowedIn(declaration: SourceClass, mapping: ClassMapping, sources: Sources): string[] {
  const { isOwn } = mapping;
  const { foreignBase: base, lineage } = declaration;
  const isOrmBase =
    base?.kind === 'library' && isOwn(base.package) && libraryNameOf(base) === mapping.base;
  const baseName = libraryNameOf(base) ?? lineage.at(-1)?.writtenParent ?? `of ${declaration.name}`;
  const isKnown = ({ package: from = '' }: Decorator): boolean =>
    isOwn(from) || sources.addsNoColumns(from);
  // On a class, a property's decorator was applied by hand, and to a name that is computed.
  const isKnownOnClass = (one: Decorator): boolean =>
    isKnown(one) && (one.member !== undefined || !OF_PROPERTIES.test(one.name));
  const uses = (target: Decorated, accepts: typeof isKnown): [string, string][] =>
    unknownDecoratorsOf(target, accepts).map((name) => [name, target.name]);
  const byDecorator = groupBy(
    [
      ...lineage.flatMap((one) => uses(one, isKnownOnClass)),
      ...readingOf(sources, declaration).properties.flatMap((one) => uses(one, isKnown)),
    ],
    ([name]) => name,
  );
  return [
    ...(base && !isOrmBase ? [`the base class ${baseName}`] : []),
    ...[...byDecorator].map(([name, all]) => `@${name} on ${all.map(([, on]) => on).join(', ')}`),
  ];
}

/** As they are written. One in which nothing could be followed is among them. */
function unknownDecoratorsOf(
  target: Decorated | SourceProperty,
  isKnown: (decorator: Decorator) => boolean,
): string[] {
  const deferred = 'deferredDecorators' in target ? deferredOf(target) : [];
  const all = [...target.decorators, ...deferred];
  return target.writtenDecorators.filter((name) => {
    const parts = all.filter(({ written }) => written.name === name);
    return parts.length === 0 || !parts.every(isKnown);
  });
}

/** The class that a relation or embedding leads to: as its decorator says, else as it is typed. */
export function targetOf(
  given: Value | undefined,
  property: Member,
  codebase: Codebase,
): { name: string; class?: SourceClass } {
  const inner = given?.kind === 'object' ? propertyOf(given, 'entity') : given;
  const value = inner && unwrapped(inner, codebase);
  const target = value?.kind === 'class' ? value.class : classIn(property.type);
  const name = stringOf(value) ?? target?.name ?? libraryNameOf(value) ?? typeNameOf(property);
  return { name, class: target };
}

function classIn(type: DeclaredType): SourceClass | undefined {
  if (type.kind === 'class') return type.class;
  if (type.kind === 'promise' || type.kind === 'array') return classIn(type.of);
  const parts = type.kind === 'union' ? type.members : type.kind === 'library' ? type.args : [];
  return parts.map(classIn).find(Boolean);
}

export function typeNameOf({ type, writtenType }: Member): string {
  const written = writtenType?.text.replace(/\s*\|\s*(?:null|undefined)\b/g, '');
  return written ?? ('name' in type ? type.name : 'unknown');
}

/** A column that the ORM adds and fills by itself. */
export function addedColumn(
  name: string,
  type: string,
  at: Location,
  traits: Partial<SourceColumn>,
): SourceColumn {
  const plain = { isPrimary: false, isNullable: false, isUnique: false, isTimestamp: false };
  return { name, type, at, isGenerated: true, ...plain, ...traits };
}

/** By the regular rules only. */
export function pluralOf(name: string): string {
  if (/(?:ss|us|x|ch|sh)$/.test(name)) return `${name}es`;
  return name.endsWith('s') ? name : `${name.replace(/(?<=[^aeiou])y$/, 'ie')}s`;
}

export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();
}
