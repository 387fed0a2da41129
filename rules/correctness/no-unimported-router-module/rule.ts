import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, propertyOf, type SourceClass } from '../../../lib/rule-api';

export const noUnimportedRouterModule = defineRule({
  meta: {
    id: 'correctness/no-unimported-router-module',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'RouterModule gives a path to a module that nothing imports.',
    help: 'Add the module to the imports of the module that calls RouterModule.register().',
    tags: ['module-graph'],
  },
  checkApp({ app: { model }, codebase, report }) {
    if (model.kind !== 'http') return;
    const loaded = new Set(model.modules.map((module) => module.class));
    const gaps = model.modules
      .flatMap((module) => module.gaps)
      .filter(({ list }) => list === 'imports');
    for (const entry of model.routerEntries) {
      if (loaded.has(entry.class)) continue;
      const declaration = codebase.classById(entry.class);
      const mayBeLoaded = gaps.some(
        ({ reach, handed }) => reach === 'anything' || handed.includes(entry.class) || !declaration,
      );
      if (mayBeLoaded || (declaration && isEmpty(declaration))) continue;
      report(entry, {
        message: `RouterModule mounts ${entry.name} at ${entry.path}, but no module imports ${entry.name}, so its routes answer 404.`,
        help: `Add ${entry.name} to imports beside RouterModule.register(), which only sets its path.`,
      });
    }
  },
});

/** An empty module may stand in the table only to group its children. */
function isEmpty(module: SourceClass): boolean {
  const metadata = module.decorator(COMMON, 'Module')?.args[0]?.value;
  const controllers = propertyOf(metadata, 'controllers');
  const hasNone =
    controllers.kind === 'array'
      ? controllers.items.length === 0
      : controllers.kind === 'primitive';
  return hasNone && !module.methods.some((method) => method.isStatic);
}
