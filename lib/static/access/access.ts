import { strategyCall, strangersOf } from '../../libraries/aspects/strategies';
import type { Access, AccessGuard } from '../../model/access';
import { memoize, once, uniqueBy } from '../../model/collections';
import type { HandlerId, HandlerNode, RouteNode } from '../../model/handlers';
import { keep, restOnAnswer, reuses, type Kept } from '../../model/kept';
import type { App } from '../../model/queries';
import { answersTo, strategyOf } from '../calls/strategies';
import type { Codebase } from '../codebase/declarations';
import { isExemption } from '../codebase/queries/guards';
import type { ReadText } from '../codebase/queries/inputs';
import { libraryExportOf } from '../codebase/value';
import { bodiesIn, type Bodies } from './bodies';
import { checksIn } from './checks';
import { marksOf, requirementOf, type Mark, type Marks } from './metadata';
import type { Asked } from './path';
import type { Setting } from './project';
import { tryCheck, type Check, type Verdict } from './trial';

export interface Sources {
  readonly codebase: Codebase;
  readonly readText: ReadText;
}

/** For a route or an entry point. Undefined for what no client calls, such as a job or a field resolver. */
export type AccessOf = (target: RouteNode | { readonly handler?: HandlerId }) => Access | undefined;

type Tried = Pick<Check, 'name' | 'boundTo'> & { readonly verdict: Verdict };

interface Known {
  /** That of the rule that is running. */
  readText: ReadText;
  readonly bodies: Bodies;
  readonly texts: Map<string, string | undefined>;
  readonly byModel: WeakMap<App['model'], Map<HandlerNode | RouteNode, Access>>;
  /** By check and kind of handler. */
  readonly trials: Map<string, Kept<Trial>[]>;
}

interface Trial {
  readonly told: string;
  readonly verdict: Verdict;
}

/** A codebase outlives an edit, so its answers hold only while the texts that they read do. */
const kept = new WeakMap<Codebase, Known>();

/** Make it anew in each run of a rule, which thereby depends on the texts that were read. */
export function accessIn(app: App, { codebase, readText }: Sources): AccessOf {
  const last = kept.get(codebase);
  const holds = last && [...last.texts].every(([file, text]) => readText(file) === text);
  const current = holds ? Object.assign(last, { readText }) : nothingKnown(codebase.root, readText);
  kept.set(codebase, current);
  const { bodies, byModel, trials } = current;
  const answers = byModel.get(app.model) ?? new Map<HandlerNode | RouteNode, Access>();
  byModel.set(app.model, answers);
  const admitsStrangers = strangersIn(codebase);
  const checksOf = checksIn(app, { codebase, bodies });

  // A client reaches one only through an operation, and by default Nest runs no guard for it.
  const fields = once(
    () =>
      new Set(
        codebase
          .entryPointsOf(app)
          .flatMap(({ name, id }) => (name.startsWith('Field ') ? id : [])),
      ),
  );

  const workOut = (handler: HandlerNode, route: RouteNode | undefined): Access => {
    const marks = marksOf(codebase, handler);
    const prepared: string[] = [];
    const tell = (asked: Asked): string => answerTo(asked, handler, marks, prepared);
    const tried = checksOf(handler, route).map((check): Tried => {
      const key = `${check.id} ${handler.kind}`;
      const ownKey = `${key} ${handler.id}`;
      const knownAs = (one: string): Kept<Trial>[] => trials.get(one)?.filter(reuses) ?? [];
      const fits = ({ value }: Kept<Trial>): boolean => value.told === tell(value.verdict.asked);
      // A check asks little, and so decides alike on most handlers.
      let trial = knownAs(key).find(fits) ?? knownAs(ownKey).find(fits);
      if (!trial) {
        trial = keep(() => {
          // Read again, so that the trial rests on the check's class and the handler's decorators.
          codebase.classById(check.class);
          const setting = { codebase, bodies, marks: marksOf(codebase, handler), admitsStrangers };
          const verdict = tryCheck(check, handler, prepared, setting);
          return { told: tell(verdict.asked), verdict };
        }, undefined);
        // Computed values are all spelled `?`, so such an answer says nothing of another handler.
        const given =
          check.boundTo === 'middleware' || check.boundTo === 'global' ? '' : check.name;
        const under = `${given}${trial.value.told}`.includes('?') ? ownKey : key;
        trials.set(under, [...knownAs(under), trial]);
      }
      const { verdict } = trial.value;
      prepared.push(...verdict.prepares);
      return { name: check.name, boundTo: check.boundTo, verdict };
    });
    return accessOf(tried, marks.all, doubtAbout(app, codebase, handler));
  };

  return (target) => {
    if (!target.handler) return undefined;
    const handler = app.handler(target.handler);
    if (handler.kind === 'graphql' && fields().has(handler.id)) return undefined;
    const routes = 'path' in target ? [target] : app.routing.routesOf(handler.id);
    const all = (routes.length > 0 ? routes : [undefined]).map((route) => {
      const key = route ?? handler;
      return answers.get(key) ?? answers.set(key, workOut(handler, route)).get(key)!;
    });
    return WEAKEST_FIRST.flatMap((level) => all.filter((one) => one.level === level))[0];
  };
}

