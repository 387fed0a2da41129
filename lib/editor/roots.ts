import { BASELINE_FILE } from '../engine/config/baseline';
import { CONFIG_FILE_NAMES } from '../engine/config/load';
import { diskFileSystem } from '../static/project/disk';
import { ancestorsOf, childOf, directoryOf, isInside, nameOf } from '../static/project/paths';
import { findProjects, ownerOf } from '../static/project/projects';

const SETTINGS = [...CONFIG_FILE_NAMES, BASELINE_FILE];
const MANIFESTS = ['package.json', 'nest-cli.json', 'nx.json', 'pnpm-workspace.yaml'];
const NAMES_NEST = /"(@nestjs\/(core|common)|nestjs-doctor)"/;

const has = (folder: string, name: string): boolean => diskFileSystem.isFile(childOf(folder, name));
const hasSettings = (folder: string): boolean => SETTINGS.some((name) => has(folder, name));
const hasManifest = (folder: string): boolean => MANIFESTS.some((name) => has(folder, name));

function isNest(folder: string): boolean {
  const manifest = diskFileSystem.readText(childOf(folder, 'package.json')) ?? '';
  return NAMES_NEST.test(manifest) || has(folder, 'nest-cli.json') || hasSettings(folder);
}

function* foldersUpToRepository(start: string): Generator<string> {
  for (const folder of ancestorsOf(start)) {
    yield folder;
    if (has(folder, '.git') || diskFileSystem.isDirectory(childOf(folder, '.git'))) return;
  }
}

/**
 * Where the team would run the CLI to check this folder: the nearest Nest project, or the monorepo
 * around that if the editor has it open or it holds the settings. Settings in an open folder also
 * govern a project below it that has none. All paths are real ones.
 */
export function rootOf(start: string, workspace: readonly string[]): string | undefined {
  let own: string | undefined;
  for (const folder of foldersUpToRepository(start)) {
    const isOpen = workspace.some((one) => isInside(one, folder));
    if (hasSettings(folder) || (isOpen && hasManifest(folder))) {
      const { projects } = findProjects(folder);
      if (own ? ownerOf(projects, own) : projects.length > 0) return folder;
      const isGoverned = own && isOpen && hasSettings(folder) && !hasSettings(own);
      if (isGoverned && projects.length === 0) return folder;
    }
    if (isNest(folder)) own ??= folder;
    if (has(folder, BASELINE_FILE)) break;
  }
  return own;
}

/** The nearest folder that may be a root. All that are below it have the same one. */
export function candidateOf(start: string): string | undefined {
  return [...foldersUpToRepository(start)].find((one) => hasManifest(one) || hasSettings(one));
}

/** For Nest source that no manifest admits to. */
export function fallbackRootOf(start: string, workspace: readonly string[]): string {
  const isTop = (folder: string): boolean =>
    has(folder, 'package.json') || has(folder, 'tsconfig.json') || workspace.includes(folder);
  return [...foldersUpToRepository(start)].find(isTop) ?? start;
}

/** Also for a file that does not exist yet. */
export function realPathOf(file: string): string {
  const folder = directoryOf(file);
  const exists = diskFileSystem.isFile(file) || diskFileSystem.isDirectory(file);
  if (exists || folder === file) return diskFileSystem.realPath(file);
  return childOf(realPathOf(folder), nameOf(file));
}
