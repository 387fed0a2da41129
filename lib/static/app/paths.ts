import { NEUTRAL_VERSION, type RoutePattern } from '../../model/handlers';
import { isExact } from '../codebase/evaluate/operators';
import {
  isUndefined,
  libraryNameOf,
  propertyOf,
  stringOf,
  type Item,
  type Value,
} from '../codebase/value';
import { enumMemberOf } from './items';
import { COMMON } from './reader';

/** A string or an array of them. Empty when left out, undefined when computed. */
export function stringsOf(value: Value | undefined): string[] | undefined {
  if (!value || isUndefined(value)) return [];
  if (value.kind === 'array' && !isExact(value.items)) return undefined;
  const strings = (value.kind === 'array' ? value.items.map((item) => item.value) : [value]).map(
    (part) =>
      libraryNameOf(part, COMMON) === 'VERSION_NEUTRAL' ? NEUTRAL_VERSION : stringOf(part),
  );
  return strings.every((text) => text !== undefined) ? strings : undefined;
}

export function isListOfOne(value: Value | undefined): true | undefined {
  return (value?.kind === 'array' && value.items.length === 1) || undefined;
}

/** A path, or `{ path, method, version }`. Undefined when computed. */
export function routePatternOf({ value, at, spread }: Item): RoutePattern | undefined {
  const isInfo = value.kind === 'object';
  const path = spread ? undefined : stringOf(isInfo ? propertyOf(value, 'path') : value);
  const given = isInfo ? value.properties.get('method')?.value : undefined;
  const method = given ? enumMemberOf(given, 'RequestMethod') : 'ALL';
  const versions = isInfo ? stringsOf(propertyOf(value, 'version')) : [];
  if (path === undefined || !method || !versions) return undefined;
  return {
    name: path,
    at,
    path,
    method,
    exact: isInfo || undefined,
    versions: versions.length > 0 ? versions : undefined,
  };
}
