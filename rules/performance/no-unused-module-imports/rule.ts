import { baseNamed } from '../../../lib/libraries/aspects/bases';
import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, LIFECYCLE_HOOKS } from '../../../lib/rule-api';
import type { App, ModuleNode, ProviderNode, SourceClass } from '../../../lib/rule-api';

export const noUnusedModuleImports = defineRule({
  meta: {
    id: 'performance/no-unused-module-imports',
    category: 'performance',
    severity: 'info',
    impact: 'convention',
    tags: ['module-graph'],
    description:
      'A module imports another from which it uses nothing, and removing it would change nothing.',
    help: 'Remove it from `imports`.',
  },
  checkApp({ app, codebase, report }) {
    const { kind, modules, root } = app.model;
    if (kind === 'library' || codebase.hasUnreadFiles) return;
    const position = new Map(modules.map(({ id }, index) => [id, index]));
    const takenBy = new Map(modules.map((module) => [module.id, sourcesOf(app, module)]));
    const uses = (importer: ModuleNode, imported: ModuleNode): boolean => {
      const taken = takenBy.get(importer.id);
      const passesOn = importer.exports.some(({ token }) => token.id === imported.class);
      return (
        !taken || passesOn || app.wiring.reexportsOf(imported.id).some(({ id }) => taken.has(id))
      );
    };

    for (const module of modules) {
      if (module.id === root || module.package || module.dynamic || module.conditional) continue;
      for (const entry of module.imports) {
        const imported =
          entry.module === undefined || entry.conditional ? undefined : app.module(entry.module);
        if (
          !imported ||
          imported.package ||
          imported.dynamic ||
          imported.global ||
          uses(module, imported)
        )
          continue;
        const providers = app.wiring.providersOf(imported.id);
        // Hooks run in the order of imports, and routes are registered in it.
        if (
          providers.some(
            (provider) => app.hooksOf(provider, [...LIFECYCLE_HOOKS, 'configure']).length > 0,
          )
        )
          continue;
        const isFoundEarlier = position.get(imported.id)! < position.get(module.id)!;
        if (!isFoundEarlier && providers.some(({ role }) => role === 'controller')) continue;
        const staysInApp = app.wiring
          .importersOf(imported.id)
          .some(
            (other) =>
              !other.conditional &&
              other !== module &&
              position.get(other.id)! < position.get(imported.id)! &&
              (other.id === root || uses(other, imported)),
          );
        const isInert =
          imported.imports.length === 0 &&
          imported.gaps.length === 0 &&
          providers.every((provider) => isPassive(provider, codebase.classById(provider.class)));
        if (!staysInApp && !isInert) continue;
        report(entry.at ?? module, {
          subject: module.name,
          message: `${module.name} imports ${imported.name} but injects nothing from it.`,
          help: `Remove ${imported.name} from the \`imports\` of ${module.name}.`,
        });
      }
    }
  },
});

/** The modules whose providers this one injects. Undefined when it may take from any. */
function sourcesOf(app: App, module: ModuleNode): Set<string> | undefined {
  const sources = new Set<string>();
  if (module.gaps.length > 0) return undefined;
  for (const provider of app.wiring.providersOf(module.id)) {
    if (!provider.injectionsKnown && !inheritsNoInjections(app, provider)) return undefined;
    for (const injection of provider.injections) {
      const resolution = app.wiring.dependencyOf(provider, injection);
      if (resolution.status === 'found') sources.add(resolution.provider.module);
      else if (resolution.status !== 'built-in' || injection.token.name === 'ModuleRef')
        return undefined;
    }
  }
  return sources;
}

function inheritsNoInjections(app: App, provider: ProviderNode): boolean {
  const root = app.lineageOf(provider).at(-1);
  const base = root && baseNamed(root.package, root.name);
  return base !== undefined && !base.injects && !base.optional;
}

/** Nothing finds it by a decorator, and building it does nothing that we can see. */
function isPassive(
  { role, kind, token }: ProviderNode,
  declaration: SourceClass | undefined,
): boolean {
  if (role === 'controller' || token.id.startsWith('string:APP_')) return false;
  if (kind !== 'class') return kind === 'value' || kind === 'alias';
  if (!declaration || declaration.parent || declaration.constructorParameters) return false;
  return (
    declaration.writtenDecorators.length <= 1 &&
    declaration.decorator(COMMON, 'Injectable', 'Module') !== undefined &&
    declaration.methods.every((method) => method.writtenDecorators.length === 0)
  );
}
