import {
  behavioursIn,
  defineRule,
  groupBy,
  isActiveOn,
  memoize,
  uniqueBy,
  writes,
  type Guard,
} from '../../../lib/rule-api';
import { routeNameOf } from '../../support/names';
import { presetTestOf } from '../../support/preset';
import { listOf } from '../../support/words';

/** What every request has before any guard, though a guard may replace it. */
const BUILT_IN = new Set([
  'body',
  'cookies',
  'headers',
  'ip',
  'method',
  'params',
  'query',
  'session',
  'url',
]);

export const noGuardBeforeAuth = defineRule({
  meta: {
    id: 'correctness/no-guard-before-auth',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    description: 'A guard reads the user before the guard that sets it has run.',
    help: 'Bind the authenticating guard first. Global guards run before those of a controller.',
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    const behaviours = behavioursIn(app, context);
    const presetTest = memoize((property: string) => presetTestOf(context, property));
    const sets = ({ binding }: Guard, property: string): boolean => {
      const { setsUser, uses } = behaviours.of(binding);
      return (
        (setsUser && property === 'user') ||
        uses.some((use) => use.property && writes(use, property))
      );
    };

    const faults = app.model.handlers.flatMap((handler) => {
      const guards = codebase.guardsOf(app, handler);
      if (guards.length < 2 || !app.knowsEnhancersOf(handler, 'guard')) return [];
      return guards.slice(0, -1).flatMap((guard, index) => {
        const behaviour = behaviours.of(guard.binding);
        const reads = behaviour.uses.filter(
          ({ part, how }) => part === 'request' && how !== 'written',
        );
        return uniqueBy(reads, ({ property }) => property).flatMap((read) => {
          const { property } = read;
          if (!property || BUILT_IN.has(property)) return [];
          const setter = guards.slice(index + 1).find((one) => sets(one, property));
          if (!setter || !isActiveOn(behaviour, handler) || presetTest(property)(handler))
            return [];
          const mayBeSet = guards
            .slice(0, index + 1)
            .some((one) => behaviours.of(one.binding).opaque || sets(one, property));
          return mayBeSet ? [] : [{ handler, guard, setter, read }];
        });
      });
    });
    for (const group of groupBy(faults, ({ guard, setter }) =>
      JSON.stringify([guard.name, guard.binding.at, setter.name]),
    ).values()) {
      const { guard, setter, read } = group[0]!;
      const routes = listOf(
        new Set(group.map(({ handler }) => routeNameOf(app, handler))),
        'and',
        3,
      );
      report(guard.binding, {
        message: `${guard.name} reads request.${read.property} before ${setter.name} has set it, so it is undefined on ${routes}.`,
        help:
          guard.binding.level === setter.binding.level
            ? `Put ${setter.name} before ${guard.name}.`
            : `Bind both in one place, as in @UseGuards(${setter.name}, ${guard.name}): ${guard.binding.level} guards run before ${setter.binding.level} guards.`,
        related: [
          { at: read.at, note: 'read here' },
          { at: setter.binding.at, note: 'runs later' },
        ],
      });
    }
  },
});
