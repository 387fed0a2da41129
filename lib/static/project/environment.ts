import { readBuildSetup } from './build-setup';
import { readCompilerSettings } from './compiler-settings';
import { asString } from './json';
import { dependenciesOf, manifestAbove } from './manifest';
import { nameOf } from './paths';
import { createReader } from './reader';
import type { Environment, FileSystem, NestPackage, Warn } from './types';
import { findCoreCopies, NEST_CORE, plainRange, versionOf } from './versions';

/** `root` may be a project of a monorepo, or a folder inside a project. */
export function readEnvironment(
  fs: FileSystem,
  root: string,
  { name, warn }: { readonly name?: string; readonly warn?: Warn } = {},
): Environment {
  const reader = createReader(fs, warn);
  const manifest = manifestAbove(reader, root);
  const dependencies = Object.fromEntries(
    Object.entries(dependenciesOf(manifest)).map(([dependency, range]) => [
      dependency,
      plainRange(reader, root, dependency, range),
    ]),
  );
  const nestPackages: Record<string, NestPackage> = {};
  const majors: Record<string, number | undefined> = {};
  for (const dependency of [...Object.keys(dependencies), NEST_CORE]) {
    const found = versionOf(reader, root, dependency);
    if (!found) continue;
    majors[dependency] = found.major;
    if (dependency.startsWith('@nestjs/')) nestPackages[dependency] = found;
  }
  const setup = readBuildSetup(reader, root);
  return {
    root,
    name: name ?? (asString(manifest?.json.name) || nameOf(root)),
    manifestFile: manifest?.file,
    dependencies,
    nestPackages,
    majors,
    nestMajor: nestPackages[NEST_CORE]?.major ?? nestPackages['@nestjs/common']?.major,
    coreCopies: findCoreCopies(reader, root),
    entryFiles: setup.entryFiles,
    compiler: readCompilerSettings(reader, root, setup),
  };
}
