import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { pathToFileURL } from 'node:url';
import { succeed } from '../support/process';
import { createProject, packageRoot } from '../support/project';

export const emptyFolder = () => createProject({}, { installed: false });

/** The package as the registry would serve it, from the current build. */
export async function tarball() {
  const folder = emptyFolder();
  // From a copy without `prepare`, which some npm versions run despite --ignore-scripts.
  const copy = copyOfRepository();
  fs.cpSync(path.join(packageRoot, 'dist'), path.join(copy, 'dist'), { recursive: true });
  await succeed(copy, ['npm', 'pkg', 'delete', 'scripts.prepare']);
  await succeed(copy, ['npm', 'pack', '--pack-destination', folder]);
  return path.join(folder, fs.readdirSync(folder)[0]!);
}

/** A repository of the working tree, with nothing built. */
export async function gitUrl() {
  const copy = copyOfRepository();
  const git = (...args: string[]) => succeed(copy, ['git', ...args]);
  await git('init');
  await git('add', '.');
  await git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Package');
  return `git+${pathToFileURL(copy)}#${(await git('rev-parse', 'HEAD')).trim()}`;
}

function copyOfRepository() {
  const copy = emptyFolder();
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', listing, { cwd: packageRoot }).toString().split('\0')) {
    const from = path.join(packageRoot, file);
    if (file && fs.existsSync(from)) fs.cpSync(from, path.join(copy, file));
  }
  return copy;
}
