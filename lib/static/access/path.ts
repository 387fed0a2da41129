import { MISSING, Unknown, type Datum, type Origin } from './data';

const MAX_PATHS = 150;
/** An outcome is often settled early. Further paths can then only tell what else the code reads and sets. */
const PATHS_PER_ROUND = 12;
const MAX_STEPS = 4000;
const MAX_STEPS_IN_ALL = 15_000;
const TOO_LONG = new Error('The tried code ran too long');

/** All that a verdict depends on, besides the code and the kind of handler. */
export class Asked {
  /** The metadata keys. */
  readonly keys = new Set<string>();
  readonly credentials = new Set<string>();
  otherHeaders = false;
  method = false;
}

/** One way through a piece of code: an answer to each condition that cannot be decided. */
export class Path {
  readonly choices: { readonly origin: Origin; readonly answer: boolean }[] = [];
  readsCredentials = false;
  /** Code that cannot be read got the request or a credential, and may have refused it. */
  losesCaller = false;
  /** Code that cannot be read got a callback, and may run it. */
  losesCallback = false;

  steps = 0;

  constructor(
    private readonly answers: boolean[],
    /** What any path of the trial has asked about the handler and the caller. */
    readonly asked: Asked,
  ) {}

  choose(origin?: Origin): boolean {
    const answer = (this.answers[this.choices.length] ??= true);
    this.choices.push({ origin, answer });
    return answer;
  }

  isTrue(datum: Datum): boolean {
    if (datum instanceof Unknown) return (datum.truth ??= this.choose(datum.origin));
    return datum !== MISSING && Boolean(datum);
  }

  step(): void {
    if (++this.steps > MAX_STEPS) throw TOO_LONG;
  }
}

/** Runs it once for each path. `complete` is false when there are too many, they are too long, or it stopped as settled. */
export function explore<Result>(
  asked: Asked,
  run: (path: Path) => Result,
  isSettled: (results: readonly Result[]) => boolean,
): {
  readonly results: readonly Result[];
  readonly complete: boolean;
} {
  const results: Result[] = [];
  const answers: boolean[] = [];
  for (let steps = 0; results.length < MAX_PATHS && steps < MAX_STEPS_IN_ALL;) {
    const path = new Path(answers, asked);
    try {
      results.push(run(path));
      steps += path.steps;
    } catch (error) {
      if (error === TOO_LONG || error instanceof RangeError) break;
      throw error;
    }
    const last = answers.lastIndexOf(true);
    if (last < 0) return { results, complete: true };
    if (results.length % PATHS_PER_ROUND === 0 && isSettled(results)) break;
    answers.splice(last, Infinity, false);
  }
  return { results, complete: false };
}
