import { baseNamed, knowsBasesOf } from '../../libraries/aspects/bases';
import type { Injection } from '../../model/modules';
import { UNKNOWN_TOKEN, type Token } from '../../model/token';
import { specToken } from '../codebase/tokens';
import { libraryNameOf, type Value } from '../codebase/value';
import { packageOf } from './gaps';

/** What a class from outside the project has on its constructor's parameters, by position. */
export interface Marks {
  readonly tokens: ReadonlyMap<number, Token>;
  readonly optional: readonly number[];
}

const NONE: Marks = { tokens: new Map(), optional: [] };

/** Undefined where they cannot be known. */
export function marksOf(value: Value | undefined): Marks | undefined {
  if (!value || libraryNameOf(value, '') !== undefined) return NONE;
  const from = packageOf(value);
  if (from === undefined) return undefined;
  const base = baseNamed(from, libraryNameOf(value, from) ?? '');
  if (!base) return knowsBasesOf(from) ? NONE : undefined;
  const tokens = Object.entries(base.injects ?? {}).map(
    ([index, spec]) => [Number(index), spec ? specToken(spec, from) : UNKNOWN_TOKEN] as const,
  );
  return { tokens: new Map(tokens), optional: base.optional ?? [] };
}

/** What the marks ask for at the positions for which the project writes no parameter. */
export function markedInjections({ tokens, optional }: Marks = NONE): Injection[] {
  return [...tokens]
    .filter(([index, { kind }]) => kind !== 'unknown' && !optional.includes(index))
    .map(([index, token]) => ({
      name: token.name,
      site: 'parameter',
      index,
      token,
      explicit: true,
      optional: false,
      forwardRef: false,
    }));
}
