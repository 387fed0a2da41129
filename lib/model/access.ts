/**
 * `open`: a request without credentials reaches the handler. `signed-in`: it needs credentials.
 * `restricted`: it needs more, such as a role. `unknown`: code that cannot be followed decides.
 */
export type AccessLevel = 'open' | 'signed-in' | 'restricted' | 'unknown';

/** Who may call a handler. It holds no location, so it stays the same while code only moves. */
export interface Access {
  readonly level: AccessLevel;
  /** Middleware that checks credentials, then every guard, in the order they run. */
  readonly guards: readonly AccessGuard[];
  /** The metadata that its guards hold a caller to. */
  readonly requires: readonly Requirement[];
  /** The decorator that opens it on purpose, such as `Public`. */
  readonly openedBy?: string;
  /** Why it has this level, in a sentence. */
  readonly reason: string;
}

export interface AccessGuard {
  /** With its arguments: `AuthGuard('jwt')`. */
  readonly name: string;
  readonly boundTo: 'middleware' | 'global' | 'controller' | 'handler';
  /** What it does on this handler. `none`: whoever calls, it decides alike. */
  readonly effect: 'authenticates' | 'restricts' | 'none' | 'unknown';
}

export interface Requirement {
  /** The decorator as it is written: `Roles`. */
  readonly decorator: string;
  /** The metadata's key: `roles`. */
  readonly key: string;
  /** Sorted. One that is computed is `?`. */
  readonly values: readonly string[];
}
