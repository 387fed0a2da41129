// Follows a value back through locals, objects, helpers and callers, to where it enters the app.
import { entryPointKindOf } from '../../lib/libraries/aspects/entry-points';
import { locationKey } from '../../lib/rule-api';
import type {
  Callable,
  CallSite,
  Expr,
  Location,
  SourceMethod,
  SourceParameter,
} from '../../lib/rule-api';
import { writtenNameOf } from './calls';
import { linesAt, type Context } from './database';

export interface Origin {
  /** The parameter of a method that a library calls. Without one, the value is `undefined`. */
  readonly parameter?: SourceParameter;
  readonly method?: SourceMethod;
  /** The properties that are read from it. */
  readonly path: readonly string[];
  /** Where it is last written on the way back. */
  readonly at: Location;
  /** The functions that it passes, the last one first. */
  readonly passes: readonly Pass[];
}

export interface Pass {
  readonly owner: Callable;
  /** What it is called there. */
  readonly name: string;
}

interface Trail {
  readonly owner: Callable;
  readonly path: readonly string[];
  readonly passes: readonly Pass[];
  /** The call by which a helper was entered, which gives its parameters. */
  readonly entered?: { readonly args: readonly Expr[]; readonly trail: Trail };
}

const MAX_STEPS = 2000;
const MAX_PASSES = 16;
const KEEPS_TEXT =
  /^(?:trim\w*|to(?:Lower|Upper)Case|toString|join|split|slice|substring|concat|filter)$/;

/** With `inText`, also the origins of the values that a string is made of. */
export function originsOf(
  context: Context,
  start: Expr,
  { owner }: CallSite,
  inText = false,
): Origin[] {
  const { calls } = context;
  let steps = 0;
  /** The calls that the value is being followed through. A function may call itself. */
  const open = new Set<string>();

  function follow(value: Expr, before: Trail): Origin[] {
    if (++steps > MAX_STEPS || before.passes.length > MAX_PASSES) return [];
    const name = value.local?.name ?? (value.kind === 'member' ? writtenNameOf(value) : undefined);
    const isNamed = name !== undefined && before.path.length === 0;
    const trail = isNamed
      ? { ...before, passes: [...before.passes, { owner: before.owner, name }] }
      : before;
    const all = (parts: readonly Expr[] = []): Origin[] =>
      parts.flatMap((part) => follow(part, trail));
    const parameter = value.local?.parameter;
    const assigned = value.kind === 'typed' ? value.value : value;
    if (parameter !== undefined)
      return assigned?.kind === 'opaque' && assigned.parts?.length
        ? []
        : passedAs(parameter, value, trail);

    switch (value.kind) {
      case 'literal':
        return value.value === undefined && trail.path.length === 0
          ? [{ ...trail, at: value.at }]
          : [];
      case 'typed':
        return value.value ? follow(value.value, trail) : [];
      case 'await':
      case 'spread':
        return follow(value.operand, trail);
      case 'member':
        if (typeof value.key !== 'string') return inText ? follow(value.object, trail) : [];
        return follow(value.object, { ...trail, path: [value.key, ...trail.path] });
      case 'object': {
        const [key, ...path] = trail.path;
        const entry = value.entries.findLast((one) => key !== undefined && one.key === key);
        if (entry) return follow(entry.value, { ...trail, path });
        return inText ? all(value.entries.filter((one) => !one.key).map((one) => one.value)) : [];
      }
    }
    if (!inText) return [];
    switch (value.kind) {
      case 'opaque':
        return all([...(value.parts ?? []), ...pushedTo(value, trail)]);
      case 'array':
        return all([...value.items, ...pushedTo(value, trail)]);
      case 'template':
        return all(value.items);
      case 'conditional':
        return all([value.yes, value.no]);
      case 'binary':
        if (value.operator === '&&') return all([value.right]);
        return ['+', '||', '??'].includes(value.operator) ? all([value.left, value.right]) : [];
      case 'call':
        return textOfCall(value, trail);
      default:
        return [];
    }
  }

  function pushedTo({ local }: Expr, trail: Trail): Expr[] {
    return (local ? calls.callsFrom(trail.owner) : [])
      .filter(({ name, receiver }) => name === 'push' && receiver?.local?.name === local!.name)
      .flatMap(({ args }) => args);
  }

  function textOfCall(call: Extract<Expr, { kind: 'call' | 'new' }>, trail: Trail): Origin[] {
    const { callee, args } = call;
    const helper = helperOf(context, call);
    if (helper) {
      const passes = [...trail.passes, { owner: helper, name: '' }];
      const inside = { owner: helper, path: trail.path, passes, entered: { args, trail } };
      return calls.returnsOf(helper).flatMap((result) => follow(result, inside));
    }
    if (callee.kind === 'name')
      return callee.name === 'String' && args[0] ? follow(args[0], trail) : [];
    if (callee.kind !== 'member' || typeof callee.key !== 'string') return [];
    if (KEEPS_TEXT.test(callee.key)) return follow(callee.object, trail);
    const result = callee.key === 'map' ? resultOfCallback(args[0]) : undefined;
    return result ? follow(result, trail) : [];
  }

  function passedAs(index: number, { at }: Expr, trail: Trail): Origin[] {
    const { owner: callee, entered, path, passes } = trail;
    if (entered) {
      const argument = entered.args[index];
      return argument ? follow(argument, { ...entered.trail, path, passes }) : [];
    }
    const method = methodOf(callee);
    const parameter = method?.parameters[index];
    if (method && parameter && isCalledByLibrary(method))
      return [{ parameter, method, path, at, passes }];
    return calls.callersOf(callee).flatMap((site) => {
      if (site.kind !== 'call' || site.args.some(({ kind }) => kind === 'spread')) return [];
      const argument = site.args[index];
      if (argument) {
        const key = locationKey(site.at);
        if (open.has(key)) return [];
        open.add(key);
        const origins = follow(argument, { owner: site.owner, path, passes });
        open.delete(key);
        return origins;
      }
      const isLeftOut = parameter && !parameter.initializer && !parameter.rest && path.length === 0;
      return isLeftOut ? [{ path, at: site.at, passes }] : [];
    });
  }

  return follow(start, { owner, path: [], passes: [] });
}

