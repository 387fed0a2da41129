// Looks at the app's classes and objects without running any of their code: no getter, no proxy trap.
import { types } from 'node:util';

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** The object and its prototypes, short of the built-in root and of the first proxy. */
function chainOf(value: unknown): object[] {
  const chain: object[] = [];
  for (let link = value; isObject(link) && !types.isProxy(link);) {
    const next: unknown = Object.getPrototypeOf(link);
    if (next !== null || link === value) chain.push(link);
    link = next;
  }
  return chain;
}

function descriptorOf(value: unknown, key: PropertyKey): PropertyDescriptor | undefined {
  for (const link of chainOf(value)) {
    const descriptor = Object.getOwnPropertyDescriptor(link, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** A data property, own or inherited. */
export function dataOf(value: unknown, key: PropertyKey): unknown {
  return descriptorOf(value, key)?.value;
}

/** Undefined when only running a getter or a proxy would tell. */
export function hasFunction(value: unknown, key: string): boolean | undefined {
  if (types.isProxy(value)) return undefined;
  const descriptor = descriptorOf(value, key);
  return descriptor?.get ? undefined : typeof descriptor?.value === 'function';
}

export function textOf(callable: Function): string {
  return Function.prototype.toString.call(callable);
}

/** By its text, so that the built-ins of a test runner's sandbox count too. */
export function isBuiltIn(callable: Function): boolean {
  const text = textOf(callable);
  return text.length < 80 && /^function \w+\(\) \{\s+\[native code\]/.test(text);
}

/** The class of an instance. Undefined for plain objects, built-ins and proxies. */
export function classOfValue(value: unknown): Function | undefined {
  if (typeof value !== 'object') return undefined;
  const constructor = dataOf(chainOf(value)[1], 'constructor');
  return typeof constructor === 'function' && !isBuiltIn(constructor) ? constructor : undefined;
}

/** The class, then its ancestors. */
export function lineageOf(type: Function): Function[] {
  const ancestors = chainOf(type).slice(1, -1);
  return [type, ...ancestors.filter((link): link is Function => typeof link === 'function')];
}

/** Nest's `mixin()` gives a class a random name; the written one is the same on every run. */
export function nameOf(type: Function): string {
  const name = dataOf(type, 'name');
  if (typeof name === 'string' && name && !/^[0-9a-f]{21}$/.test(name)) return name;
  return /^class\s+(?!extends\b)([\w$]+)/.exec(textOf(type))?.[1] ?? '(anonymous)';
}

/** Own and inherited members of the prototype, in the order of Nest's `MetadataScanner`. */
export function membersOf(type: Function): Map<string, PropertyDescriptor> {
  const members = new Map<string, PropertyDescriptor>();
  for (const prototype of chainOf(dataOf(type, 'prototype'))) {
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (name === 'constructor' || members.has(name)) continue;
      members.set(name, Object.getOwnPropertyDescriptor(prototype, name) ?? {});
    }
  }
  return members;
}

export function methodsOf(type: Function): [string, Function][] {
  return [...membersOf(type)].flatMap(([name, { value }]): [string, Function][] =>
    typeof value === 'function' ? [[name, value]] : [],
  );
}

/** The names of an instance's own properties that may hold a function. */
export function functionPropertiesOf(instance: unknown): string[] {
  if (!isObject(instance) || types.isProxy(instance)) return [];
  return Object.keys(instance).filter((key) => hasFunction(instance, key) !== false);
}

/** False for the constructor that a compiler adds just to initialise properties. */
export function declaresConstructor(type: Function): boolean {
  if (type.length > 0) return true;
  const text = textOf(type);
  return /\bconstructor\s*\(/.test(text) && !/\bsuper\(\.\.\.(arguments|_?args)\)/.test(text);
}

/** Names a parameter of a class's constructor or of a method by its index. */
export function parameterNamer(callable: Function): (index: number) => string {
  const text = textOf(callable);
  const list = /^class\b/.test(text) ? /\bconstructor\s*\(([^)]*)/ : /\(([^)]*)/;
  // Stops at the first default or pattern: a default's text could be a secret.
  const names = /^[\w$\s,]*/.exec(list.exec(text)?.[1] ?? '')?.[0].split(',') ?? [];
  return (index) => names[index]?.trim() || `argument ${index + 1}`;
}

export function listOf<Item>(value: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(value) ? value : [value as Item];
}
