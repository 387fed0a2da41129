import type { ClassId } from '../../../model/token';

/**
 * A file's call sites. They lie beside its facts, since an edit to a body changes them and must not
 * relink the app. Most are never asked for, so they are kept as text.
 */
export interface FileCalls {
  /** The name of each site, once. It tells whether the rest is worth unpacking. */
  readonly names: readonly string[];
  /** `PackedCalls` as JSON. */
  readonly packed: string;
}

/** Tables whose rows refer to each other by index, so that nothing is written twice. */
export interface PackedCalls {
  /** In the order they end, which within a statement is the order they run. */
  readonly sites: readonly PackedSite[];
  readonly returns: readonly PackedReturn[];
  readonly frames: readonly Frame[];
  readonly locals: readonly PackedLocal[];
  /** Each a `TypeExpr` as JSON, without its locations. */
  readonly types: readonly string[];
}

/**
 * `reference`: a function or method of the file is handed on to be called, or a getter is read.
 * `request`: no call, but a use of the request, which only the queries for those give out. Its
 * name is its key after a dot.
 * `setting`: no call, but what may be a read of the environment or a setting, named `SETTING_SITE`.
 */
export type CallKind = 'call' | 'new' | 'tag' | 'reference' | 'request' | 'setting';

export const SETTING_SITE = '.process.env';

/** What code does with a variable or a setting that it reads. */
export type SettingUse =
  | 'written'
  | 'defaulted'
  /** The default is true or false, as a boolean or as text. */
  | 'defaulted-flag'
  /** The code throws without it. */
  | 'demanded'
  /** By `!!` or `Boolean()`. */
  | 'cast'
  | 'tested'
  | 'typed-boolean'
  | 'equals-boolean'
  /** It is compared with `'true'` or `'false'`. */
  | 'equals-text'
  /** It is parsed, compared or otherwise handled as the text that it is. */
  | 'converted'
  /** A call is given the whole environment. */
  | 'given-all';

export type RequestPart = 'request' | 'response' | 'file';

/** `required`: it throws if the value is undefined. `tested`: the code allows for that. */
export type Handling = 'written' | 'required' | 'tested' | 'read';

/** `chained`: a member of the result is read. `kept`: any other use, such as an assignment. */
export type ResultUse =
  'awaited' | 'returned' | 'dropped' | 'voided' | 'chained' | 'passed' | 'kept';

/** The frame of code that nothing encloses. */
export const TOP_LEVEL = -1;

export type PackedSite = readonly [
  name: number,
  kind: CallKind,
  use: ResultUse,
  frame: number,
  /** The four numbers of its location, then those of each argument. */
  places: readonly number[],
  callee: PackedExpr,
  args: readonly PackedExpr[],
  typeArguments?: readonly number[],
];

export type PackedReturn = readonly [frame: number, place: readonly number[], value: PackedExpr];

/** Something that encloses code. `key` is an entry of an object, and `variable` a top-level one. */
export type Frame =
  | readonly [outer: number, kind: 'class', id: ClassId]
  | readonly [outer: number, kind: 'method' | 'property', name: string, isStatic: boolean]
  | readonly [outer: number, kind: 'key' | 'variable' | 'decorator', name: string]
  | readonly [
      outer: number,
      kind: 'declaration' | 'function' | 'arrow',
      name: string,
      passedTo: string,
    ];

export type PackedLocal = readonly [
  name: string,
  frame: number,
  /** A number is a parameter's index. */
  kind: 'const' | 'let' | number,
  type: number | null,
  /** Its initial value, then whatever is assigned or added to it. */
  values: PackedExpr[],
];

/** A string is a name, `this` or `super`. A number is a site or, as `~index`, a local. */
export type PackedExpr =
  | null
  | string
  | number
  | readonly ['literal', string | number | boolean | null]
  | readonly ['.' | '?.', PackedExpr, string]
  | readonly ['[]', PackedExpr, PackedExpr]
  | readonly ['array' | 'template', readonly PackedExpr[]]
  | readonly ['object', readonly PackedEntry[]]
  | readonly ['spread' | 'not' | 'await', PackedExpr]
  | readonly ['binary', string, PackedExpr, PackedExpr]
  | readonly ['?:', PackedExpr, PackedExpr, PackedExpr]
  | readonly ['function', isAsync: boolean, result: PackedExpr]
  | readonly ['as', PackedExpr, type: number];

/** Without a key it is a spread. A computed key is in a list. */
export type PackedEntry = readonly [value: PackedExpr, key?: string | readonly [PackedExpr]];
