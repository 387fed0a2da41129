import type { Location } from '../../model/location';
import type { FunctionFacts } from '../facts/syntax';
import type { SourceClass } from './declarations';

/** What an expression is worth, as far as reading the source can tell. */
export type Value = {
  readonly read?: ImportRead;
  /** @internal For a list or an object, which may be changed: the evaluation that made it. */
  owner?: number;
} & (
  | { readonly kind: 'primitive'; readonly value: string | number | boolean | null | undefined }
  | { readonly kind: 'symbol'; readonly id: string; readonly description: string }
  | { readonly kind: 'array'; readonly items: Item[] }
  /** `open`: it may have more properties than these. */
  | {
      readonly kind: 'object';
      readonly properties: Map<string, Item>;
      open: boolean;
      /** The static method that returned it, such as `forRoot`. */
      madeBy?: string;
    }
  | { readonly kind: 'class'; readonly class: SourceClass }
  | FunctionValue
  /** A package's export: `path` is `['TypeOrmModule', 'forRoot']`. Globals have the package `''`. */
  | { readonly kind: 'library'; readonly package: string; readonly path: readonly string[] }
  | CallValue
  /** A property of something the source cannot see into. */
  | { readonly kind: 'member'; readonly object: Value; readonly key: string }
  | { readonly kind: 'namespace'; readonly file: string }
  /** One of these, by a condition that cannot be decided. */
  | { readonly kind: 'either'; readonly options: readonly Item[] }
  /** `inputs` are the values that went into it. */
  | { readonly kind: 'unknown'; readonly inputs?: readonly Value[] }
);

/** A value with the place it is written. */
export interface Item {
  readonly value: Value;
  readonly at: Location;
  readonly conditional?: boolean;
  /** Items with the same choice are alternatives: only one of them is there. */
  readonly choice?: string;
  /** It stands for any number of items. */
  readonly spread?: boolean;
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly facts: FunctionFacts;
  readonly at: Location;
  readonly name?: string;
  /** The evaluator's own: the variables the function can see. */
  readonly closure?: unknown;
}

/** The result of calling what the source cannot see into, or of any `new`. */
export interface CallValue {
  readonly kind: 'call' | 'instance';
  readonly callee: Value;
  readonly args: readonly Item[];
  readonly at: Location;
}

/** An imported name, read while `during` was being loaded. A file cycle can leave it undefined. */
export interface ImportRead {
  readonly file: string;
  readonly name: string;
  readonly during: string;
}

export const UNKNOWN: Value = { kind: 'unknown' };
export const UNDEFINED: Value = { kind: 'primitive', value: undefined };

export function stringOf(value: Value | undefined): string | undefined {
  return value?.kind === 'primitive' && typeof value.value === 'string' ? value.value : undefined;
}

export function booleanOf(value: Value | undefined): boolean | undefined {
  return value?.kind === 'primitive' && typeof value.value === 'boolean' ? value.value : undefined;
}

export function isUndefined(value: Value): boolean {
  return value.kind === 'primitive' && value.value === undefined;
}

/** A property's value: `undefined` (the value) when surely absent, unknown when it may be there. */
export function propertyOf(value: Value | undefined, key: string): Value {
  if (!value || value.kind === 'primitive') return UNDEFINED;
  if (value.kind !== 'object') return UNKNOWN;
  return value.properties.get(key)?.value ?? (value.open ? UNKNOWN : UNDEFINED);
}

/** The dotted name under which a package exports the value, or its callee: `Reflector.get`. */
export function libraryNameOf(value: Value | undefined, packageName?: string): string | undefined {
  const exported = libraryExportOf(value);
  return packageName === undefined || exported?.package === packageName
    ? exported?.name
    : undefined;
}

export function libraryExportOf(
  value: Value | undefined,
): { readonly package: string; readonly name: string } | undefined {
  const target = value?.kind === 'call' || value?.kind === 'instance' ? value.callee : value;
  return target?.kind === 'library'
    ? { package: target.package, name: target.path.join('.') }
    : undefined;
}
