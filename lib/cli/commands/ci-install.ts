import * as fs from 'node:fs';
import * as path from 'node:path';
import { openRepository } from '../../git/git';
import { messageOf, ValidationError } from '../../model/errors';
import { relativePath } from '../../report/paths';
import { EXIT } from '../command';
import type { Command } from '../command';
import { installFiles } from '../install';

const INSTALLERS = {
  'pnpm-lock.yaml': 'corepack enable && pnpm install --frozen-lockfile',
  'yarn.lock': 'corepack enable && yarn install --frozen-lockfile',
  'package-lock.json': 'npm ci',
};

export const run: Command = ({ directory, flags }) => {
  const root = repositoryRoot(directory);
  const files = { '.github/workflows/nestjs-doctor.yml': workflowFor(root, directory) };
  installFiles(root, files, flags.force);
  return EXIT.passed;
};

function repositoryRoot(directory: string): string {
  try {
    return openRepository(directory).root;
  } catch (error) {
    throw new ValidationError(`ci install needs a git repository: ${messageOf(error)}`);
  }
}

function workflowFor(root: string, directory: string): string {
  const step = (command: string, folder: string): string =>
    `- run: ${command}` +
    (folder === root ? '' : `\n        working-directory: ${quote(relativePath(root, folder))}`);
  const { command, folder } = findInstaller(root, directory) ?? {
    command: 'npm install',
    folder: directory,
  };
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
      ${step(command, folder)}
      # Fails on new errors. Add --min-score, or --blocking none to only annotate.
      ${step('npx nestjs-doctor-module --format github --scope changed', directory)}
`;
}

/** Goes by the nearest lock file, up to the repository's root. */
function findInstaller(
  root: string,
  folder: string,
): { command: string; folder: string } | undefined {
  const found = Object.entries(INSTALLERS).find(([lock]) => fs.existsSync(path.join(folder, lock)));
  if (found) return { command: found[1], folder };
  return folder.length > root.length ? findInstaller(root, path.dirname(folder)) : undefined;
}

/** A YAML string in which GitHub finds no expression of the folder's making. */
function quote(text: string): string {
  return JSON.stringify(text.replaceAll('${{', () => "${{ '${{' }}"));
}
