import type { Location } from '../../model/location';
import type { ProviderNode } from '../../model/modules';
import type { App } from '../../model/queries';
import type { Codebase, SourceClass } from '../codebase/declarations';
import type { CallKind, ResultUse } from '../facts/calls/file-calls';
import type { Expr, FunctionFacts, TypeExpr } from '../facts/syntax';
import type { RequestUse } from './request-uses';

/**
 * The calls in a project's code. Ask anew in each run of a rule, and keep no answer: a rescan runs
 * the rule again only if an edit concerns what it asked here.
 */
export interface Calls {
  /** The sites in the scanned files with one of these names. The cheap way to find candidates. */
  named(...names: readonly (string | RegExp)[]): readonly CallSite[];
  /** The calls of a package's functions or methods, by their last name. */
  toLibrary(packageName: string, ...names: readonly (string | RegExp)[]): readonly CallSite[];
  /** What it calls, in callbacks too. A constructor's calls begin with those of the properties. */
  callsFrom(caller: Callable): readonly CallSite[];
  /** What its own `return` statements give, spelled out like a site's arguments. */
  returnsOf(callable: Callable): readonly Expr[];
  /** Those in all its own members. */
  callsIn(declaration: SourceClass): readonly CallSite[];
  /** Those that the place lies in. */
  callsAround(at: Location): readonly CallSite[];
  /** The sites in the scanned files that may reach it. */
  callersOf(callee: Callable): readonly CallSite[];
  /** Each `new` of exactly this class. */
  constructionsOf(declaration: SourceClass): readonly CallSite[];
  /** Never empty. Without `self`, it gives what the site reaches from any provider of any app. */
  targetsOf(site: CallSite, self?: Instance): readonly CallTarget[];
  /** The calls that `start` leads to, nearest first. `enters` may keep it out of a step's target. */
  follow(start: Callable, options?: FollowOptions): Trace<CallStep>;
  /** What it does with a request, by the names and decorators that stand for one. */
  requestUsesFrom(caller: Callable): readonly RequestUse[];
  /** The uses of this member in the scanned files, and those whose key is computed and may be it. */
  requestUsesOf(property: string): readonly RequestUse[];
  /** The sites, and the calls that lead to them. `passes` may keep it from a site's callers. */
  followBack(ends: readonly CallSite[], passes?: (site: CallSite) => boolean): Trace<CallerStep>;
  /**
   * What `work` finds for these keys, once a scan for all rules. It may read no text, and its
   * answer may ask nothing later.
   */
  shared<Keys extends unknown[], Answer>(
    work: (project: Project, ...keys: Keys) => Answer,
    ...keys: Keys
  ): Answer;
}

export interface Project {
  readonly codebase: Codebase;
  readonly calls: Calls;
  readonly apps: readonly App[];
}

/** A method, constructor, property or top-level function. Without a name, a file's top level. */
export interface Callable {
  readonly file: string;
  readonly class?: SourceClass;
  readonly name?: string;
  readonly isStatic?: boolean;
}

export interface CallSite {
  readonly kind: CallKind;
  /** The last name of the callee, before any renaming in this file. Empty where it is computed. */
  readonly name: string;
  readonly at: Location;
  readonly owner: Callable;
  /** For a finding's subject: `UsersService.find`, or the function declaration around it. */
  readonly place?: string;
  /** It is in the initial value of a property, or in a static block. */
  readonly initializes: boolean;
  /** What lies between the site and its owner, from the inside. */
  readonly within: readonly Enclosure[];
  /** It is in a callback or a local function, so it need not run when its owner does. */
  readonly runsLater: boolean;
  readonly use: ResultUse;
  /** The whole call. Its parts have the place of the call, or of the argument that they are in. */
  readonly expression: Expr;
  readonly callee: Expr;
  /** What a method is called on. */
  readonly receiver?: Expr;
  /** A tag's one argument is its template. */
  readonly args: readonly Expr[];
  /** The length of `args`, without unpacking them. */
  readonly argumentCount: number;
  readonly typeArguments: readonly TypeExpr[];
}

/** `key` is an entry of an object, and `variable` a top-level one. */
export interface Enclosure {
  readonly kind: 'function' | 'key' | 'variable' | 'decorator';
  /** For a function, also that of the variable or key that holds it. */
  readonly name?: string;
  /** The name of the call that a function is an argument of. */
  readonly passedTo?: string;
}

/** What `this` is. With a provider, what it injects is known too. */
export interface Instance {
  readonly class: SourceClass;
  readonly app?: App;
  readonly provider?: ProviderNode;
}

export type CallTarget =
  | {
      readonly kind: 'project';
      readonly callable: Callable;
      readonly self?: Instance;
      /** Absent for a constructor or a getter. */
      readonly facts?: FunctionFacts;
    }
  | LibraryTarget
  /** `local`: a function inside the owner, whose calls are among the owner's own. */
  | { readonly kind: 'local' | 'unresolved' };

export interface LibraryTarget {
  readonly kind: 'library';
  /** Globals have the package `''`. */
  readonly package: string;
  /** The library's class whose instance the path starts from. Without one, it starts at an export. */
  readonly class?: string;
  /** `['user', 'findMany']`, or `['createQueryBuilder', '()', 'where']` through a call's result. */
  readonly path: readonly string[];
}

export interface FollowOptions {
  readonly self?: Instance;
  enters?(step: CallStep): boolean;
}

/** A site with one of its targets. */
export interface CallStep {
  readonly site: CallSite;
  readonly target: CallTarget;
  /** The step that led into the site's owner. */
  readonly from?: CallStep;
}

/**
 * A site with the calls of the nearest named function around it. Where none is known, the unresolved
 * calls of that name stand in.
 */
export interface CallerStep {
  readonly site: CallSite;
  readonly callers: readonly CallSite[];
}

export interface Trace<Step> {
  readonly steps: readonly Step[];
  /** False when it was cut short by its depth or size. */
  readonly complete: boolean;
}
