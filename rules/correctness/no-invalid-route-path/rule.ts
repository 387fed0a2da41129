import { mayPredateNest11 } from '../../../lib/libraries/aspects/versions';
import { defineRule, uniqueBy } from '../../../lib/rule-api';
import { rejectedOptionsOf } from './library-paths';
import { modernPathOf } from './modern-path';

export const noInvalidRoutePath = defineRule({
  meta: {
    id: 'correctness/no-invalid-route-path',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'file',
    description: 'The installed router rejects a path, so the app does not start.',
    help: "Write the path in the syntax of the app's router.",
  },
  checkApp(context) {
    const { app, environment, report } = context;
    const { model, routing } = app;
    const leastMajor = mayPredateNest11(environment) ? 10 : 11;
    const usesFastify = model.settings.adapter === 'fastify';
    const consequence = `the app does not start${model.nestMajor === undefined && !usesFastify ? ' on Nest 11 or later' : ''}`;

    const rejected = app.servedRoutes.filter((route) => routing.rejectionOf(route, leastMajor));
    for (const route of uniqueBy(rejected, ({ handler }) => handler)) {
      report(route, {
        message: `The router rejects ${route.name}, so ${consequence}: ${routing.rejectionOf(route, leastMajor)}.`,
        help: usesFastify
          ? 'On Fastify, put a bare * or an optional :name? only at the end of the path.'
          : helpFor(route.path),
        fatal: model.kind === 'http' && app.isAlwaysLoaded(app.handler(route.handler)),
      });
    }

    if (!app.servesHttp) return;
    for (const { path, at, option, rejection, isReadAtStart, isCertain } of rejectedOptionsOf(
      context,
    )) {
      const outcome = isReadAtStart
        ? 'the app does not start'
        : 'a GET that no route or file answers fails with 500';
      report(at, {
        message: `The router rejects '${path}' in ${option}, so ${outcome}: ${rejection}.`,
        help: helpFor(path),
        cause: { message: `The router rejects these paths in ${option}, so ${outcome}.` },
        subject: path,
        fatal: isReadAtStart && isCertain,
      });
    }

    const targets = [
      ...model.settings.prefixExclusions.map((target) => ({ target, binding: undefined })),
      ...model.middleware.flatMap((binding) =>
        [...binding.paths, ...binding.excluded].map((target) => ({ target, binding })),
      ),
    ];
    for (const { target, binding } of targets) {
      const rejection = routing.rejectionOfTarget(target, leastMajor);
      if (!rejection) continue;
      report(target.at ? target : (binding ?? model), {
        message: `Nest rejects the ${binding ? 'middleware path' : 'prefix exclusion'} '${target.path}', so ${consequence}: ${rejection}.`,
        help: helpFor(target.path),
        subject: target.path,
        fatal: model.kind === 'http' && (!binding || app.isMetAtBoot(app.module(binding.module))),
      });
    }
  },
});

function helpFor(path: string): string | undefined {
  const modern = modernPathOf(path);
  if (modern === undefined) return undefined;
  const check = /:\w+\(/.test(path) ? ', and check the parameter with a pipe' : '';
  return `Write '${path}' as '${modern}'${check}.`;
}
