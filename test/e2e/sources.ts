import * as fs from 'node:fs';
import * as path from 'node:path';
import { pathToFileURL } from 'node:url';
import { succeed } from '../support/process';
import { createProject } from '../support/project';
import { copyRepository } from './pack';

export const emptyFolder = () => createProject({}, { installed: false });

export const tarball = process.env.DOCTOR_TARBALL!;

/** What follows `npm install`. */
export const SOURCES = {
  tarball: async () => tarball,

  /** The repository as it is: the install fetches its dev dependencies, and builds it. */
  git() {
    const copy = emptyFolder();
    copyRepository(copy);
    return commit(copy);
  },

  /** It too works only if the installer runs `prepare`, but that just puts a build in place. */
  async 'prebuilt git'() {
    const copy = emptyFolder();
    await succeed(copy, ['tar', '-xzf', tarball, '--strip-components=1']);
    fs.renameSync(path.join(copy, 'dist'), path.join(copy, 'built'));
    const file = path.join(copy, 'package.json');
    const manifest = JSON.parse(fs.readFileSync(file, 'utf8'));
    const scripts = { prepare: `node -e "fs.cpSync('built', 'dist', { recursive: true })"` };
    fs.writeFileSync(file, JSON.stringify({ ...manifest, scripts, devDependencies: {} }));
    return commit(copy);
  },
};

async function commit(folder: string) {
  const git = (...args: string[]) => succeed(folder, ['git', ...args]);
  await git('init');
  await git('add', '.');
  await git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Package');
  return `git+${pathToFileURL(folder)}#${(await git('rev-parse', 'HEAD')).trim()}`;
}
