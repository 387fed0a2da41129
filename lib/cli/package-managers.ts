import { jsonOf } from '../static/project/dev-dependencies';
import { diskFileSystem } from '../static/project/disk';
import { asString, valueAt } from '../static/project/json';
import { childOf, findUp } from '../static/project/paths';

/** How a CI runner gets the project's packages, and calls ours. */
export interface PackageManager {
  /** Where `setup` and `install` run. */
  readonly folder: string;
  readonly action?: string;
  readonly setup?: string;
  readonly install: string;
  /** Fails where the package is not installed, and never downloads one. */
  readonly doctor: string;
}

type Commands = Omit<PackageManager, 'folder'>;

const NPM = { install: 'npm ci', doctor: 'npx --no-install nestjs-doctor-module' };
const BUN = {
  action: 'oven-sh/setup-bun@v2',
  install: 'bun install --frozen-lockfile',
  doctor: 'bun run nest-doctor',
};

const LOCK_FILES: Record<string, (lock: string, isPinned: boolean) => Commands> = {
  'pnpm-lock.yaml': (lock, isPinned) => {
    const format = /^lockfileVersion: '?(\d+)/.exec(lock)?.[1] ?? '';
    return {
      setup: corepack(isPinned, `pnpm@${{ 5: 7, 6: 8 }[format] ?? 10}`),
      install: 'pnpm install --frozen-lockfile',
      doctor: 'pnpm exec nest-doctor',
    };
  },
  'bun.lock': () => BUN,
  'bun.lockb': () => BUN,
  'yarn.lock': (lock, isPinned) => {
    const isClassic = !/^__metadata:/m.test(lock);
    return {
      setup: corepack(isPinned, isClassic ? 'yarn@1' : 'yarn@4'),
      install: `yarn install ${isClassic ? '--frozen-lockfile' : '--immutable'}`,
      doctor: 'yarn run nest-doctor',
    };
  },
  'package-lock.json': () => NPM,
  'npm-shrinkwrap.json': () => NPM,
};

/** Without `packageManager`, Corepack's own choice may not read the lock file. */
function corepack(isPinned: boolean, fallback: string): string {
  return isPinned ? 'corepack enable' : `corepack enable && corepack install --global ${fallback}`;
}

/** Goes by the nearest lock file up to `root`. Among several, `packageManager` decides. */
export function findPackageManager(directory: string, root: string): PackageManager | undefined {
  return findUp(directory, managerIn, root);
}

function managerIn(folder: string): PackageManager | undefined {
  const { isFile, readText } = diskFileSystem;
  const manifest = jsonOf(readText(childOf(folder, 'package.json')));
  const pinned = asString(valueAt(manifest, 'packageManager'))?.split('@')[0];
  const found = Object.entries(LOCK_FILES)
    .filter(([name]) => isFile(childOf(folder, name)))
    .map(([name, commands]) => commands(readText(childOf(folder, name)) ?? '', !!pinned));
  const chosen = found.find(({ install }) => install.startsWith(`${pinned} `)) ?? found[0];
  return chosen && { ...chosen, folder };
}

export function withoutLockFile(folder: string): PackageManager {
  return { ...NPM, install: 'npm install', folder };
}
