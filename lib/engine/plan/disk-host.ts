import type { Project } from 'ts-morph';
import { memoize } from '../../model/collections';
import { tsMorph } from '../../static/compiler';
import { createResolver } from '../../static/project/resolver';
import type { Disk } from '../../static/project/snapshot';
import type { Environment } from '../../static/project/types';
import { prismaFilesIn } from '../../static/schema/prisma-disk';
import { digestOf } from '../cache/digest';
import { defaultCompilerOptions } from '../compat/morph-project';
import type { Host } from './plan';

/** Texts to use in place of what the disk holds, by absolute path. */
export type Overlay = ReadonlyMap<string, string>;

export function createDiskHost(
  root: string,
  disk: Disk,
  warn: (message: string) => void,
  overlay?: Overlay,
): Host {
  return {
    fs: {
      ...disk,
      readText: (file) => overlay?.get(file) ?? disk.readText(file),
    },
    resolve: createResolver(disk, root, { warn }),
    readSource(file) {
      const text = overlay?.get(file);
      return text === undefined ? disk.readSource(file) : { text };
    },
    createProject,
    prismaFilesIn: memoize((directory: string) => prismaFilesIn(disk, directory)),
    digest: digestOf,
  };
}

function createProject({ compiler }: Environment): Project {
  const { Project } = tsMorph();
  try {
    return new Project({
      tsConfigFilePath: compiler.tsconfigFile,
      skipAddingFilesFromTsConfig: true,
      defaultCompilerOptions: defaultCompilerOptions(),
    });
  } catch {
    // The report already names a tsconfig that cannot be read.
    return new Project({ compilerOptions: defaultCompilerOptions() });
  }
}
