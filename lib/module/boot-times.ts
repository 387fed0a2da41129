/** A call held the thread from `start` until it `returned`. Lists are in the order of `start`. */
export interface Span {
  readonly start: number;
  readonly returned: number;
  readonly end: number;
}

interface Timed {
  readonly start: number;
  readonly ms: number;
}

/** A wait that ends this soon after other code gave the thread back was held up by that code. */
const CATCH_UP_MS = 100;

/** Below this, a step decides nothing that a reader could act on. */
const CRITICAL_MS = 1;

/** A call's time, without that of the calls which kept it from finishing by blocking the thread. */
export function ownMs(spans: readonly Span[], index: number): number {
  const { start, returned, end } = spans[index]!;
  if (end === returned) return end - start;
  let blocked = 0;
  for (let later = spans.length - 1; later > index; later--) {
    const other = spans[later]!;
    if (other.returned > end || other.start < returned) continue;
    if (end - other.returned - blocked > CATCH_UP_MS) break;
    blocked += other.returned - other.start;
  }
  return Math.max(end - start - blocked, 0);
}

/** From the step that ended last, back through the one that ended last before each began. */
export function criticalChain(steps: readonly Timed[]): Set<Timed> {
  const chain = new Set<Timed>();
  let before = Infinity;
  for (const step of steps.toSorted((a, b) => b.start + b.ms - (a.start + a.ms))) {
    if (step.start + step.ms > before || step.ms < CRITICAL_MS) continue;
    chain.add(step);
    before = step.start;
  }
  return chain;
}

/** How long at least one call was under way. */
export function coveredMs(spans: readonly Span[]): number {
  let covered = 0;
  let reached = -Infinity;
  for (const { start, end } of spans) {
    covered += Math.max(end - Math.max(start, reached), 0);
    reached = Math.max(reached, end);
  }
  return covered;
}
