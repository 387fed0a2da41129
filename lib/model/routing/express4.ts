// oxlint-disable-next-line typescript/triple-slash-reference -- the package ships no types
/// <reference path="./path-to-regexp-express4.d.ts" />
import pathToRegexp from 'path-to-regexp-express4';
import { expressKey, text, tryReading, type Part, type Reading, type Variant } from './pattern';

const PIECE = /([/.]?):\w+(\(.*?\))?(\*)?(\?)?|\*|\\\W|[\w-]+|[^]/g;
const REGEXP_SYNTAX = /^[\\^$+?()[\]{}|]$/;

/** With `end` off, the path also takes everything below it, as `app.use()` does. */
export function readExpress4Path(path: string, end = true): Reading {
  return tryReading(() => {
    const keys: { name: string | number }[] = [];
    const regexp = pathToRegexp(path, keys, { end });
    const variants = variantsOf(path);
    return {
      parameters: keys.map((key) => String(key.name)),
      variants,
      key: variants ? expressKey(variants) : path,
      test: (url) => regexp.test(url),
    };
  });
}

/**
 * Nest 10 matches exclusions, and Fastify's middleware, with path-to-regexp 3. There `(.*)` is the
 * wildcard, parameters can repeat, and a bare `*` is a character like any other.
 */
export function readNest10Path(path: string, end = true): Reading {
  const translated = path.replace(/(?::\w+)?\(\.\*\)|\/:\w+[*+]|\*/g, (piece) => {
    if (piece === '*') return '\\*';
    if (!piece.startsWith('/')) return '*';
    return piece.endsWith('+') ? '/:first*' : '/:first*?';
  });
  return readExpress4Path(translated, end);
}

function variantsOf(path: string): Variant[] | undefined {
  let variants: Variant[] = [[]];
  for (const [piece, lead, constraint, star, optional] of path.matchAll(PIECE)) {
    if (REGEXP_SYNTAX.test(piece) || variants.length > 64) return undefined;
    let choices: Part[][];
    if (lead !== undefined) {
      const parameter: Part[] = [text(lead), { kind: 'parameter', constraint }];
      choices = [parameter];
      if (star) choices.push([...parameter, text('/'), { kind: 'wildcard' }]);
      if (optional) choices.push([]);
    } else if (piece === '*') choices = [[{ kind: 'wildcard' }], []];
    else choices = [[text(piece.replace(/^\\/, ''))]];
    variants = variants.flatMap((variant) => choices.map((choice) => [...variant, ...choice]));
  }
  return variants;
}
