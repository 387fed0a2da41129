import type { Decorated } from '../../static/codebase/declarations';
import { describedPackage } from '../packages';

/** How a package maps classes and types to a database. */
export interface EntitiesAspect {
  /** Class decorators that declare an entity. Empty where it maps classes that need none. */
  readonly entities?: readonly string[];
  /** Its rows are plain instances of the entity's class, with no `toJSON()` of the library's. */
  readonly plainRows?: boolean;
  /** It exports a type for each entity in the schema of the ORM of this name. */
  readonly generatesTypesOf?: string;
  /** Its decorators may stand on an entity, and leave its table as it is. */
  readonly addsNoColumns?: boolean;
}

export function mapsClasses(packageName: string | undefined): boolean {
  return describedPackage(packageName).entities !== undefined;
}

export function isEntityClass(declaration: Decorated): boolean {
  return entityPackageOf(declaration) !== undefined;
}

export function hasPlainRows(declaration: Decorated): boolean {
  return describedPackage(entityPackageOf(declaration)).plainRows ?? false;
}

function entityPackageOf({ decorators }: Decorated): string | undefined {
  return decorators.find(({ package: from, name }) =>
    describedPackage(from).entities?.includes(name),
  )?.package;
}

export function ormThatGenerates(packageName: string): string | undefined {
  return describedPackage(packageName).generatesTypesOf;
}

export function addsNoColumns(packageName: string): boolean {
  return describedPackage(packageName).addsNoColumns ?? false;
}