function nothingKnown(root: string, readText: ReadText): Known {
  const texts: Known['texts'] = new Map();
  const bodies = bodiesIn(root, (file) => texts.set(file, known.readText(file)).get(file));
  const known: Known = { readText, texts, bodies, byModel: new WeakMap(), trials: new Map() };
  return known;
}

function answerTo(
  { keys, credentials, method }: Asked,
  { http }: HandlerNode,
  marks: Marks,
  prepared: readonly string[],
): string {
  let answer = `${method && http?.method} ${keys.size > 0 && marks.known}`;
  for (const { level, key, text } of marks.all)
    if (keys.has(key.id)) answer += `\n${level} ${key.id} ${text}`;
  for (const key of prepared) if (credentials.has(key)) answer += `\n${key}`;
  return answer;
}

const WEAKEST_FIRST = ['open', 'unknown', 'signed-in', 'restricted'] as const;

function accessOf(
  tried: readonly Tried[],
  marks: readonly Mark[],
  doubt: string | undefined,
): Access {
  const refusing = tried.find(({ verdict }) => verdict.stranger === 'refused');
  const unsure = tried.find(({ verdict }) => verdict.stranger === 'unknown');
  const restricting = tried.filter(({ verdict }) => verdict.restricts);
  const readBy = (checks: readonly Tried[]): Mark[] =>
    uniqueBy(marks.toReversed(), ({ level, key }) => level + key.id).filter(({ key }) =>
      checks.some(({ verdict }) => verdict.asked.keys.has(key.id)),
    );
  const isMark = ({ key, decorator }: Mark): boolean => isExemption(`${key.name} ${decorator}`);
  const guards = tried
    .map((one) => ({ name: one.name, boundTo: one.boundTo, effect: effectOf(one) }))
    .filter(({ boundTo, effect }) => boundTo !== 'middleware' || effect !== 'none');
  const requires = readBy(tried.filter((one) => effectOf(one) !== 'none'))
    .filter((mark) => !isMark(mark))
    .map(requirementOf)
    .sort((a, b) => (`${a.key}${a.values}` < `${b.key}${b.values}` ? -1 : 1));

  if (refusing) {
    const names = [...new Set(restricting.map(({ name }) => name))].join(' and ');
    const refuses = `${refusing.name} refuses a request without credentials`;
    if (names)
      return {
        level: 'restricted',
        guards,
        requires,
        reason: `${refuses}, and only some users pass ${names}.`,
      };
    return { level: 'signed-in', guards, requires, reason: `${refuses}.` };
  }
  if (unsure) {
    const reason = `Whether ${unsure.name} lets a request without credentials through cannot be told from the source.`;
    return { level: 'unknown', guards, requires, reason };
  }
  const opening = readBy(tried).find(
    (mark) => isMark(mark) && !/throttl|rate/i.test(mark.key.name) && mark.text !== 'false',
  );
  const open = { level: 'open', guards, requires: [] } as const;
  if (opening)
    return { ...open, openedBy: opening.decorator, reason: `@${opening.decorator}() opens it.` };
  if (doubt) return { level: 'unknown', guards, requires, reason: doubt };
  return {
    ...open,
    reason:
      guards.length > 0
        ? 'Its guards let a request without credentials through.'
        : 'It has no guard.',
  };
}

function effectOf({ verdict: { stranger, restricts } }: Tried): AccessGuard['effect'] {
  if (stranger === 'unknown') return 'unknown';
  return restricts ? 'restricts' : stranger === 'refused' ? 'authenticates' : 'none';
}

/** What else may stand before a handler that its known checks leave open. */
function doubtAbout(app: App, codebase: Codebase, handler: HandlerNode): string | undefined {
  if (app.model.kind === 'library') return 'No app is seen to load it, and one may add guards.';
  if (!app.knowsEnhancersOf(handler, 'guard'))
    return 'Code that cannot be followed may add a guard.';
  if (handler.kind === 'http' && !app.knows('middleware'))
    return 'Code that cannot be followed may add middleware.';
  const owner = codebase.classById(handler.class);
  const hook = ['handleConnection', 'afterInit'].find((name) => owner?.findMethod(name));
  return handler.kind === 'websocket' && hook ? `${hook}() may refuse the connection.` : undefined;
}

function strangersIn(codebase: Codebase): Setting['admitsStrangers'] {
  const lenient = once(() =>
    codebase.classes.flatMap((one) => {
      const [strategy] = strategyCall(one.foreignBase, 'base')?.args ?? [];
      if (!strategy) return [];
      const from = libraryExportOf(strategy.value)?.package;
      const isOwn = from === undefined || one.findMethod('authenticate');
      const strangers = (from && strangersOf(from)) ?? (isOwn ? 'maybe' : undefined);
      return strangers ? { ...strategyOf(one), strangers } : [];
    }),
  );
  const ofName = memoize((name: unknown) => {
    const named = lenient().filter((one) => typeof name === 'string' && answersTo(one, name));
    if (named.some(({ strangers }) => strangers === 'admitted')) return true;
    const mayBeIt = lenient().some(
      (one) => typeof name !== 'string' || !(one.name ?? one.likelyNames),
    );
    return named.length > 0 || mayBeIt ? undefined : false;
  });
  return (names) => {
    const answers = [names].flat().map((name) => restOnAnswer(() => ofName(name), Object.is));
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
  };
}
