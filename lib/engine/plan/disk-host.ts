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

export function createDiskHost(root: string, warn: (message: string) => void): Host {
  return {
    fs: diskFileSystem,
    resolve: createResolver(diskFileSystem, root, { warn }),
    readSource,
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
