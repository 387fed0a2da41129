import { uniqueBy } from '../model/collections';
import type {
  Codebase,
  DeclaredType,
  Decorated,
  Decorator,
  SourceClass,
  SourceProperty,
} from '../static/codebase/declarations';
import { libraryNameOf, stringOf } from '../static/codebase/value';
import type { Value } from '../static/codebase/value';
import type { SchemaSources } from './aspects/orm';
import { unwrapped } from './entity-options';
import type { SourceColumn, SourceRelation } from './source-schema';

export const RELATION_TYPES: Readonly<Record<string, SourceRelation['type']>> = {
  OneToOne: 'one-to-one',
  OneToMany: 'one-to-many',
  ManyToOne: 'many-to-one',
  ManyToMany: 'many-to-many',
};

type Sources = Pick<SchemaSources, 'addsNoColumns'>;
type IsOwn = (packageName: string) => boolean;

/** Finds the decorators of these names that come from one ORM's packages. */
export function decoratorsFrom(
  isOwn: IsOwn,
): (target: Decorated, ...names: string[]) => Decorator[] {
  return ({ decorators }, ...names) =>
    decorators.filter(({ package: from = '', name }) => isOwn(from) && names.includes(name));
}

/** Own and inherited, the ancestors' first. A redeclaration without decorators changes nothing. */
export function decoratedPropertiesOf(
  declaration: SourceClass,
  sources: Sources,
): SourceProperty[] {
  const byClass = declaration.lineage.map(({ properties }) =>
    properties.filter((property) => !property.isStatic && property.writtenDecorators.length > 0),
  );
  const mapped = byClass.flat().filter((property) => !usesOnly(property, sources.addsNoColumns));
  const nearest = new Set(uniqueBy(mapped, (property) => property.name));
  return byClass.toReversed().flatMap((all) => all.filter((property) => nearest.has(property)));
}

/** Whether every base and decorator is one whose effect on the table we know. */
export function isFullyKnown(declaration: SourceClass, isOwn: IsOwn, sources: Sources): boolean {
  const base = declaration.foreignBase;
  const isOrmBase = base?.kind === 'library' && isOwn(base.package);
  if (base && !(isOrmBase && libraryNameOf(base) === 'BaseEntity')) return false;
  return [...declaration.lineage, ...decoratedPropertiesOf(declaration, sources)].every((target) =>
    usesOnly(target, (name) => isOwn(name) || sources.addsNoColumns(name)),
  );
}

function usesOnly(target: Decorated, isKnown: (packageName: string) => boolean): boolean {
  const followed = new Set(target.decorators.map(({ written }) => written.name));
  return (
    target.writtenDecorators.every((name) => followed.has(name)) &&
    target.decorators.every((decorator) => isKnown(decorator.package ?? ''))
  );
}

/** The class that a relation or embedding leads to: as its decorator says, else as it is typed. */
export function targetOf(
  given: Value | undefined,
  property: SourceProperty,
  codebase: Codebase,
): { name: string; class?: SourceClass } {
  const value = given && unwrapped(given, codebase);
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

export function typeNameOf({ type, writtenType }: SourceProperty): string {
  const written = writtenType?.text.replace(/\s*\|\s*(?:null|undefined)\b/g, '');
  return written ?? ('name' in type ? type.name : 'unknown');
}

/** The columns of an embedded class, under the name of the property that holds it. */
export function embed(property: SourceProperty, columns: readonly SourceColumn[]): SourceColumn[] {
  return columns.map((column) => ({ ...column, name: `${property.name}.${column.name}` }));
}

export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();
}
