import { createHash } from 'node:crypto';
import type { Project } from 'ts-morph';
import { memoize } from '../../model/collections';
import { tsMorph } from '../../static/compiler';
import { diskFileSystem, readSource } from '../../static/project/disk';
import { createResolver } from '../../static/project/resolver';
import type { Environment } from '../../static/project/types';
import { prismaFilesOnDisk } from '../../static/schema/prisma-disk';
import { defaultCompilerOptions } from '../compat/morph-project';
import type { Host } from './plan';

/** Texts to use in place of what the disk holds, by absolute path. */
export type Overlay = ReadonlyMap<string, string>;

export function createDiskHost(
  root: string,
  warn: (message: string) => void,
  overlay?: Overlay,
): Host {
  return {
    fs: {
      ...diskFileSystem,
      readText: (file) => overlay?.get(file) ?? diskFileSystem.readText(file),
    },
    resolve: createResolver(diskFileSystem, root, { warn }),
    readSource(file) {
      const text = overlay?.get(file);
      return text === undefined ? readSource(file) : { text };
    },
    createProject,
    prismaFilesIn: memoize(prismaFilesOnDisk),
    digest: (text) => createHash('sha256').update(text).digest('hex'),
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
