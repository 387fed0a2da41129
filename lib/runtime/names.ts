import { CONTAINER_FACTS } from '../libraries/container';
import { createNumbering } from '../model/ids';
import { libraryId, stringToken, UNDEFINED_TOKEN, type Token } from '../model/token';
import { containerId } from './ids';
import type { NestModule } from './nest-types';
import type { Origin } from './origins';
import { isBuiltIn, isObject, nameOf } from './reflection';

/** Gives everything Nest looks up by identity an id of its own. */
export interface Names {
  tokenOf(value: unknown): Token;
  /** Names a class and asks for it to be described in the model. `instance` is a constructed one. */
  classOf(type: Function, instance?: unknown): Token;
  /** Claims a class that no loaded file exports for a package, unless it has a name already. */
  attribute(type: Function, packageName: string): void;
  /** The classes asked for, with an instance where one was seen. Grows while it is iterated. */
  readonly classes: ReadonlyMap<Function, unknown>;
}

const ERASED = new Set('Object Function String Number Boolean Array Symbol BigInt'.split(' '));

/** What `ConfigurableModuleBuilder` makes up for a module's options. */
const RANDOM_OPTIONS = /^CONFIGURABLE_MODULE_OPTIONS\[\w+\]$/;

function madeBy(packageName: string, name: string): Token {
  return { id: libraryId(packageName, name), name, kind: 'class', package: packageName };
}

/** Classes that a package makes inside a function, so no file exports them. */
const UNEXPORTED = new Map([
  ...CONTAINER_FACTS.flatMap(({ package: from, madeClasses }) =>
    Object.entries(madeClasses).map(([name, maker]) => [name, madeBy(from, maker)] as const),
  ),
  ['InternalModuleClass', madeBy('@nestjs/common', 'ConfigurableModuleClass')],
  ['RootTestModule', madeBy('@nestjs/testing', 'RootTestModule')],
]);

export function createNames(
  origins: ReadonlyMap<unknown, Origin>,
  directory: string,
  modules: readonly NestModule[],
): Names {
  const tokens = new Map<unknown, Token>();
  const classes = new Map<Function, unknown>();
  const attributed = new Map<Function, string>();
  const unique = createNumbering();

  function classToken(type: Function): Token {
    const name = nameOf(type);
    if (isBuiltIn(type)) {
      return ERASED.has(name)
        ? { id: `erased:${name}`, name, kind: 'erased' }
        : { id: libraryId('', name), name, kind: 'class', package: '' };
    }
    const origin = origins.get(type);
    const unexported = origin ? undefined : UNEXPORTED.get(name);
    if (unexported) return unexported;
    const owner = attributed.get(type) ?? origin?.package;
    if (owner === undefined) {
      return { id: unique(containerId(directory, origin?.file ?? '', name)), name, kind: 'class' };
    }
    // Users know it by the name they import: the class of `EventEmitter2` is called `EventEmitter`.
    const known = origin && /^[A-Z]\w{2}/.test(origin.exportName) ? origin.exportName : name;
    return { ...madeBy(owner, known), id: unique(libraryId(owner, known)) };
  }

  function symbolToken(symbol: symbol): Token {
    const name = symbol.toString();
    const origin = origins.get(symbol);
    if (origin?.package === undefined) {
      return { id: unique(containerId(directory, origin?.file ?? '', name)), name, kind: 'symbol' };
    }
    const id = unique(libraryId(origin.package, origin.exportName));
    return { id, name, kind: 'symbol', package: origin.package };
  }

  /** Its value differs at each start, so it is named after the module that provides it. */
  function optionsToken(value: string): Token {
    const owner = modules.find(({ providers }) => providers.has(value))?.metatype;
    return { ...stringToken(value), id: unique(`options:${owner ? tokenOf(owner).id : ''}`) };
  }

  function describe(value: unknown): Token {
    if (typeof value === 'string')
      return RANDOM_OPTIONS.test(value) ? optionsToken(value) : stringToken(value);
    if (typeof value === 'function') return classToken(value);
    if (typeof value === 'symbol') return symbolToken(value);
    // An object's content could be anything, so it is known by its identity alone.
    if (isObject(value)) return { id: unique('object'), name: '(object)', kind: 'symbol' };
    if (value === undefined || value === null) return UNDEFINED_TOKEN;
    return { id: `${typeof value}:${String(value)}`, name: String(value), kind: 'string' };
  }

  function tokenOf(value: unknown): Token {
    const token = tokens.get(value) ?? describe(value);
    tokens.set(value, token);
    return token;
  }

  return {
    classes,
    tokenOf,
    classOf(type, instance) {
      classes.set(type, classes.get(type) ?? instance);
      return tokenOf(type);
    },
    attribute(type, packageName) {
      if (!tokens.has(type)) attributed.set(type, packageName);
    },
  };
}
