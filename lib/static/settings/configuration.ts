import { elementsOf } from '../../libraries/arguments';
import { SETTINGS } from '../../libraries/aspects/settings';
import type { Location } from '../../model/location';
import { libraryId } from '../../model/token';
import type { Project } from '../calls/calls';
import { moduleCallsOf } from '../calls/module-calls';
import type { Codebase } from '../codebase/declarations';
import {
  isUndefined,
  libraryNameOf,
  propertyOf,
  stringOf,
  UNKNOWN,
  type CallValue,
  type Value,
} from '../codebase/value';
import { schemaBehind, UNREAD_SCHEMA, type Schema } from './schemas';

/** What the apps give their configuration module. */
export interface Configuration {
  /** The calls that load the environment. */
  readonly roots: readonly CallValue[];
  /** The objects that keys are looked up in before the environment. Any may be unknown. */
  readonly trees: readonly Value[];
  /** Those that the roots validate with, whose results are served in place of the text. */
  readonly schemas: readonly Schema[];
}

export function configurationOf(project: Project): Configuration {
  const { codebase, calls } = project;
  const { package: from, root, feature, namespace, options } = SETTINGS;
  const loads = moduleCallsOf(project, from, [root, feature]);
  const roots = loads.filter((call) => libraryNameOf(call) === root);
  const optionOf = (call: CallValue, key: string): Value => propertyOf(call.args[0]?.value, key);
  const factories = [
    ...loads.flatMap((call) =>
      roots.includes(call)
        ? elementsOf(optionOf(call, options.factories))
        : (call.args[0]?.value ?? []),
    ),
    ...calls
      .named(namespace.provide)
      .flatMap(({ receiver }) => (receiver ? codebase.evaluate(receiver) : [])),
  ];
  const schemas = roots.flatMap((call) =>
    [optionOf(call, options.validator), optionOf(call, options.schema)]
      .filter((value) => !isUndefined(value))
      .map((value) => (value.kind === 'function' ? codebase.resultOf(value) : value))
      .map((value) => schemaBehind(value) ?? UNREAD_SCHEMA),
  );
  const trees = factories.map((factory) => treeOf(codebase, factory));
  return { roots, schemas, trees: hasOwnService(project) ? [...trees, UNKNOWN] : trees };
}

/** The project makes or provides the service itself, with settings of its own. */
function hasOwnService({ apps, calls }: Project): boolean {
  const { package: from, service } = SETTINGS;
  const id = libraryId(from, service);
  return (
    calls.toLibrary(from, service).some(({ argumentCount }) => argumentCount > 0) ||
    apps.some((app) =>
      app.wiring
        .providersFor({ id })
        .some((it) => !app.module(it.module).package && it.class !== id),
    )
  );
}

function treeOf(codebase: Codebase, factory: Value): Value {
  if (factory.kind !== 'call') return codebase.resultOf(factory);
  const [name, make] = factory.args;
  const isNamespace = libraryNameOf(factory, SETTINGS.package) === SETTINGS.namespace.make;
  const key = isNamespace ? stringOf(name?.value) : undefined;
  if (key === undefined || !make) return UNKNOWN;
  return key.split('.').reduceRight<Value>(
    (value, part) => ({
      kind: 'object',
      open: false,
      properties: new Map([[part, { value, at: factory.at }]]),
    }),
    codebase.resultOf(make.value),
  );
}

export type Lookup =
  | { readonly status: 'found'; readonly value: Value }
  | { readonly status: 'unknown' }
  /** `path` is the part of the key that exists, with `keys` below it, and `at` where that is made. */
  | {
      readonly status: 'missing';
      readonly path: readonly string[];
      readonly keys: readonly string[];
      readonly at?: Location;
    };

/** What the app's own settings hold under a dotted key. */
export function lookUp({ trees }: Configuration, key: string): Lookup {
  const parts = key.split('.');
  let level = trees;
  let at: Location | undefined;
  for (const [index, part] of parts.entries()) {
    const holders = level.flatMap((it) =>
      it.kind === 'either' ? it.options.map(({ value }) => value) : it,
    );
    const objects = holders.filter((it) => it.kind === 'object');
    // A key may have dots of its own.
    const whole = objects.find((it) => it.properties.has(parts.slice(index).join('.')));
    if (whole) return { status: 'found', value: propertyOf(whole, parts.slice(index).join('.')) };
    if (objects.length < holders.length || objects.some(({ open }) => open) || part.includes('['))
      return { status: 'unknown' };
    const items = objects.flatMap(({ properties }) => properties.get(part) ?? []);
    if (items.length === 0) {
      const keys = objects.flatMap(({ properties }) => [...properties.keys()]);
      return { status: 'missing', path: parts.slice(0, index), keys: [...new Set(keys)], at };
    }
    level = items.map(({ value }) => value);
    at = items[0]!.at;
  }
  return { status: 'unknown' };
}
