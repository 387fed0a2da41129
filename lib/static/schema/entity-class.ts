import { uniqueBy } from '../../model/collections';
import type {
  Codebase,
  DeclaredType,
  Decorated,
  Decorator,
  SourceClass,
  SourceProperty,
} from '../codebase/declarations';
import { libraryNameOf, stringOf } from '../codebase/value';
import type { Value } from '../codebase/value';
import { unwrapped } from './options';
import type { SourceColumn, SourceRelation } from './types';

export const RELATION_TYPES: Readonly<Record<string, SourceRelation['type']>> = {
  OneToOne: 'one-to-one',
  OneToMany: 'one-to-many',
  ManyToOne: 'many-to-one',
  ManyToMany: 'many-to-many',
};

const ORM = /^(?:typeorm$|@mikro-orm\/)/;
const ADDS_NO_COLUMNS = /^(?:class-validator$|class-transformer$|type-graphql$|@nestjs\/)/;

export function ormDecorators(target: Decorated, ...names: string[]): Decorator[] {
  return target.decorators.filter(
    (decorator) => ORM.test(decorator.package ?? '') && names.includes(decorator.name),
  );
}

/** Own and inherited, the ancestors' first. A redeclaration without decorators changes nothing. */
export function decoratedPropertiesOf(declaration: SourceClass): SourceProperty[] {
  const byClass = declaration.lineage.map(({ properties }) =>
    properties.filter((property) => !property.isStatic && property.writtenDecorators.length > 0),
  );
  const mapped = byClass.flat().filter((property) => !isPlain(property));
  const nearest = new Set(uniqueBy(mapped, (property) => property.name));
  return byClass.toReversed().flatMap((all) => all.filter((property) => nearest.has(property)));
}

/** Whether every base and decorator is one whose effect on the table we know. */
export function isFullyKnown(declaration: SourceClass): boolean {
  const base = declaration.foreignBase;
  const isOrmBase = base?.kind === 'library' && ORM.test(base.package);
  if (base && !(isOrmBase && libraryNameOf(base) === 'BaseEntity')) return false;
  return [...declaration.lineage, ...decoratedPropertiesOf(declaration)].every((target) =>
    usesOnly(target, (name) => ORM.test(name) || ADDS_NO_COLUMNS.test(name)),
  );
}

function isPlain(property: SourceProperty): boolean {
  return usesOnly(property, (name) => ADDS_NO_COLUMNS.test(name));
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
