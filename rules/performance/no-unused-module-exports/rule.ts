import { defineRule, groupBy, isPublic, meantIdOf } from '../../../lib/rule-api';
import type { App, ModuleNode } from '../../../lib/rule-api';

export const noUnusedModuleExports = defineRule({
  meta: {
    id: 'performance/no-unused-module-exports',
    category: 'performance',
    severity: 'info',
    impact: 'convention',
    scope: 'project',
    tags: ['module-graph'],
    description: 'A module exports a provider that no other module injects.',
    help: 'Remove it from `exports`.',
  },
  judge(context) {
    const { apps, codebase, report } = context;
    if (codebase.hasUnreadFiles) return;
    const usage = codebase.usageIn(apps);
    const requests = groupBy(
      apps.flatMap((app) =>
        app.model.providers.flatMap(({ module, injections }) =>
          injections.map(({ token }) => ({ id: meantIdOf(token), by: app.module(module).class })),
        ),
      ),
      ({ id }) => id,
    );
    const instances = apps.flatMap((app) => app.model.modules.map((module) => ({ app, module })));
    const exposed = new Set(apps.flatMap(seenByUnknownConsumers));
    for (const [id, group] of groupBy(instances, ({ module }) => module.class)) {
      const declaration = codebase.classById(id);
      const { app, module } = group[0]!;
      if (!declaration || module.placeholder || module.exports.length === 0) continue;
      const hasAudience = group.some(
        (one) => one.module.global || one.app.wiring.importersOf(one.module.id).length > 0,
      );
      if (!hasAudience || group.some((one) => exposed.has(one.module))) continue;
      if (isPublic(context, declaration)) continue;
      for (const { token, name, at } of module.exports) {
        const isProvider = app.wiring
          .providersOf(module.id)
          .some((one) => one.role === 'provider' && one.token.id === token.id);
        if (!isProvider || requests.get(token.id)?.some(({ by }) => by !== id)) continue;
        // A library's module or base class may ask for a token that is not the project's class.
        const exported = codebase.classById(token.id);
        if (
          exported
            ? usage.isHandedOn(exported) || isPublic(context, exported)
            : token.package || usage.isHandedOn(declaration) || module.global
        )
          continue;
        report(declaration, {
          subject: `${module.name}.${name}`,
          message: `${module.name} exports ${name}, but no other module injects it.`,
          help: `Remove ${name} from the \`exports\` of ${module.name}.`,
          related: [{ at, note: 'exported here' }],
        });
      }
    }
  },
});

/** The modules whose exports are in sight of one that may inject anything. */
function seenByUnknownConsumers(app: App): ModuleNode[] {
  const { modules } = app.model;
  const importsOf = ({ imports }: ModuleNode): ModuleNode[] =>
    imports.flatMap(({ module }) => (module ? app.module(module) : []));
  const open = modules.filter((module) => mayInjectAnything(app, module));
  const globals = modules.filter((module) => module.global && open.some((one) => one !== module));
  const seen = new Set([...open.flatMap(importsOf), ...globals]);
  for (const module of seen) {
    const exported = new Set(module.exports.map(({ token }) => token.id));
    for (const imported of importsOf(module)) if (exported.has(imported.class)) seen.add(imported);
  }
  return [...seen];
}

function mayInjectAnything(app: App, module: ModuleNode): boolean {
  if (module.gaps.some(({ list, reach, at }) => at && reach === 'anything' && list !== 'exports'))
    return true;
  return app.wiring
    .providersOf(module.id)
    .some(({ injections }) =>
      injections.some(({ token }) => token.kind === 'unknown' || token.package === ''),
    );
}
