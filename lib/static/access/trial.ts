import type { AccessGuard } from '../../model/access';
import type { HandlerNode } from '../../model/handlers';
import type { ClassId } from '../../model/token';
import { awaited, isNullish, THROWN, Unknown, type Datum } from './data';
import { exchangeOf, type Caller, type Exchange } from './exchange';
import { Asked, explore, type Path } from './path';
import { Project, type Setting } from './project';

/** A guard or a middleware, to be run. */
export interface Check {
  readonly name: string;
  readonly boundTo: AccessGuard['boundTo'];
  readonly class?: ClassId;
  /** The same for two that behave alike. */
  readonly id: string;
  /** False when it may not run for the handler. */
  readonly isCertain: boolean;
  make(project: Project): Datum;
}

export interface Verdict {
  /** What it does to a request without credentials. */
  readonly stranger: 'passes' | 'refused' | 'unknown';
  /** It refuses some callers who have signed in. */
  readonly restricts: boolean;
  readonly asked: Asked;
  /** The members of a stranger's request that it may give a value. */
  readonly prepares: readonly string[];
}

interface Ending {
  readonly path: Path;
  readonly passes: boolean;
  readonly prepares: readonly string[];
}

const SOUNDS_LIKE_AUTH = /auth(?!or(?!i))|jwt|token|api-?key|protect|signature|clerk|permission/i;

/** Runs the check for a stranger and for a caller who has signed in, along every path. */
export function tryCheck(
  check: Check,
  handler: HandlerNode,
  prepared: readonly string[],
  setting: Setting,
): Verdict {
  const isMiddleware = check.boundTo === 'middleware';
  const asked = new Asked();
  const tryAs = (
    isSignedIn: boolean,
    isSettled: (endings: readonly Ending[]) => boolean,
  ): ReturnType<typeof explore<Ending>> => {
    const run = (sendsHeaders: boolean): ReturnType<typeof explore<Ending>> =>
      explore(
        asked,
        (path) => endingOf(path, check, handler, { isSignedIn, sendsHeaders, prepared }, setting),
        isSettled,
      );
    // A header that anyone can send is no protection.
    const bare = run(false);
    return !asked.otherHeaders || bare.results.some(({ passes }) => passes) ? bare : run(true);
  };
  const isSuspect = (endings: readonly Ending[]): boolean =>
    SOUNDS_LIKE_AUTH.test(check.name) || endings.some(({ path }) => path.readsCredentials);
  /** Some strangers pass, and whether one does may depend on who it is. */
  const isUndecided = (strangers: readonly Ending[], all = strangers): boolean =>
    strangers.some(({ passes }) => passes) &&
    (strangers.some(({ path }) => path.losesCaller) ||
      (strangers.some(({ passes }) => !passes) &&
        // A feature flag, say, is the same for every caller.
        (isSuspect(all) ||
          all.some(({ path }) => path.choices.some(({ origin }) => origin === 'request')))));
  const { results: strangers, complete } = tryAs(false, isUndecided);
  // Code that never asks for a credential treats both callers alike.
  const members =
    complete && asked.credentials.size === 0
      ? strangers
      : tryAs(true, (some) =>
          // A refusal is judged by the passing paths on both sides of it.
          refusesSomeUsers(some.slice(0, some.findLastIndex(({ passes }) => passes) + 1)),
        ).results;
  const all = [...strangers, ...members];

  const judge = (): Verdict['stranger'] => {
    if (isMiddleware && !isSuspect(all)) return 'passes';
    if (!complete || isUndecided(strangers, all)) return 'unknown';
    if (strangers.some(({ passes }) => passes)) return 'passes';
    // Code that refuses everyone has more likely been misread.
    return members.some(({ passes }) => passes) && !strangers.some(mayGoOn) ? 'refused' : 'unknown';
  };
  const mayGoOn = ({ path }: Ending): boolean => isMiddleware && path.losesCallback;
  const stranger = judge();
  return {
    stranger: stranger === 'refused' && !check.isCertain ? 'unknown' : stranger,
    restricts: check.isCertain && refusesSomeUsers(members),
    asked,
    prepares: [...new Set(strangers.flatMap(({ prepares }) => prepares))],
  };
}

/** Whether a refusal parts from the last path that passes at a condition about the user. */
function refusesSomeUsers(endings: readonly Ending[]): boolean {
  const passing = endings.filter(({ passes }) => passes).map(({ path }) => path.choices);
  return endings.some(({ passes, path: { choices } }) => {
    if (passes) return false;
    const partings = passing.map((other) =>
      choices.findIndex(({ answer }, at) => answer !== other[at]?.answer),
    );
    return choices[Math.max(...partings)]?.origin === 'user';
  });
}

function endingOf(
  path: Path,
  check: Check,
  handler: HandlerNode,
  caller: Caller,
  setting: Setting,
): Ending {
  const exchange = exchangeOf(path, caller, handler);
  const project = new Project(path, exchange, setting);
  let passes = false;
  try {
    const made = check.make(project);
    passes =
      check.boundTo === 'middleware'
        ? callsNext(made, project, path, exchange)
        : path.isTrue(
            awaited(
              project.interpreter.call(project.interpreter.member(made, 'canActivate'), [
                exchange.context,
              ]),
            ),
          );
  } catch (error) {
    if (error !== THROWN) throw error;
  }
  const prepares = [...exchange.request.written].flatMap(([key, value]) =>
    isNullish(value) ? [] : key,
  );
  return { path, passes, prepares: passes ? prepares : [] };
}

function callsNext(
  made: Datum,
  { interpreter }: Project,
  path: Path,
  { request }: Exchange,
): boolean {
  let isCalled = false;
  const next = ([error]: readonly Datum[]): undefined => void (isCalled ||= !path.isTrue(error));
  const use = typeof made === 'function' ? made : interpreter.member(made, 'use');
  awaited(interpreter.call(use, [request, new Unknown(undefined, true), next]));
  return isCalled;
}
