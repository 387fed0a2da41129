import { defineRule, isPublic, stringOf } from '../../../lib/rule-api';

export const noOrphanModules = defineRule({
  meta: {
    id: 'performance/no-orphan-modules',
    category: 'performance',
    severity: 'info',
    scope: 'project',
    tags: ['module-graph'],
    description: 'A module is neither imported nor started.',
    help: 'Add it to the `imports` of a module, or delete it.',
  },
  judge(context) {
    const { calls, apps, codebase, report } = context;
    if (codebase.hasUnreadFiles || codebase.usageIn(apps).hasComputedList('imports')) return;
    const lazyFiles = new Set(
      calls.named('import').map(({ callee, args: [path], at }) => {
        const specifier = callee.kind === 'name' && path && stringOf(codebase.evaluate(path));
        return specifier && codebase.resolveImport(specifier, at.file);
      }),
    );
    const loaded = new Set(
      apps.flatMap(({ model, wiring }) =>
        model.modules
          .filter(({ id }) => model.kind !== 'library' || wiring.importersOf(id).length > 0)
          .map((module) => module.class),
      ),
    );
    for (const module of codebase.classes) {
      const { id, name, file, isAbstract, isLocal } = module;
      if (loaded.has(id) || isAbstract || isLocal || !module.isModule || lazyFiles.has(file))
        continue;
      if (
        name === 'AppModule' ||
        /\/(?:app|root)\.module\.ts$/.test(file) ||
        codebase.subclassesOf(module).length > 0
      )
        continue;
      // Also one that only sets up a library's module, which is loaded in its place.
      if (codebase.mentionsOf(module).length > 0 || isPublic(context, module)) continue;
      report(module, {
        message: `Nothing imports ${name}, so its providers and routes are in no app.`,
        help: `Add ${name} to the \`imports\` of a module, or delete it.`,
      });
    }
  },
});
