import type { Decorator } from '../../static/codebase/declarations';
import { libraryExportOf, type Value } from '../../static/codebase/value';
import { allFacts, describedPackage, entryOf } from '../packages';

/** What a package takes from a request, and what it expects of the handler. */
export interface RequestsAspect {
  /** Enhancers that take an HTTP request from the context, with the methods that a subclass overrides to give another. */
  readonly httpOnly?: Readonly<Record<string, readonly string[]>>;
  /** Decorators that say something of who calls a handler, or how often. */
  readonly handlerMarks?: Readonly<Record<string, HandlerMark>>;
  /** The token of the options of its rate limiter. */
  readonly limiterOptions?: string;
  readonly uploads?: Uploads;
  /** For a package that exports a Passport strategy. */
  readonly strategyOptions?: StrategyOptions;
}

export type HandlerMark = 'promises-login' | 'health-check' | 'sets-limit' | 'skips-limit';

export interface Uploads {
  /** Each interceptor with the member of the request that it fills, and the index of its options. */
  readonly interceptors: Readonly<Record<string, { fills: 'file' | 'files'; options: number }>>;
  /** The token of the options that a module gives to its interceptors. */
  readonly moduleOptions: string;
  /** Where files go, as far as the options tell. Of several options, the later wins. */
  storageOf(options: readonly Value[]): Storage | undefined;
  /** The members of a file that only this storage sets. */
  readonly members: Readonly<Record<Storage['kind'], readonly string[]>>;
}

export interface Storage {
  readonly kind: 'disk' | 'memory';
  /** The option that chose it. */
  readonly option?: string;
}

export interface StrategyOptions {
  /** What `validate()` is called with, after the request if it is asked for. */
  readonly passes: readonly string[];
  /** The option that names the field of the first of them. Only a password login has one. */
  readonly fieldOption?: string;
  /** Its constructor throws unless it gets one option of each list. */
  readonly requires?: readonly (readonly string[])[];
}

export function overridesForOtherContexts(id: string | undefined): readonly string[] | undefined {
  const [packageName, name = ''] = id?.split('#') ?? [];
  return entryOf(describedPackage(packageName).httpOnly, name);
}

export function markOf({ package: from, name }: Decorator): HandlerMark | undefined {
  return entryOf(describedPackage(from).handlerMarks, name);
}

export const LIMITER_OPTIONS: readonly string[] = allFacts(({ limiterOptions }) => limiterOptions);

export function uploadInterceptorOf(
  value: Value | undefined,
): (Uploads & Uploads['interceptors'][string] & { name: string }) | undefined {
  const { package: from, name = '' } = libraryExportOf(value) ?? {};
  const { uploads } = describedPackage(from);
  const interceptor = entryOf(uploads?.interceptors, name);
  return uploads && interceptor && { ...uploads, ...interceptor, name };
}

/** For the class that is given to `PassportStrategy()`. */
export function strategyOptionsOf(strategy: Value | undefined): StrategyOptions | undefined {
  return describedPackage(libraryExportOf(strategy)?.package).strategyOptions;
}
