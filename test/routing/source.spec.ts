import { version } from '@nestjs/core/package.json';
import fc from 'fast-check';
import { scanInMemory } from '../../lib/engine/scan-memory';
import { createRouting } from '../../lib/model/routing/routing';
import { noDuplicateRoutes, noInvalidRoutePath, noShadowedRoutes } from '../../rules/correctness';
import { observe } from './observe';
import { modelOf, routeTables, sourceOf } from './tables';

const major = parseInt(version, 10);
const rules = [noDuplicateRoutes, noInvalidRoutePath, noShadowedRoutes];

it('finds from source what real Nest shows: whether it boots, and which handlers answer', async () => {
  const met = { failed: 0, unreachable: 0, reachable: 0 };
  await fc.assert(
    fc.asyncProperty(routeTables, async (table) => {
      const files = {
        'src/main.ts': sourceOf(table, major),
        'package.json': JSON.stringify({ dependencies: { '@nestjs/core': version } }),
      };
      const { report, apps } = await scanInMemory({ files, rules });
      const { error, result: answers } = await observe(table, major);
      expect(report.ruleErrors).toEqual([]);
      expect(report.diagnostics.some(({ fatal }) => fatal)).toBe(error !== undefined);
      if (!answers) return void met.failed++;

      const [app] = apps;
      const routing = createRouting(app);
      expect(app.routes.map(({ name }) => name)).toEqual(
        modelOf(table, major).routes.map(({ name }) => name),
      );
      const answered = new Set(answers.map(({ handler }) => handler));
      for (const handler of app.handlers) {
        const routes = routing.routesOf(handler.id);
        const isAccused = report.diagnostics.some(({ line }) => line === handler.at?.line);
        const isHidden = routes.every((route) => routing.shadowOf(route));
        if (!isHidden && (isAccused || !isPlain(table))) continue;
        met[isHidden ? 'unreachable' : 'reachable']++;
        expect([handler.name, answered.has(handler.name), isAccused]).toEqual([
          handler.name,
          !isHidden,
          isHidden,
        ]);
      }
    }),
    { seed: 3, numRuns: 150 },
  );
  expect(Math.min(...Object.values(met))).toBeGreaterThan(5);
});

/**
 * Several routes together can take all that is meant for another, which is not reported. That needs
 * versions in a header, or a path with optional parts.
 */
function isPlain({ versioning, controllers }) {
  const handlers = controllers.flatMap((controller) => controller.handlers);
  return versioning?.type !== 'header' && handlers.every(({ path }) => !/[*{?]/.test(path));
}
