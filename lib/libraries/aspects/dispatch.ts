import type { EntryPointKind } from '../../model/entry-points';
import type { Value } from '../../static/codebase/value';
import { allFacts, describedPackage, PACKAGES } from '../packages';
import type { Name } from './entry-points';
import { homeOf, type Describe } from './wiring';

/** How an app sends something to an entry point. */
export interface DispatchAspect {
  readonly dispatchers?: readonly Dispatcher[];
  /** The queue that one of its injection tokens stands for. */
  readonly queueIn?: (token: string) => string | undefined;
  /** The methods of its root module whose options serve a queue that is not registered. */
  readonly queueFallback?: readonly string[];
  /** How the options of its root module make listeners match. */
  readonly matching?: Describe<Matching>;
  /** Its calls that send an HTTP request, as `Export.member`. */
  readonly httpRequests?: RegExp;
  /** Its calls are the frame of every handler, so traces leave them out. */
  readonly plumbing?: boolean;
}

export interface Dispatcher {
  readonly kind: EntryPointKind;
  readonly classes: readonly string[];
  readonly methods: readonly string[];
  /** Its first argument is a list of things to send. */
  readonly takesList?: boolean;
  /** The name that a thing is sent under, where that is not the thing itself. */
  readonly nameOf?: (given: Value) => Name;
}

/** Each is absent where it is computed. */
export interface Matching {
  readonly wildcard?: boolean;
  readonly delimiter?: string;
}

export const DISPATCHERS = allFacts((it) => it.dispatchers);

export function dispatcherOf(from: string, owner: string, method: string): Dispatcher | undefined {
  const name = owner.slice(owner.lastIndexOf('.') + 1);
  return describedPackage(homeOf(from, name)).dispatchers?.find(
    ({ classes, methods }) => classes.includes(name) && methods.includes(method),
  );
}

export function queueIn(token: string): string | undefined {
  return allFacts((it) => it.queueIn?.(token))[0];
}

export function queueFallbackOf(packageName: string | undefined): readonly string[] {
  return describedPackage(packageName).queueFallback ?? [];
}

/** The packages whose root module decides how listeners match. */
export const MATCHERS = [...PACKAGES].flatMap(([name, { matching, rootModule }]) =>
  matching ? { package: name, methods: rootModule?.methods ?? [], matching } : [],
);

export function sendsHttp(from: string, path: string): boolean {
  if (from === '') return /^(?:globalThis\.)?fetch$/.test(path);
  if (/^(?:node:)?https?$/.test(from)) return /^(?:default\.)?(?:get|request)$/.test(path);
  return describedPackage(from).httpRequests?.test(path) ?? false;
}

/** Globals and Nest itself count too. */
export function isPlumbing(from: string): boolean {
  return /^(?:|@nestjs\/(?:common|core))(?:\/|$)/.test(from) || !!describedPackage(from).plumbing;
}
