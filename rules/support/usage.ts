import { LIFECYCLE_HOOKS, locationKey } from '../../lib/rule-api';
import type { App, ClassId, JudgeContext, SourceClass, Token } from '../../lib/rule-api';
import { COMMON, injectedInto, isEnhancer } from './roles';

type Project = Pick<
  JudgeContext,
  'apps' | 'codebase' | 'environment' | 'files' | 'isUsedByOtherProjects'
>;

/** Who uses a class, across all the apps of a project. */
interface Usage {
  /** Something asks for it, by type or by token. */
  isInjected(id: ClassId): boolean;
  /** Code names it outside a module's lists: in `app.get()`, a binding, a library's options… */
  isHandedOn(declaration: SourceClass): boolean;
  /** Code that we do not see may import it: another project, or the users of a package. */
  isPublic(declaration: SourceClass): boolean;
}

const PACKAGE_ENTRY = /^\/(?:src\/|lib\/)?(?:index|public-api)\.ts$/;

const usages = new WeakMap<readonly App[], Usage>();

export function usageOf(project: Project): Usage {
  if (!usages.has(project.apps)) usages.set(project.apps, readUsage(project));
  return usages.get(project.apps)!;
}

function readUsage({ apps, codebase, environment, files, isUsedByOtherProjects }: Project): Usage {
  const models = apps.map(({ model }) => model);
  const providers = models.flatMap((model) => model.providers);
  const injected = new Set([
    ...providers.flatMap(({ injections }) => injections.map(({ token }) => meantIdOf(token))),
    ...codebase.classes
      .flatMap(injectedInto)
      .flatMap(({ type }) => (type.kind === 'class' ? type.class.id : [])),
  ]);
  const entries = [
    ...providers.filter(({ role, token, class: id }) => role === 'provider' && token.id === id),
    ...models
      .flatMap(({ modules }) => modules)
      .flatMap(({ imports, exports }) => [...imports, ...exports]),
  ];
  const listed = new Set(entries.flatMap(({ at }) => (at ? locationKey(at) : [])));
  const barrels = files.filter((file) => PACKAGE_ENTRY.test(file.slice(environment.root.length)));

  return {
    isInjected: (id) => injected.has(id),
    isHandedOn: (declaration) =>
      codebase.mentionsOf(declaration).some((at) => !listed.has(locationKey(at))),
    isPublic: (declaration) =>
      isUsedByOtherProjects(declaration.id) ||
      barrels.some((file) => {
        const at = { ...declaration.at, file };
        const object = {
          kind: 'import',
          specifier: `.${file.slice(file.lastIndexOf('/'), -3)}`,
          at,
        } as const;
        const exported = codebase.evaluate({ kind: 'member', object, key: declaration.name, at });
        return exported.kind === 'class' && exported.class === declaration;
      }),
  };
}

/** The id of what the author meant, also where the compiler or a file cycle lost it. */
export function meantIdOf(token: Token): string {
  return (token.erasure?.meant ?? token.cycle?.meant ?? token).id;
}

/** The ids of the tokens that some module exports. */
export function exportedIdsOf(apps: readonly App[]): Set<string> {
  const exports = apps.flatMap(({ model }) => model.modules).flatMap((module) => module.exports);
  return new Set(exports.map(({ token }) => token.id));
}

/** Whether the project's own code computes a part of that list in some module. */
export function hasComputedList(apps: readonly App[], list: 'imports' | 'providers'): boolean {
  return apps.some(({ model }) =>
    model.modules.some(({ gaps }) =>
      gaps.some((gap) => gap.list === list && gap.reach === 'anything' && gap.at),
    ),
  );
}

/** Nest or a library may find and call it, though nothing injects it. */
export function worksUnasked(declaration: SourceClass): boolean {
  if (declaration.foreignBase || isEnhancer(declaration)) return true;
  if (
    LIFECYCLE_HOOKS.some((hook) => declaration.findMethod(hook) ?? declaration.findProperty(hook))
  )
    return true;
  return declaration.lineage.some(
    (owner) =>
      owner.implements.some(({ kind }) => kind === 'library') ||
      owner.writtenDecorators.length > 1 ||
      owner.decorators.some(({ written }) => !written.name.includes('Injectable')) ||
      owner.decorators.some(
        ({ package: from, name }) => from !== COMMON || name !== 'Injectable',
      ) ||
      owner.methods.some(({ writtenDecorators }) => writtenDecorators.length > 0),
  );
}
