import { classesOf } from '../../../lib/rule-api';
import type { CallSite, Expr, SourceClass } from '../../../lib/rule-api';
import { initialValueOf, writtenNameOf } from '../../support/calls';
import { linesAt, type Context } from '../../support/database';
import { helperOf, methodOf, resultOfCallback } from '../../support/origins';

/** The data of a write. */
export interface Written {
  readonly isPlain: boolean;
  /** It is a row that exists already. */
  readonly hasIdentity: boolean;
  /** The columns that it takes as they come, and those that the code works out itself. */
  readonly raw: ReadonlySet<string>;
  readonly computed: ReadonlySet<string>;
}

const PREPARED = /hash|crypt|digest|slug/i;

/** Undefined where its columns cannot be told. */
export function writtenBy(
  context: Context,
  data: Expr,
  site: CallSite,
  entity: SourceClass,
): Written | undefined {
  const { codebase, calls } = context;
  const raw = new Set<string>();
  const computed = new Set<string>();
  let hasIdentity = false;

  /** Whether it is a plain object. */
  function add(part: Expr, depth: number): boolean | undefined {
    const value = part.local?.parameter === undefined ? initialValueOf(part) : part;
    if (depth > 4) return undefined;
    if (value.kind === 'array') return value.items[0] && add(value.items[0], depth + 1);
    if (value.kind === 'object') {
      for (const { key, value: held } of value.entries) {
        if (key === undefined || key === '$set') {
          // What is spread and is no DTO is the loaded row, or may hold anything.
          if (add(held, depth + 1) !== true) hasIdentity = true;
        } else if (typeof key === 'string') {
          const isComputed =
            /^(?:call|new|template)$/.test(initialValueOf(held).kind) ||
            PREPARED.test(writtenNameOf(held) ?? '');
          (isComputed ? computed : raw).add(key);
          if (isComputed) raw.delete(key);
        }
      }
      return true;
    }
    if (value.kind === 'call') {
      const helper = helperOf(context, value);
      const isMap = value.callee.kind === 'member' && value.callee.key === 'map';
      const result = helper
        ? calls.returnsOf(helper)[0]
        : isMap
          ? resultOfCallback(value.args[0])
          : undefined;
      return result && initialValueOf(result).kind === 'object'
        ? add(result, depth + 1)
        : undefined;
    }
    // The rest of a destructured object lacks some of its properties.
    if (value.kind === 'member' && typeof value.key !== 'string') return undefined;
    const [given] = classesOf(codebase.typeOf(part));
    if (!given || given.lineage.includes(entity)) return given && false;
    for (const { declaration } of given.dtoProperties)
      if (!computed.has(declaration.name)) raw.add(declaration.name);
    return true;
  }

  const isPlain = add(data, 0);
  if (isPlain === undefined) return undefined;
  const method = methodOf(site.owner);
  for (const [, column] of (method ? linesAt(context, method.nameAt, method.endLine) : '').matchAll(
    /\.(\w+) = /g,
  )) {
    raw.delete(column!);
    computed.add(column!);
  }
  return { isPlain, raw, computed, hasIdentity: hasIdentity || raw.has('id') };
}
