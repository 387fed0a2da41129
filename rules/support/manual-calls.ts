import { classesOf } from '../../lib/rule-api';
import type { Calls, CallSite, Codebase, SourceClass } from '../../lib/rule-api';

/** The calls that may validate or transform a DTO. One in a pipe concerns only what passes it. */
export function manualCallsNamed(calls: Calls, names: RegExp): CallSite[] {
  return calls
    .named(names)
    .filter(({ kind, argumentCount }) => kind === 'call' && argumentCount > 0)
    .filter(({ owner }) => !owner.class || owner.name !== 'transform');
}

/** The classes that the call is given as values, as in `plainToInstance(UserDto, row)`. */
export function classesNamedBy(codebase: Codebase, { args }: CallSite): SourceClass[] {
  return args
    .slice(0, 2)
    .map((one) => codebase.evaluate(one))
    .flatMap((value) => (value.kind === 'class' ? [value.class] : []));
}

/** The classes whose instances the call is given. */
export function instancesGivenTo(codebase: Codebase, { args }: CallSite): SourceClass[] {
  return args.slice(0, 2).flatMap((one) => classesOf(codebase.typeOf(one)));
}
