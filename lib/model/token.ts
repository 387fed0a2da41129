import type { Location } from './location';

/**
 * Names a declaration. From source: `src/users.service.ts#UsersService` (relative to the scanned
 * root) or `@nestjs/config#ConfigService`. The container names the loaded file instead, until the models merge.
 */
export type ClassId = string;

/** What Nest looks a provider up by. Two tokens are the same when their ids are. */
export interface Token {
  /** A class's `ClassId`, `string:<value>`, or an id for the symbol or library export. */
  readonly id: string;
  /** As a developer would write it: `UsersService`, `'MAILER'`, `Symbol(CLOCK)`. */
  readonly name: string;
  /**
   * `library`: something a package exports or computes, whose value the source cannot see.
   * `erased`: the compiler left `Object`, `Function`, `String`… where a class was needed.
   * `undefined`: there was no value when the decorator ran.
   */
  readonly kind: 'class' | 'string' | 'symbol' | 'library' | 'erased' | 'undefined' | 'unknown';
  /** The package it comes from. Absent for the project's own. */
  readonly package?: string;
  /** A `library` token whose value is random, so that no other token can be the same. */
  readonly isUnique?: true;
  readonly erasure?: Erasure;
  readonly cycle?: ImportCycle;
}

/** Why a written type does not reach run time. */
export interface Erasure {
  readonly reason:
    | 'import-type'
    | 'interface'
    | 'type-alias'
    | 'union'
    | 'primitive'
    | 'array'
    | 'utility-type'
    | 'type-parameter'
    | 'untyped'
    | 'other';
  /** The type as written. */
  readonly written: string;
  /** The class the author most likely meant: `Dto` in `Dto[]`, `Partial<Dto>` or `Dto | null`. */
  readonly meant?: Token;
  /** The `import type` that erased it. */
  readonly importAt?: Location;
}

/** A file cycle that makes an import be read before its file has run. */
export interface ImportCycle {
  readonly meant: Token;
  readonly importAt: Location;
  /** The files of the cycle, starting with the one that reads too early. */
  readonly files: readonly string[];
  /** True under ESM and swc, where the read throws instead of giving `undefined`. */
  readonly throws: boolean;
}

export const UNKNOWN_TOKEN: Token = { id: 'unknown', name: '?', kind: 'unknown' };
export const UNDEFINED_TOKEN: Token = { id: 'undefined', name: 'undefined', kind: 'undefined' };

export function stringToken(value: string): Token {
  return { id: `string:${value}`, name: `'${value}'`, kind: 'string' };
}

/** The id of what the author meant, also where the compiler or a file cycle lost it. */
export function meantIdOf(token: Token): string {
  return (token.erasure?.meant ?? token.cycle?.meant ?? token).id;
}

export function libraryId(packageName: string, exportName: string): ClassId {
  return `${packageName}#${exportName}`;
}
