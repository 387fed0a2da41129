import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Fix } from '../model/finding';
import { diskFileSystem } from '../static/project/disk';
import { nearestManifest } from '../static/project/manifest';
import { filesOf } from './pass';

/** Why the fix's files must be left alone, if they must. */
export function obstacleTo(
  fix: Fix,
  directory: string,
  needsWrite: boolean,
  readText: (file: string) => string | undefined,
): string | undefined {
  for (const file of filesOf(fix)) {
    const parts = path.posix.relative(directory, diskFileSystem.realPath(file)).split('/');
    if (parts[0] === '..' || parts.includes('node_modules'))
      return `${file} is outside the project`;
    if (readText(file) === undefined) return `${file} does not exist`;
    if (needsWrite && !isWritable(file)) return `${file} is read-only`;
  }
  // A relative import would reach past that package's build.
  const foreign = fix.imports?.find(
    ({ file, from }) => path.isAbsolute(from) && packageOf(from) !== packageOf(file),
  );
  return foreign && `${foreign.name} is in another package`;
}

function packageOf(file: string): string | undefined {
  return nearestManifest(diskFileSystem, path.posix.dirname(file))?.file;
}

/** Replacing a file takes its folder's permission, and ought to take its own. */
function isWritable(file: string): boolean {
  try {
    for (const entry of [file, path.dirname(file)]) fs.accessSync(entry, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
