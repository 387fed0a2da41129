import type { AppSettings } from '../app-model';
import { memoize } from '../collections';
import { withoutEndSlash } from './paths';
import { text, tryReading, type Part, type Pattern, type Reading, type Variant } from './pattern';

// Fastify's router, find-my-way, needs Node and compiles code as routes are added, so its path
// grammar is followed here. It is the same in Fastify 4 and 5.

/** One entry in the router's tree. A path with an optional parameter makes two. */
interface Leaf {
  /** What the router compares to find a duplicate. It leaves out names and expressions. */
  readonly identity: string;
  /** Sorts as the router tries them: text, constrained parameter, parameter, wildcard. */
  readonly rank: string;
  readonly parameters: readonly string[];
  readonly parts: Variant;
  test(url: string, ignoresCase?: boolean): boolean;
}

interface FastifyPattern extends Pattern {
  readonly leaves: readonly Leaf[];
}

const OPTIONAL_PARAMETER = /(\/:[^/()]*?)\?(\/?)/;
const TEXT = /(?:::|[^:*])+/y;
const NAME = /[^(\-./]*/y;
const SUFFIX = /(?:::|[^:/])*/y;

export function readFastifyPath(path: string): Reading {
  return tryReading((): FastifyPattern => {
    if (!/^[/*]/.test(path)) throw new Error('The first character of a path should be `/` or `*`');
    const leaves = withAndWithoutOptional(path).map(readLeaf);
    return {
      leaves,
      parameters: leaves.flatMap((leaf) => leaf.parameters),
      variants: leaves.flatMap(({ parts }) =>
        parts.at(-1)?.kind === 'wildcard' ? [parts, parts.slice(0, -1)] : [parts],
      ),
      key: leaves.map((leaf) => leaf.identity).join('\n'),
      test: (url) => leaves.some((leaf) => leaf.test(url)),
    };
  });
}

/** A request's path as the router looks it up. */
export function urlForRouter(url: string, { leniency }: AppSettings): string {
  const single = leniency?.duplicateSlashes === 'ignored' ? url.replace(/\/+/g, '/') : url;
  const path = leniency?.trailingSlash === 'ignored' ? withoutEndSlash(single) || '/' : single;
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

export function leavesOf(pattern: Pattern): readonly Leaf[] {
  return (pattern as Partial<FastifyPattern>).leaves ?? [];
}

function withAndWithoutOptional(path: string): string[] {
  const optional = OPTIONAL_PARAMETER.exec(path);
  if (!optional) return [path];
  if (optional.index + optional[0].length !== path.length) {
    throw new Error('Optional Parameter needs to be the last parameter of the path');
  }
  return [path.replace(OPTIONAL_PARAMETER, '$1$2'), path.replace(OPTIONAL_PARAMETER, '$2') || '/'];
}

function readLeaf(path: string): Leaf {
  const parameters: string[] = [];
  const parts: Part[] = [];
  let [identity, rank, source, index] = ['', '', '', 0];

  const take = (piece: RegExp): string => {
    piece.lastIndex = index;
    const taken = piece.exec(path)?.[0] ?? '';
    index += taken.length;
    return taken;
  };
  const takeText = (piece: RegExp): string => {
    const literal = take(piece).replaceAll('::', ':');
    parts.push(text(literal));
    source += literal.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
    return literal;
  };
  const takeParameters = (): void => {
    let [constrained, suffix] = [false, ''];
    while (path[index] === ':') {
      index++;
      parameters.push(take(NAME));
      constrained ||= index < path.length && path[index] !== '/';
      const constraint = path[index] === '(' ? groupAt(path, index) : undefined;
      index += constraint?.length ?? 0;
      parts.push({ kind: 'parameter', constraint });
      source += constraint
        ? new RegExp(constraint.replace(/^(\()\^|\$(\))$/g, '$1$2')).source
        : '[^/]+';
      suffix = takeText(SUFFIX);
    }
    identity += constrained ? `:()${suffix}` : ':';
    rank += constrained ? `\uf000${String.fromCharCode(0xf000 - suffix.length)}` : '\uf001';
  };

  while (index < path.length) {
    const literal = takeText(TEXT);
    identity += literal.replaceAll(':', '::');
    rank += literal;
    if (path[index] === ':') takeParameters();
    else if (path[index] === '*') {
      if (++index < path.length)
        throw new Error('Wildcard must be the last character in the route');
      parameters.push('*');
      parts.push({ kind: 'wildcard' });
      identity += '*';
      rank += '\uf002';
      source += '.*';
    }
  }
  const regexp = memoize(
    (ignoresCase?: boolean) => new RegExp(`^${source}$`, ignoresCase ? 'i' : ''),
  );
  const depth = path.endsWith('*') ? undefined : depthOf(rank);
  return {
    identity,
    rank,
    parameters,
    parts,
    // A parameter ends at the next slash, whatever its expression allows.
    test: (url, ignoresCase) =>
      (depth === undefined || depth === depthOf(url)) && regexp(ignoresCase).test(url),
  };
}

function depthOf(path: string): number {
  return path.split('/').length;
}

function groupAt(path: string, start: number): string {
  for (let index = start, depth = 0; index < path.length; index++) {
    if (path[index] === '\\') index++;
    else if (path[index] === '(') depth++;
    else if (path[index] === ')' && --depth === 0) return path.slice(start, index + 1);
  }
  throw new Error(`Invalid regexp expression in "${path}"`);
}
