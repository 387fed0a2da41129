import type { Location } from '../../model/location';
import type { Codebase } from '../codebase/declarations';
import { stringOf } from '../codebase/value';
import type { Handling, RequestPart } from '../facts/calls/file-calls';
import type { Callable, CallSite } from './calls';

/** A member of the request, its response or an upload is read or written, or the whole is tested. */
export interface RequestUse {
  readonly part: RequestPart;
  /** Absent for the whole, and for a key that is computed. */
  readonly property?: string;
  readonly how: Handling;
  /** The index of the parameter that holds the part. */
  readonly parameter?: number;
  readonly owner: Callable;
  readonly at: Location;
}

export function requestUseOf(
  codebase: Codebase,
  { callee, args, owner, at }: CallSite,
): RequestUse {
  const [part, how, parameter] = args.map((it) => (it.kind === 'literal' ? it.value : undefined));
  return {
    part: part as RequestPart,
    property: stringOf(codebase.evaluate(callee)),
    how: how as Handling,
    parameter: typeof parameter === 'number' ? parameter : undefined,
    owner,
    at,
  };
}
