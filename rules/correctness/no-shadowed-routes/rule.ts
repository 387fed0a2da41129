import { defineRule, uniqueBy, type App, type HandlerNode } from '../../../lib/rule-api';
import { moveFix } from './move-fix';

export const noShadowedRoutes = defineRule({
  meta: {
    id: 'correctness/no-shadowed-routes',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'An earlier route takes every request meant for this one.',
    help: 'Register the more specific route first.',
  },
  checkApp(context) {
    const { app, report } = context;
    const { routing } = app;
    const faults = app.servedRoutes.flatMap((route) => {
      const shadow = routing.shadowOf(route);
      const isFault = shadow && shadow.handler !== route.handler && !routing.duplicateOf(route);
      return isFault ? [{ route, shadow }] : [];
    });
    for (const { route, shadow } of uniqueBy(faults, (fault) => fault.route.handler)) {
      const qualifier = shadow.name === route.name ? ', for any version or host,' : '';
      const [hidden, first] = [app.handler(route.handler), app.handler(shadow.handler)];
      report(route, {
        message: `${route.name} never runs: ${shadow.name}${qualifier} is registered first and matches it.`,
        help: helpFor(app, hidden, first),
        fix: moveFix(context, hidden, first),
        related: [{ at: shadow.at, note: 'matched here first' }],
      });
    }
  },
});

function helpFor(app: App, hidden: HandlerNode, first: HandlerNode): string {
  if (hidden.provider === first.provider) return `Move ${hidden.method}() above ${first.method}().`;
  const [module, firstModule] = [app.module(hidden.module), app.module(first.module)];
  const [controller, firstController] = [app.classOf(hidden)?.name, app.classOf(first)?.name];
  if (module === firstModule) {
    return `List ${controller} before ${firstController} in the controllers of ${module.name}.`;
  }
  const move = `ove ${hidden.method}() into ${firstController}, above ${first.method}().`;
  // A module's own controllers are registered before those of the modules it imports.
  const importsIt =
    firstModule.id === app.model.root ||
    firstModule.imports.some((one) => one.module === module.id);
  return importsIt ? `M${move}` : `Import ${module.name} before ${firstModule.name}, or m${move}`;
}
