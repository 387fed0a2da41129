import { baseNamed, knowsBasesOf } from '../../libraries/aspects/bases';
import { GENERATED_CLIENTS } from '../../libraries/aspects/data-access';
import { createApp } from '../../model/app';
import type { AppModel, Unknown } from '../../model/app-model';
import { once } from '../../model/collections';
import type { Injection } from '../../model/modules';
import { UNKNOWN_TOKEN, type Token } from '../../model/token';
import type { SourceClass } from '../codebase/declarations';
import { writtenNameOf } from '../codebase/decorators';
import { specToken } from '../codebase/tokens';
import { libraryNameOf, type Value } from '../codebase/value';
import { packageOf } from './gaps';
import type { AppReader } from './reader';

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

/** Those of the class's base. A generated client has none, though its file may be missing. */
export function inheritedMarksOf({ codebase }: AppReader, heir: SourceClass): Marks | undefined {
  const marks = marksOf(heir.foreignBase);
  if (marks) return marks;
  const { file, id } = heir.lineage.at(-1)!;
  const parent = codebase.names.factsOf(file)?.classes.find((one) => one.id === id)?.parent;
  return parent && GENERATED_CLIENTS.has(writtenNameOf(parent)) ? NONE : undefined;
}

/** The missing dependencies that are no fault only because a base class cannot be read. */
export function unknownsOfBases(model: AppModel): Unknown[] {
  const app = once(() => createApp(model));
  return model.providers.flatMap((provider) =>
    provider.injections
      .filter(
        ({ uncertain, optional, token }) =>
          uncertain &&
          !optional &&
          app().wiring.resolve(provider.module, token).status === 'missing',
      )
      .map(({ token, at }) => ({
        reason: `${app().classOf(provider)?.name} cannot see ${token.name}, unless its base class changes what is injected`,
        at,
      })),
  );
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
