type Ask<Answer> = (question: string) => Answer;

/** What a computation was told, so that it can be kept for as long as it would be told the same. */
export class Answers<Asker> {
  private readonly checks: ((asker: Asker) => boolean)[] = [];

  /** `asker` may be replaced by one for which the answers hold. */
  constructor(public asker: Asker) {}

  /** Asks on the computation's behalf, and takes note. An answer is plain data, or an error. */
  noting<Answer>(ask: (asker: Asker, question: string) => Answer): Ask<Answer> {
    const noted = new Map<string, Outcome<Answer>>();
    return (question) => {
      const outcomeFrom = (asker: Asker): Outcome<Answer> => outcomeOf(() => ask(asker, question));
      const then = outcomeFrom(this.asker);
      const earlier = noted.get(question);
      if (!earlier || !isSame(earlier, then)) {
        noted.set(question, then);
        this.checks.push((later) => isSame(then, outcomeFrom(later)));
      }
      if ('error' in then) throw then.error;
      return then.answer;
    };
  }

  holdFor(asker: Asker): boolean {
    return this.checks.every((check) => check(asker));
  }
}

type Outcome<Answer> = { readonly answer: Answer } | { readonly error: unknown };

function outcomeOf<Answer>(ask: () => Answer): Outcome<Answer> {
  try {
    return { answer: ask() };
  } catch (error) {
    return { error };
  }
}

function isSame(then: Outcome<unknown>, now: Outcome<unknown>): boolean {
  if ('error' in then) return 'error' in now && String(then.error) === String(now.error);
  if ('error' in now) return false;
  return then.answer === now.answer || JSON.stringify(then.answer) === JSON.stringify(now.answer);
}
