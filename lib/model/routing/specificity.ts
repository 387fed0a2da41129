import { parse, type Token } from 'path-to-regexp';
import { append } from '../collections';
import type { RouteNode } from '../handlers';
import { convertLegacyPath } from './paths';

const RANK = { literal: 0, end: 1, mixed: 2, parameter: 3, wildcard: 4, afterWildcard: 5 };

interface Piece {
  readonly type: Token['type'] | 'slash';
  readonly optional: boolean;
}

/** The order of Nest 12's `routeResolutionStrategy: 'specificity'`. Ties keep their order. */
export function sortBySpecificity(routes: readonly RouteNode[]): RouteNode[] {
  return routes
    .map((route) => {
      const ranks = ranksOf(route.path);
      return { route, ranks, end: ranks.includes(RANK.wildcard) ? RANK.afterWildcard : RANK.end };
    })
    .toSorted((a, b) => {
      for (let index = 0; index < Math.max(a.ranks.length, b.ranks.length); index++) {
        const difference = (a.ranks[index] ?? a.end) - (b.ranks[index] ?? b.end);
        if (difference !== 0) return difference;
      }
      return 0;
    })
    .map(({ route }) => route);
}

function ranksOf(path: string): number[] {
  const segments = new Map<number, Piece[]>();
  let index = 0;
  for (const piece of piecesOf(tokensOf(path), false)) {
    if (piece.type === 'slash') index++;
    else append(segments, index, piece);
  }
  return [...segments.values()].map(rankOf);
}

function tokensOf(path: string): Token[] {
  try {
    return parse(convertLegacyPath(path, 12)).tokens;
  } catch {
    // The app does not start, so this path's place does not matter.
    return [];
  }
}

function piecesOf(tokens: readonly Token[], optional: boolean): Piece[] {
  return tokens.flatMap((token): Piece[] => {
    if (token.type === 'group') return piecesOf(token.tokens, true);
    if (token.type !== 'text') return [{ type: token.type, optional }];
    const chunks = token.value.match(/\/|[^/]+/g) ?? [];
    return chunks.map((chunk) => ({ type: chunk === '/' ? 'slash' : 'text', optional }));
  });
}

function rankOf(pieces: readonly Piece[]): number {
  if (pieces[0]?.type === 'wildcard') return RANK.wildcard;
  if (pieces.every((piece) => piece.type === 'text')) return RANK.literal;
  const required = pieces.filter((piece) => !piece.optional);
  const [first, ...others] = required.length > 0 ? required : pieces;
  return first?.type === 'param' && others.length === 0 ? RANK.parameter : RANK.mixed;
}
