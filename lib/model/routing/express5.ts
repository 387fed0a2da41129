import { parse, pathToRegexp, type PathToRegexpOptions, type Token } from 'path-to-regexp';
import { convertLegacyPath } from './paths';
import { expressKey, isPattern, text, tryReading, type Reading, type Variant } from './pattern';

/** With `end` off, the path also takes everything below it, as `app.use()` does. */
export function readExpress5Path(
  path: string,
  major: number,
  options: PathToRegexpOptions = {},
): Reading {
  const { end = true } = options;
  return tryReading(() => {
    const converted = convertLegacyPath(path, major);
    const data = parse(converted === '/' && end ? converted : converted.replace(/\/+$/, ''));
    const { regexp, keys } = pathToRegexp(data, options);
    const variants = variantsOf(data.tokens);
    return {
      parameters: [...new Set(keys.map((key) => key.name))],
      variants,
      key: expressKey(variants),
      test: (url) => regexp.test(url),
    };
  });
}

/** For a path that reaches the router as it is written. */
export function rejectionOfExpress5Path(path: string): string | undefined {
  const reading = tryReading(() => {
    pathToRegexp(path);
    return { parameters: [], key: path, test: () => false };
  });
  return isPattern(reading) ? undefined : reading.rejection;
}

function variantsOf(tokens: readonly Token[]): Variant[] {
  return tokens.reduce<Variant[]>(
    (variants, token) => {
      const choices = choicesOf(token);
      return variants.flatMap((variant) => choices.map((choice) => [...variant, ...choice]));
    },
    [[]],
  );
}

function choicesOf(token: Token): Variant[] {
  if (token.type === 'group') return [...variantsOf(token.tokens), []];
  if (token.type === 'text') return [[text(token.value)]];
  return [[{ kind: token.type === 'param' ? 'parameter' : 'wildcard' }]];
}
