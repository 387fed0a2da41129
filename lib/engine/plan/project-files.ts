import { memoize } from '../../model/collections';
import { findSourceFiles } from '../../static/project/find-files';
import { isSourceFile, matchFiles } from '../../static/project/globs';
import { directoryOf, isInside, relativePath } from '../../static/project/paths';
import { ownerOf } from '../../static/project/projects';
import type { Project } from '../../static/project/projects';
import type { Environment, FileSystem } from '../../static/project/types';
import { importsNest } from '../../static/project/unlisted';
import type { DoctorConfig } from '../config/options';
import type { ProjectPlan } from './plan';

const FRONT_END_PACKAGES = ['react', 'vue', 'svelte', '@angular/core'];

interface Candidates {
  readonly fs: FileSystem;
  /** What the config selects in the project's folder. */
  readonly selected: readonly string[];
  readonly config: DoctorConfig;
  readonly environment: Environment;
  /** The monorepo's projects, and its own config's word on a file outside them. */
  readonly members: readonly Project[];
  isExcludedAtRoot(file: string): boolean;
}

/** Which files are a project's: an `include` says it all, and otherwise its imports have a say. */
export function filesOfProject(candidates: Candidates): Pick<ProjectPlan, 'files' | 'adopts'> {
  const { fs, config, environment, members, isExcludedAtRoot } = candidates;
  const selected = withoutRuleFiles(candidates);
  if (config.include) return { files: selected };
  const { root, entryFiles, manifestFile, dependencies } = environment;
  const hasOwnManifest = !!manifestFile && directoryOf(manifestFile) === root;

  // Away from the entry file, a `.tsx` file is most often a front end's.
  const appFolders = entryFiles.map(directoryOf);
  const isStrayView = (file: string): boolean =>
    file.endsWith('.tsx') && !appFolders.some((folder) => isInside(folder, file));
  // A front end's package may hold a little Nest code, which must not make all of it count.
  const isFrontEnd =
    hasOwnManifest &&
    members.some((member) => member.root === root && member.isUnlisted) &&
    FRONT_END_PACKAGES.some((name) => name in dependencies) &&
    !entryFiles.some((entry) => importsNest(fs, entry));
  const mayBeFrontEnd = (file: string): boolean =>
    (isFrontEnd || isStrayView(file)) && !importsNest(fs, file);
  const setAside = new Set(selected.filter(mayBeFrontEnd));

  // A scan of a folder within an app is meant to stay there.
  const isWhole = entryFiles.length > 0 || hasOwnManifest;
  const isSource = isSourceFile(root);
  const isExcluded = matchFiles(root, config.exclude);
  const isOwnerless = (file: string): boolean =>
    !isInside(root, file) &&
    !ownerOf(members, file) &&
    isSource(`${root}/${relativePath(root, file).replace(/^(\.\.\/)+/, '')}`) &&
    !isExcluded(file) &&
    !isExcludedAtRoot(file);
  return {
    files: selected.filter((file) => !setAside.has(file)),
    adopts: memoize((file: string) => setAside.has(file) || (isWhole && isOwnerless(file))),
  };
}

/** Custom rules and their helpers are no part of the app, unless their folder holds the app too. */
function withoutRuleFiles({ fs, selected, config, environment }: Candidates): readonly string[] {
  const { customRulesDir: folder } = config;
  const { root, entryFiles } = environment;
  if (!folder || [root, ...entryFiles].some((path) => isInside(folder, path))) return selected;
  return selected.filter((file) => !isInside(folder, file) || importsNest(fs, file));
}

export function hasNestSource(fs: FileSystem, directory: string): boolean {
  return findSourceFiles(directory, {}, { fs }).some((file) => importsNest(fs, file));
}
