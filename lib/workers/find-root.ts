import { existsSync } from 'node:fs';
import * as path from 'node:path';

export const BUILD_FOLDER = /^(dist|build|out)$/;

/** The path itself, then each folder above it. */
export function ancestorsOf(start: string): string[] {
  const parent = path.dirname(start);
  return parent === start ? [start] : [start, ...ancestorsOf(parent)];
}

/** The project that a source file, a built file or a folder belongs to. */
export function findRoot(clue: string): string | undefined {
  const folders = ancestorsOf(path.resolve(clue));
  const has = (folder: string, file: string): boolean => existsSync(path.join(folder, file));
  // Some builds copy a package.json into their output, which does not make that a project.
  const isOutput = (folder: string): boolean =>
    !has(folder, 'tsconfig.json') &&
    ancestorsOf(folder).some(
      (one) => BUILD_FOLDER.test(path.basename(one)) && has(path.dirname(one), 'package.json'),
    );
  return folders.find(
    (folder) => (has(folder, 'package.json') || has(folder, 'nest-cli.json')) && !isOutput(folder),
  );
}
