import type { Decorator } from '../../static/codebase/declarations';
import { describedPackage, entryOf, PACKAGES } from '../packages';

/** How a package validates, converts and documents the properties of a DTO. */
export interface DtosAspect {
  /** Its decorators, by what they do to a property. Where it is given, they do nothing else. */
  readonly propertyDecorators?: Readonly<
    Partial<Record<PropertyEffect, readonly string[] | 'all'>>
  >;
  /** Functions that make a base class out of other DTOs. */
  readonly mappedTypes?: Readonly<Record<string, Mapping>>;
  /** What its functions do to a DTO when the app calls them itself, outside a pipe. */
  readonly dtoFunctions?: 'validate' | 'transform';
  /** The decorator of a custom validator's class, and the function that has a container build them. */
  readonly validatorClasses?: { readonly decorator: string; readonly connects: string };
}

export type PropertyEffect =
  | 'validates'
  /** Runs the validators of the class that the property holds. */
  | 'validates-nested'
  /** Runs the project's own check. */
  | 'validates-by-hand'
  /** Takes any value that is there. */
  | 'checks-presence'
  | 'allows-absence'
  | 'requires-array'
  | 'requires-boolean'
  | 'requires-number'
  /** Compares the value with an enum or a class. */
  | 'requires-type'
  /** Makes an instance of the type that it is given. */
  | 'builds-type'
  /** Passes the value through a function. */
  | 'transforms'
  | 'exposes'
  | 'excludes'
  | 'documents'
  /** Leaves it out of the documented request. */
  | 'hides-from-request';

export type Mapping = 'partial' | 'pick' | 'omit' | 'intersection';

interface Target {
  readonly decorators: readonly Decorator[];
}

export function hasEffect({ package: from, name }: Decorator, effect: PropertyEffect): boolean {
  const names = describedPackage(from).propertyDecorators?.[effect];
  return names === 'all' || (names?.includes(name) ?? false);
}

/** The first decorator to be applied that does one of these. */
export function decoratorThat(target: Target, ...effects: PropertyEffect[]): Decorator | undefined {
  return target.decorators.find((one) => effects.some((effect) => hasEffect(one, effect)));
}

export function asksOnlyForPresence({ decorators }: Target): boolean {
  return decorators.every(
    (one) => !hasEffect(one, 'validates') || hasEffect(one, 'checks-presence'),
  );
}

export function describesProperties(packageName: string | undefined): boolean {
  return describedPackage(packageName).propertyDecorators !== undefined;
}

/** By the name alone, since packages that wrap these keep their names. */
export function mappingOf(name: string | undefined): Mapping | undefined {
  for (const { mappedTypes } of PACKAGES.values()) {
    const mapping = entryOf(mappedTypes, name ?? '');
    if (mapping) return mapping;
  }
  return undefined;
}

export function dtoFunctionsOf(packageName: string | undefined): DtosAspect['dtoFunctions'] {
  return describedPackage(packageName).dtoFunctions;
}

export function validatorClassesOf(
  packageName: string | undefined,
): DtosAspect['validatorClasses'] {
  return describedPackage(packageName).validatorClasses;
}
