import type { AnyRule } from '../../engine/rule/rule';
import { memoizeWeakly } from '../../model/collections';
import { messageOf } from '../../model/errors';
import type { LoadedRules } from './load-rule';

/** A loop that reports would fill the tab's memory long before the time limit. */
const MAX_REPORTS = 5000;

type Step = (...args: unknown[]) => unknown;

/** The same rules with their reports capped, their errors placed, and their reads told to `onRead`. */
export function supervise(
  { rules, placeOf }: LoadedRules,
  onRead: (file: string) => void,
): AnyRule[] {
  let reports = 0;
  const before: Readonly<Record<PropertyKey, Step | undefined>> = {
    readText: (file) => onRead(String(file)),
    report() {
      if (++reports > MAX_REPORTS) throw new Error(`The Lab takes at most ${MAX_REPORTS} reports.`);
    },
  };
  const watch = memoizeWeakly(
    (context: object) =>
      new Proxy(context, {
        get(target, key) {
          const value: unknown = Reflect.get(target, key);
          if (typeof value !== 'function') return value;
          return (...args: unknown[]): unknown => {
            if (Object.hasOwn(before, key)) before[key]?.(...args);
            return value.apply(target, args);
          };
        },
      }),
  );

  // A line keeps its first error, so that the scan counts it once whatever each file adds to it.
  const errors = new Map<string, Error>();
  const fail = (error: unknown): never => {
    const place = placeOf(error);
    if (!place) throw error;
    if (!errors.has(place)) errors.set(place, new Error(`${place}: ${messageOf(error)}`));
    throw errors.get(place);
  };
  const wrap = (step: Step): Step =>
    function (this: unknown, ...args) {
      // The context is every step's last argument.
      const watched = args.map((arg, index) =>
        index === args.length - 1 && arg && typeof arg === 'object' ? watch(arg) : arg,
      );
      try {
        const result = step.apply(this, watched);
        return result instanceof Promise ? result.catch(fail) : result;
      } catch (error) {
        return fail(error);
      }
    };
  const wrapEach = (visitors: object): object =>
    Object.fromEntries(Object.entries(visitors).map(([kind, step]) => [kind, wrap(step as Step)]));

  return rules.map((rule) => {
    const steps: PropertyDescriptorMap = {};
    for (const key of ['check', 'judge', 'checkApp', 'createState'] as const)
      if (rule[key]) steps[key] = { value: wrap(rule[key] as Step) };
    for (const key of ['visitors', 'compilerVisitors'] as const)
      if (rule[key]) steps[key] = { value: wrapEach(rule[key]) };
    return Object.create(rule, steps) as AnyRule;
  });
}
