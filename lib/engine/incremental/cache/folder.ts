import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';

const NAME = 'nestjs-doctor-module';
const PACK = /^[\da-f]{32}\.(files|report)/;
const LIMITS = { packs: 200, bytes: 512 * 1024 * 1024, days: 30 };

/** The first of the project's and the user's cache folders that can be written, made if need be. */
export function cacheFolderOf(root: string): string | undefined {
  const installed = path.join(root, 'node_modules');
  return (
    (fs.existsSync(installed) ? prepared(() => path.join(installed, '.cache')) : undefined) ??
    prepared(userCacheFolder)
  );
}

function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA;
  const home = os.homedir();
  if (!path.isAbsolute(home)) throw new Error('There is no home folder.');
  return path.join(home, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

function prepared(parentOf: () => string): string | undefined {
  try {
    const parent = parentOf();
    const folder = path.join(parent, NAME);
    // Other tools share the parent, so only our own folder is closed to other users.
    fs.mkdirSync(parent, { recursive: true });
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    return folder;
  } catch {
    return undefined;
  }
}

/** Removes the packs that were used longest ago, and any that a killed run left half written. */
export function prune(folder: string, limits = LIMITS): void {
  const oldest = Date.now() - limits.days * 24 * 60 * 60 * 1000;
  const packs = fs
    .readdirSync(folder)
    .filter((name) => PACK.test(name))
    .flatMap((name) => {
      const file = path.join(folder, name);
      const stats = fs.lstatSync(file, { throwIfNoEntry: false });
      return stats?.isFile() ? [{ file, size: stats.size, usedAt: stats.mtimeMs }] : [];
    })
    .sort((a, b) => b.usedAt - a.usedAt);
  let bytes = 0;
  packs.forEach(({ file, size, usedAt }, index) => {
    bytes += size;
    const isKept = index < limits.packs && bytes <= limits.bytes && usedAt >= oldest;
    if (!isKept) fs.rmSync(file, { force: true });
  });
}
