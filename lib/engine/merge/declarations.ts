// Finds the declaration of a class that the container knows by name, file and methods.
import type { AppModel } from '../../model/app-model';
import { groupBy, memoize } from '../../model/collections';
import type { ClassNode } from '../../model/modules';
import { absolutePath } from '../../model/paths';
import type { ClassId } from '../../model/token';
import { loadedFileOf } from '../../runtime/ids';
import type { Codebase, SourceClass } from '../../static/codebase/declarations';

/** Folders that a build adds, drops or renames. */
const SOURCE_FOLDERS = new Set(['src', 'lib', 'source', 'index']);

export function segmentsOf(declaration: SourceClass, root: string): string[] {
  const { file } = declaration;
  const relative = file.startsWith(`${root}/`) ? file.slice(root.length + 1) : file;
  return relative.replace(/\.[cm]?tsx?$/, '').split('/');
}

/** The parts of the path of the file that the container loaded the class from. */
export function loadedPathOf({ loadedFrom = '' }: AppModel, id: ClassId): string[] {
  const file = loadedFileOf(id);
  return file ? absolutePath(loadedFrom, file).split('/') : [];
}

/** The parts of the declaration's path that the path of the loaded file lacks. */
export function missingSegments(loaded: readonly string[], segments: readonly string[]): string[] {
  return segments.filter((segment) => !SOURCE_FOLDERS.has(segment) && !loaded.includes(segment));
}

/** The project's classes by name, with those of the app that are in files only imported. */
export function classesByName(
  codebase: Codebase | undefined,
  alsoIds: readonly ClassId[],
): (name: string) => readonly SourceClass[] {
  const imported = alsoIds.flatMap((id) => codebase?.classById(id) ?? []);
  const groups = groupBy(new Set([...(codebase?.classes ?? []), ...imported]), ({ name }) => name);
  return (name) => groups.get(name) ?? [];
}

/** The candidate whose file the loaded file was built from, if one fits best. */
export function byLoadedFile(
  loaded: readonly string[],
  candidates: readonly SourceClass[],
  root: string,
): SourceClass | undefined {
  const scoreOf = memoize((candidate: SourceClass) => {
    const segments = segmentsOf(candidate, root);
    const firstDifference = segments.toReversed().findIndex((it, at) => it !== loaded.at(-1 - at));
    const sharedEnd = firstDifference < 0 ? segments.length : firstDifference;
    return sharedEnd === 0 ? -Infinity : sharedEnd - missingSegments(loaded, segments).length;
  });
  const [best, second] = candidates
    .filter((candidate) => scoreOf(candidate) > -Infinity)
    .sort((left, right) => scoreOf(right) - scoreOf(left));
  return best && second && scoreOf(best) === scoreOf(second) ? undefined : best;
}

/** False when the loaded class and the declaration have different methods. */
export function hasSameMethods(seen: ClassNode | undefined, declaration: SourceClass): boolean {
  if (!seen) return true;
  const declared = declaration.methods.filter((method) => !method.isStatic && !method.isAbstract);
  if (!declared.every(({ name }) => name.startsWith('#') || seen.methods.includes(name)))
    return false;
  // A decorator may add methods, so a few more prove nothing where some are shared.
  if (declared.length > 0 || declaration.parent) return true;
  return seen.methods.every((name) => declaration.findProperty(name));
}
