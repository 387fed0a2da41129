import { spawnSync } from 'node:child_process';
import { loadConfig } from '../../engine/config/load';
import { openRepository } from '../../git/git';
import { messageOf, ValidationError } from '../../model/errors';
import { isInside } from '../../model/paths';
import { relativePath } from '../../report/paths';
import { absolutePath, diskFileSystem } from '../../static/project/disk';
import { dependenciesOf, manifestIn } from '../../static/project/manifest';
import { findUp, resolvePath } from '../../static/project/paths';
import { createReader } from '../../static/project/reader';
import { EXIT } from '../command';
import type { Command } from '../command';
import { installFiles } from '../install';
import { findPackageManager, withoutLockFile } from '../package-managers';
import { warn } from '../terminal';

const PACKAGE = 'nestjs-doctor-module';
const LOCAL_PATH = /^(?:git\+file:|file:|link:|portal:|(?=\.{1,2}\/|~\/|\/|[A-Za-z]:[\\/]))(.*)/;

interface Dependency {
  readonly folder: string;
  readonly range: string;
}

export const run: Command = (options) => {
  const directory = diskFileSystem.realPath(absolutePath(options.directory));
  const root = repositoryRoot(directory);
  const dependency = findDependency(root, directory);
  const workflow = workflowFor(root, directory, dependency?.folder ?? directory);
  installFiles(root, { '.github/workflows/nestjs-doctor.yml': workflow }, options.flags.force);
  if (!dependency) {
    warn(
      `${PACKAGE} is not in package.json, so the workflow will fail. Add it as a dev dependency.`,
    );
  } else if (isOnlyOnThisMachine(root, dependency)) {
    warn(
      `${PACKAGE} comes from ${dependency.range}, which a CI runner will not have. Install it from a git URL that the runner can reach, or from a tarball (npm pack) that you commit.`,
    );
  }
  return EXIT.passed;
};

function repositoryRoot(directory: string): string {
  try {
    return absolutePath(openRepository(directory).root);
  } catch (error) {
    throw new ValidationError(`ci install needs a git repository: ${messageOf(error)}`);
  }
}

function findDependency(root: string, directory: string): Dependency | undefined {
  const reader = createReader(diskFileSystem);
  const listedIn = (folder: string): Dependency | undefined => {
    const fields = ['optionalDependencies', 'devDependencies', 'dependencies'];
    const range = dependenciesOf(manifestIn(reader, folder), fields)[PACKAGE];
    return range === undefined ? undefined : { folder, range };
  };
  return findUp(directory, listedIn, root);
}

function isOnlyOnThisMachine(root: string, { folder, range }: Dependency): boolean {
  const written = LOCAL_PATH.exec(range)?.[1];
  if (written === undefined) return false;
  const target = resolvePath(folder, written);
  if (/^(?:[/~]|[A-Za-z]:)/.test(written) || !isInside(root, target)) return true;
  return spawnSync('git', ['check-ignore', '--quiet', target], { cwd: root }).status === 0;
}

/** The doctor runs in `home`, whose manifest lists it: pnpm and Yarn may not find it elsewhere. */
function workflowFor(root: string, directory: string, home: string): string {
  const { action, setup, install, doctor, folder } =
    findPackageManager(home, root) ?? withoutLockFile(home);
  const step = (command: string, cwd: string): string[] => [
    `- run: ${command}`,
    ...(cwd === root ? [] : [`  working-directory: ${quote(relativePath(root, cwd))}`]),
  ];
  // In a variable, the folder's name stays text for the shell.
  const app = home === directory ? undefined : `./${relativePath(home, directory)}`;
  const preset = loadConfig({ directory }).file ? '' : ' --preset recommended';
  const steps = [
    ...(action ? [`- uses: ${action}`] : []),
    ...(setup ? step(setup, folder) : []),
    ...step(install, folder),
    '# Fails on new errors. Add --min-score, or --blocking none to only annotate.',
    ...step(`${doctor}${app ? ' "$APP"' : ''} --format github --scope changed${preset}`, home),
    ...(app ? ['  env:', `    APP: ${quote(app)}`] : []),
  ];
  return `name: NestJS doctor

on: pull_request

permissions:
  contents: read

jobs:
  doctor:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # --scope changed needs the merge base
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      ${steps.join('\n      ')}
`;
}

/** A YAML string in which GitHub finds no expression of the folder's making. */
function quote(text: string): string {
  return JSON.stringify(text.replaceAll('${{', () => "${{ '${{' }}"));
}
