import { groupBy, once } from '../../../model/collections';
import type { Location } from '../../../model/location';
import type { App } from '../../../model/queries';
import { meantIdOf, type ClassId } from '../../../model/token';
import type { Codebase, SourceClass } from '../declarations';
import type { LinkedCodebase } from '../link';
import { importedNamesIn, type ImportedNames } from './imported-names';
import { isPackageExport } from './layout';

/** Who uses a class, across all the apps of a project. */
export interface Usage {
  /** Something asks for it, by type or by token. */
  isInjected(id: ClassId): boolean;
  /** Some module has the token in its `exports`. */
  isExported(id: ClassId): boolean;
  /** Code names it outside a module's lists: in `app.get()`, a binding, a library's options… */
  isHandedOn(declaration: SourceClass): boolean;
  /** Whether the project's own code computes a part of that list in some module. */
  hasComputedList(list: 'imports' | 'providers' | 'controllers'): boolean;
  /** @internal */
  importedNames(): ImportedNames;
}

export function usageIn(codebase: LinkedCodebase, apps: readonly App[]): Usage {
  const providers = apps.flatMap(({ model }) => model.providers);
  const modules = apps.flatMap(({ model }) => model.modules);
  const exported = new Set(modules.flatMap(({ exports }) => exports.map(({ token }) => token.id)));
  const injected = once(
    () =>
      new Set([
        ...providers.flatMap(({ injections }) => injections.map(({ token }) => meantIdOf(token))),
        ...codebase.classes
          .flatMap(({ injections }) => injections)
          .flatMap(({ type }) => (type.kind === 'class' ? type.class.id : [])),
      ]),
  );
  // Positions are compared when asked for, since a rescan moves them.
  const listedIn = once(() => {
    const entries = [
      ...providers.filter(({ role, token, class: id }) => role === 'provider' && token.id === id),
      ...modules.flatMap(({ imports, exports }) => [...imports, ...exports]),
    ];
    return groupBy(
      entries.flatMap(({ at }) => at ?? []),
      ({ file }) => file,
    );
  });
  const isListed = ({ file, line, column }: Location): boolean =>
    listedIn()
      .get(file)
      ?.some((at) => at.line === line && at.column === column) ?? false;

  return {
    isInjected: (id) => injected().has(id),
    isExported: (id) => exported.has(id),
    isHandedOn: (declaration) => !codebase.mentionsOf(declaration).every(isListed),
    importedNames: once(() => importedNamesIn(codebase.names, codebase.files)),
    hasComputedList: (list) =>
      modules.some(({ gaps }) =>
        gaps.some((gap) => gap.list === list && gap.reach === 'anything' && gap.at),
      ),
  };
}

interface Project {
  readonly codebase: Codebase;
  readonly environment: { readonly root: string };
  isUsedByOtherProjects(id: ClassId): boolean;
}

/**
 * Code that we do not see may import it: another project, or the users of a package. It asks through
 * the rule's own context, so that a rescan knows what the rule was told.
 */
export function isPublic(project: Project, declaration: SourceClass): boolean {
  const { codebase, environment, isUsedByOtherProjects } = project;
  return (
    isUsedByOtherProjects(declaration.id) ||
    isPackageExport(codebase, environment.root, declaration)
  );
}
