import type { Location } from './location';
import type { Element } from './modules';
import type { ClassId } from './token';

/** `name` is the app's method, or the library's function that is handed the app. */
export interface LateCall extends Element {
  /** The calls of `init()` and `listen()` that surely come before it. */
  readonly after: readonly Element[];
  readonly servesDocs: boolean;
  readonly conditional: boolean;
}

/** `name` and `at` are those of the call that makes it. */
export interface ApiDocument extends Element {
  readonly package: string;
  /** The security schemes that it defines. Absent when one is computed. */
  readonly schemes?: readonly Element[];
  /** Those that it asks of every route, each with the method that would define it. */
  readonly required: readonly (Element & { readonly definedBy: string })[];
  /** The known end of each server's URL. */
  readonly servers: readonly Element[];
  /** The modules to which it is limited, as far as they are known. */
  readonly modules?: readonly ClassId[];
  /** Whether it is told to leave the global prefix out of its paths. Absent when that is computed. */
  readonly omitsPrefix?: boolean;
  /** The calls that change the paths after the document is made. */
  readonly missed: readonly Element[];
  /** The path of its page, where that is put below the global prefix. */
  readonly belowPrefix?: { readonly path: string; readonly at: Location };
}