function isCalledByLibrary({ name, owner, decorators }: SourceMethod): boolean {
  return (
    decorators.some(entryPointKindOf) || (name === 'validate' && owner.foreignBase !== undefined)
  );
}

export function methodOf({
  class: owner,
  name,
  isStatic = false,
}: Callable): SourceMethod | undefined {
  return owner?.methods.findLast((one) => one.name === name && one.isStatic === isStatic);
}

/** A method's text, or else that of its whole file. */
export function sourceOf(context: Context, owner: Callable): string {
  const method = methodOf(owner);
  return method
    ? linesAt(context, method.nameAt, method.endLine)
    : (context.readText(owner.file) ?? '');
}

export function callableOf({ owner, name, isStatic }: SourceMethod): Callable {
  return { file: owner.file, class: owner, name, isStatic };
}

/** The project's method or function that a call expression reaches, by declarations. */
export function helperOf(
  { codebase }: Pick<Context, 'codebase'>,
  call: Expr,
): Callable | undefined {
  const callee = codebase.calleeOf(call);
  if (!callee || callee.kind === 'method') return callee && callableOf(callee);
  const written = call.kind === 'call' ? call.callee : undefined;
  const holder = written?.kind === 'member' ? codebase.evaluate(written.object) : undefined;
  const name = callee.name ?? writtenNameOf(written);
  return holder?.kind === 'class'
    ? { file: callee.at.file, class: holder.class, name, isStatic: true }
    : { file: callee.at.file, name };
}

/** What the callback of a `map()` or `then()` gives. */
export function resultOfCallback(callback: Expr | undefined): Expr | undefined {
  const statement = callback?.kind === 'function' ? callback.function.body?.[0] : undefined;
  return statement?.kind === 'return' ? statement.value : undefined;
}
