import type { Requirement } from '../../model/access';
import { memoizeWeakly } from '../../model/collections';
import type { HandlerNode } from '../../model/handlers';
import type { Token } from '../../model/token';
import { hasOnlyPlainDecorators } from '../app/classes';
import { metadataSetBy } from '../app/handlers';
import type { Codebase, SourceClass, SourceMethod } from '../codebase/declarations';
import type { Value } from '../codebase/value';

export interface Mark {
  readonly level: 'controller' | 'handler';
  readonly decorator: string;
  readonly key: Token;
  readonly value: Value;
  readonly text: string;
}

/** The metadata of a handler and its class. */
export interface Marks {
  /** Of two with the same key and level, the later one holds. */
  readonly all: readonly Mark[];
  /** False when a decorator that cannot be followed may set more. */
  readonly known: boolean;
}

const marksIn = memoizeWeakly((codebase: Codebase) =>
  memoizeWeakly((target: SourceClass | SourceMethod) =>
    target.decorators.flatMap((decorator): Mark | [] => {
      const set = metadataSetBy(decorator);
      if (!set) return [];
      const value: Value = decorator.conditional ? { kind: 'unknown' } : set.value;
      return {
        level: 'owner' in target ? 'handler' : 'controller',
        decorator: decorator.written.name,
        key: codebase.tokenOf(set.key),
        value,
        text: textOf(value),
      };
    }),
  ),
);

export function marksOf(codebase: Codebase, handler: HandlerNode): Marks {
  const owner = codebase.classById(handler.class);
  const method = owner?.findMethod(handler.method);
  if (!owner || !method) return { all: [], known: false };
  const targets = [...owner.lineage.toReversed(), method];
  const all = targets.flatMap(marksIn(codebase));
  const isPlain = !owner.foreignBase && targets.every(hasOnlyPlainDecorators);
  return { all, known: isPlain && all.every(({ key }) => key.kind !== 'unknown') };
}

export function requirementOf({ decorator, key, value }: Mark): Requirement {
  const values = value.kind === 'array' ? value.items.map((item) => item.value) : [value];
  const words = values.map((one) => (one.kind === 'primitive' ? String(one.value) : textOf(one)));
  return { decorator, key: key.name.replace(/^'(.*)'$/, '$1'), values: [...new Set(words)].sort() };
}

/** A value as code would spell it, with `?` for what is computed. */
export function textOf(value: Value, depth: number = 4): string {
  if (depth === 0) return '?';
  const inner = (item: { readonly value: Value }): string => textOf(item.value, depth - 1);
  switch (value.kind) {
    case 'primitive':
      return typeof value.value === 'string' ? `'${value.value}'` : String(value.value);
    case 'array':
      return `[${value.items.map(inner).join(', ')}]`;
    case 'object':
      return `{ ${[...value.properties]
        .map(([key, item]) => `${key}: ${inner(item)}`)
        .sort()
        .join(', ')} }`;
    case 'class':
      return value.class.name;
    case 'library':
      return value.path.join('.');
    case 'symbol':
      return value.description;
    case 'call':
    case 'instance':
      return `${textOf(value.callee, depth - 1)}(${value.args.map(inner).join(', ')})`;
    default:
      return '?';
  }
}
