import { elementsOf } from '../../../lib/libraries/arguments';
import { strategyOptionsOf } from '../../../lib/libraries/aspects/requests';
import { strategyCall } from '../../../lib/libraries/aspects/strategies';
import {
  behavioursIn,
  defineRule,
  groupBy,
  locationKey,
  once,
  strategyOf,
  stringOf,
} from '../../../lib/rule-api';
import type { Codebase, Guard } from '../../../lib/rule-api';
import { handlerNamesOf, makerOf } from '../../support/enhancers';

export const noThrottlerAfterLogin = defineRule({
  meta: {
    id: 'security/no-throttler-after-login',
    category: 'security',
    severity: 'warning',
    impact: 'defect',
    description:
      'A rate limiter runs after the guard that checks a password, so wrong guesses are not counted.',
    help: 'Bind the rate limiter first.',
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    const behaviours = behavioursIn(app, context);
    const logins = once(() => passwordStrategiesIn(codebase));
    const faults = app.model.handlers.flatMap((handler) => {
      const guards = codebase.guardsOf(app, handler);
      if (guards.length < 2 || !app.knowsEnhancersOf(handler, 'guard')) return [];
      const checksPassword = ({ binding }: Guard): boolean => {
        const { job, authenticates, admitsAnonymous, uses } = behaviours.of(binding);
        if (job !== 'authenticates')
          return authenticates && uses.some(({ property }) => property === 'body');
        const given = strategyCall(makerOf(codebase, handler, binding), 'guard')?.args[0]?.value;
        const names = given?.kind === 'array' ? elementsOf(given) : [given];
        return !admitsAnonymous && names.some((name) => logins().includes(stringOf(name) ?? ''));
      };
      const index = guards.findIndex(({ binding }) => behaviours.of(binding).limitsRate);
      const login = guards.slice(0, Math.max(index, 0)).find(checksPassword);
      return login ? { handler, login, limiter: guards[index]! } : [];
    });
    for (const group of groupBy(
      faults,
      ({ limiter: { binding } }) => binding.at && locationKey(binding.at),
    ).values()) {
      const { login, limiter } = group[0]!;
      report(limiter.binding, {
        message: `${limiter.name} runs after ${login.name}, so a wrong password is refused before it is counted, and guesses at ${handlerNamesOf(app, group)} are never limited.`,
        help:
          login.binding.level === limiter.binding.level
            ? `Put ${limiter.name} before ${login.name}.`
            : `Bind both in one place, as in @UseGuards(${limiter.name}, ${login.name}).`,
        related: [{ at: login.binding.at, note: 'runs first' }],
      });
    }
  },
});

/** Behind a token's guard, a limiter counts for each user, which is often meant. */
function passwordStrategiesIn({ classes }: Codebase): string[] {
  return classes
    .filter(
      ({ foreignBase }) =>
        strategyOptionsOf(strategyCall(foreignBase, 'base')?.args[0]?.value)?.fieldOption,
    )
    .flatMap((declaration) => strategyOf(declaration)?.name ?? []);
}
