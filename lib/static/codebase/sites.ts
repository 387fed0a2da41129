import { memoizeWeakly } from '../../model/collections';
import { createNumbering, declarationId } from '../../model/ids';
import type { Location } from '../../model/location';
import type { FileFacts } from '../facts/file-facts';
import type { Expr } from '../facts/syntax';
import type { Names } from './names';

/**
 * Names the call at a place by what holds it: `src/tokens.ts#TOKENS.clock:Symbol(clock)`. It is the
 * identity of what only that call makes, such as a symbol.
 */
export type SiteOf = (at: Location) => string;

type Data = Readonly<Record<string, unknown>>;

export function nameSites(names: Names, root: string): SiteOf {
  return (at) => {
    const facts = names.factsOf(at.file);
    return declarationId(root, at.file, (facts && find(sitesIn(facts), at)) ?? '');
  };
}

/** A rule's own copy of an expression has other objects for the same places. */
function find(sites: ReadonlyMap<Location, string>, at: Location): string | undefined {
  if (sites.has(at)) return sites.get(at);
  const span = spanOf(at);
  return [...sites].find(([other]) => other.line === at.line && spanOf(other) === span)?.[1];
}

const sitesIn = memoizeWeakly((facts: FileFacts) => {
  const sites = new Map<Location, string>();
  // The facts may hold one call several times.
  const bySpan = new Map<string, string>();
  const unique = createNumbering();

  const visit = (data: unknown, outer: string): void => {
    if (typeof data !== 'object' || data === null) return;
    const node = data as Data;
    const name = nameOf(node);
    const holder = name === undefined ? outer : outer ? `${outer}.${name}` : name;
    const call = callOf(node);
    if (call) {
      const at = node.at as Location;
      const span = spanOf(at);
      if (!bySpan.has(span)) bySpan.set(span, unique(`${holder}:${labelOf(call)}`));
      sites.set(at, bySpan.get(span)!);
    }
    for (const key in node) if (key !== 'at' && key !== 'returns') visit(node[key], holder);
  };
  visit([facts.declarations, facts.classes, facts.statements, facts.mutations], '');
  return sites;
});

/** The name that a declaration, a member, a parameter or an object's entry gives to what it holds. */
function nameOf({ kind, name, key, target }: Data): string | undefined {
  const given = kind === 'member' ? undefined : (name ?? key ?? target);
  return typeof given === 'string' ? given : undefined;
}

/** A decorator counts as the call that it is. */
function callOf(node: Data): Expr | undefined {
  if (node.kind === 'call') return node as Expr;
  const isDecorator = node.kind === undefined && 'value' in node && 'at' in node;
  return isDecorator ? (node.value as Expr) : undefined;
}

function labelOf(expression: Expr): string {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind === 'member') return typeof expression.key === 'string' ? expression.key : '';
  if (expression.kind !== 'call') return '';
  const [first] = expression.args;
  return labelOf(expression.callee) + (first?.kind === 'literal' ? `(${first.value})` : '');
}

function spanOf({ line, column, endLine, endColumn }: Location): string {
  return `${line}:${column}:${endLine}:${endColumn}`;
}
