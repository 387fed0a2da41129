import { defineRule, groupBy } from '../../../lib/rule-api';
import type { App, ModuleNode } from '../../../lib/rule-api';
import { meantIdOf, usageOf } from '../../support/usage';

export const noUnusedModuleExports = defineRule({
  meta: {
    id: 'performance/no-unused-module-exports',
    category: 'performance',
    severity: 'info',
    scope: 'project',
    tags: ['module-graph'],
    description: 'A module exports a provider that no other module injects.',
    help: 'Remove it from `exports`.',
  },
  judge(context) {
    const { apps, codebase, report } = context;
    if (codebase.hasUnreadFiles) return;
    const usage = usageOf(context);
    const requests = groupBy(
      apps.flatMap((app) =>
        app.model.providers.flatMap(({ module, injections }) =>
          injections.map(({ token }) => ({ id: meantIdOf(token), by: app.module(module).class })),
        ),
      ),
      ({ id }) => id,
    );
    const instances = apps.flatMap((app) => app.model.modules.map((module) => ({ app, module })));
    const open = new Set(
      instances
        .filter(({ app, module }) => mayInjectAnything(app, module))
        .map(({ module }) => module),
    );
    for (const [id, group] of groupBy(instances, ({ module }) => module.class)) {
      const declaration = codebase.classById(id);
      const { app, module } = group[0]!;
      if (!declaration || module.placeholder || module.exports.length === 0) continue;
      const audience = group.flatMap((one) => audienceOf(one.app, one.module));
      if (audience.length === 0 || audience.some((other) => open.has(other))) continue;
      if (usage.isPublic(declaration)) continue;
      for (const { token, name, at } of module.exports) {
        const isProvider = app.wiring
          .providersOf(module.id)
          .some((one) => one.role === 'provider' && one.token.id === token.id);
        if (!isProvider || requests.get(token.id)?.some(({ by }) => by !== id)) continue;
        // A library's module or base class may ask for a token that is not the project's class.
        const exported = codebase.classById(token.id);
        if (
          exported
            ? usage.isHandedOn(exported) || usage.isPublic(exported)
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

/** The modules that can see its exports. */
function audienceOf(app: App, module: ModuleNode): readonly ModuleNode[] {
  if (module.global) return app.model.modules.filter((other) => other !== module);
  const audience = new Set(app.wiring.importersOf(module.id));
  for (const importer of audience) {
    if (importer.exports.length === 0 || !app.wiring.reexportsOf(importer.id).includes(module))
      continue;
    for (const outer of importer.global ? app.model.modules : app.wiring.importersOf(importer.id))
      audience.add(outer);
  }
  return [...audience];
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
