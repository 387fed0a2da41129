// Answers that are kept for as long as what they read is the same. A computation rests on each input
// that it reads, and on all that the kept answers which it uses rest on.

/** An input's check, or what several rest on together. */
interface Basis {
  /** Absent once it no longer holds. */
  parts: (() => boolean) | readonly Basis[] | undefined;
  checkedIn: number;
  /** The last computation that rested on it. */
  usedBy: number;
}

export interface Kept<Value> {
  readonly value: Value;
  /** Absent where it read no input. */
  readonly basis: Basis | undefined;
}

let revision = 0;
let started = 0;
/** The innermost computation, or 0. */
let running = 0;
/** What the running computations rest on, the innermost one's last. */
const used: Basis[] = [];

/** To be called when an input has changed. Until then no answer is checked again. */
export function nextRevision(): void {
  revision++;
}

/** The running computation holds only while this does. */
export function restOn(check: () => boolean): void {
  if (running !== 0) use({ parts: check, checkedIn: revision, usedBy: 0 });
}

/** Rests on the answer alone, and not on all that was read to find it. */
export function restOnAnswer<Answer>(
  ask: () => Answer,
  isSame: (then: Answer, now: Answer) => boolean,
): Answer {
  const find = (): Kept<Answer> => keep(ask, undefined);
  let last = unnoticed(find);
  const answer = last.value;
  if (last.basis) restOn(() => reuses(last) || isSame(answer, (last = find()).value));
  return answer;
}

/** Whether it may be used. The running computation then rests on it. */
export function reuses<Value>(kept: Kept<Value> | undefined): kept is Kept<Value> {
  if (kept === undefined) return false;
  const { basis } = kept;
  if (basis === undefined) return true;
  if (!holds(basis)) return false;
  use(basis);
  return true;
}

export function keep<Key, Value>(compute: (key: Key) => Value, key: Key): Kept<Value> {
  const outer = running;
  const start = used.length;
  let value: Value;
  let basis: Basis | undefined;
  running = ++started;
  try {
    value = compute(key);
  } finally {
    running = outer;
    if (used.length === start + 1) basis = used.pop();
    else if (used.length > start)
      basis = { parts: used.splice(start), checkedIn: revision, usedBy: 0 };
    if (basis) use(basis);
  }
  return { value, basis };
}

function use(basis: Basis): void {
  if (running === 0 || basis.usedBy === running) return;
  basis.usedBy = running;
  used.push(basis);
}

function holds(basis: Basis): boolean {
  const { parts } = basis;
  if (parts !== undefined && basis.checkedIn !== revision) {
    basis.checkedIn = revision;
    if (!(typeof parts === 'function' ? unnoticed(parts) : parts.every(holds)))
      basis.parts = undefined;
  }
  return basis.parts !== undefined;
}

function unnoticed<Result>(work: () => Result): Result {
  const outer = running;
  running = 0;
  try {
    return work();
  } finally {
    running = outer;
  }
}
