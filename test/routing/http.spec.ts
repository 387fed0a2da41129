import { version } from '@nestjs/core/package.json';
import fc from 'fast-check';
import { ALL_SETTINGS, DEFAULT_SETTINGS } from '../../lib/model/app-model';
import { finalRoutes } from '../../lib/model/routing/final-routes';
import { createRouting } from '../../lib/model/routing/routing';
import { compareWithNest } from './agreement';
import { modelOf, routeTables } from './tables';

it('agrees with real HTTP on what boots, who answers and which middleware runs', async () => {
  const met = new Set<string>();
  await fc.assert(
    fc.asyncProperty(routeTables, async (table) => {
      for (const one of await compareWithNest(table, parseInt(version, 10))) met.add(one);
    }),
    { seed: 1, numRuns: 80 },
  );
  expect([...met].toSorted().join(' ')).toBe(
    'clash duplicate express fastify middleware rejected shadow',
  );
});

it('accuses no handler, with settings hidden, that it would not accuse knowing them', () => {
  const accused = (model) => {
    const routing = createRouting(model);
    const boots = !model.routes.some(
      (route) => routing.rejectionOf(route) ?? routing.clashOf(route),
    );
    const lost = model.routes.filter(
      (route) => routing.duplicateOf(route) ?? routing.shadowOf(route),
    );
    return { boots, handlers: lost.map((route) => route.handler) };
  };
  let accusations = 0;
  fc.assert(
    fc.property(
      routeTables,
      fc.constantFrom(10, 11, 12),
      fc.boolean(),
      fc.subarray(ALL_SETTINGS.slice(0, 5)),
      (table, major, knowsMajor, unknown) => {
        const whole = modelOf(table, major);
        const hidden = Object.fromEntries(unknown.map((name) => [name, DEFAULT_SETTINGS[name]]));
        const partial = {
          ...whole,
          nestMajor: knowsMajor ? major : undefined,
          settings: { ...whole.settings, ...hidden, unknown },
        };
        const truth = accused(whole);
        const guess = accused({ ...partial, routes: finalRoutes(partial) });
        if (!truth.boots) return;
        accusations += guess.handlers.length;
        expect(guess.boots).toBe(true);
        expect(truth.handlers).toEqual(expect.arrayContaining(guess.handlers));
      },
    ),
    { seed: 1, numRuns: 1500 },
  );
  expect(accusations).toBeGreaterThan(50);
});
