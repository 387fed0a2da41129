import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';

const TOKEN = /^[\da-f]{48}$/;

/** The project's token. It is kept on disk to survive restarts, unless nothing is writable. */
export function loadToken(directory: string): string {
  const fresh = randomBytes(24).toString('hex');
  for (const folder of tokenFolders(directory)) {
    try {
      return readOrCreate(path.join(folder, projectKey(directory)), fresh);
    } catch {
      // Read-only, or someone else's: try the next folder.
    }
  }
  return fresh;
}

/** Tells projects apart where they share a folder or a cookie jar. */
export function projectKey(directory: string): string {
  return digest(path.resolve(directory)).toString('hex').slice(0, 12);
}

export function isSameToken(given: string | null | undefined, token: string): boolean {
  return typeof given === 'string' && timingSafeEqual(digest(given), digest(token));
}

function tokenFolders(directory: string): string[] {
  const installed = path.join(directory, 'node_modules');
  const temporary = path.join(os.tmpdir(), `nestjs-doctor-page-${process.getuid?.() ?? 'user'}`);
  return fs.existsSync(installed)
    ? [path.join(installed, '.cache/nestjs-doctor-page'), temporary]
    : [temporary];
}

function readOrCreate(file: string, fresh: string): string {
  const folder = path.dirname(file);
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (!isPrivate(folder)) throw new Error(`${folder} is open to other users.`);
  const stored = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  if (TOKEN.test(stored)) return stored;
  fs.writeFileSync(file, fresh, { mode: 0o600 });
  return fresh;
}

/** Another user who made the folder first could choose the token. */
function isPrivate(folder: string): boolean {
  const stats = fs.lstatSync(folder);
  if (!process.getuid) return stats.isDirectory();
  return stats.isDirectory() && stats.uid === process.getuid() && (stats.mode & 0o077) === 0;
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
