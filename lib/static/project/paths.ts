import { posix } from 'node:path';
import { childOf } from '../../model/paths';

export { childOf, isInside, relativePath } from '../../model/paths';

// Paths are absolute with forward slashes, on Windows too (`C:/app`, `//server/share/app`).

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

/** The files that a path without its extension may mean, the usual one first. */
export function typeScriptFilesAt(stem: string): string[] {
  return ['ts', 'tsx', 'mts', 'cts'].map((extension) => `${stem}.${extension}`);
}

export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

/** Where a path written in a file of `directory` leads. */
export function resolvePath(directory: string, written: string): string {
  const path = withSlashes(written);
  const whole = /^([A-Za-z]:)?\//.test(path) ? path : childOf(directory, path);
  // Most are normal already, and a scan resolves thousands.
  if (!/\/\.{0,2}(?:\/|$)/.test(whole) && whole[0] === '/') return whole;
  const normal = posix.normalize(whole).replace(/(?<=.)\/$/, '');
  return whole.startsWith('//') ? `/${normal}` : normal;
}

export function directoryOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0)) || '/';
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The directory and those above it, innermost first, up to and including `ceiling`. */
export function* ancestorsOf(directory: string, ceiling?: string): Generator<string> {
  for (let current = directory; ; current = directoryOf(current)) {
    yield current;
    if (current === ceiling || /^(\/|[A-Za-z]:\/?|\/\/[^/]+\/[^/]+|[^/]*)$/.test(current)) return;
  }
}

export function findUp<Found>(
  directory: string,
  look: (directory: string) => Found | undefined,
  ceiling?: string,
): Found | undefined {
  for (const ancestor of ancestorsOf(directory, ceiling)) {
    const found = look(ancestor);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** By code unit, so that the order is the same in every locale. */
export function comparePaths(first: string, second: string): number {
  return first < second ? -1 : Number(first > second);
}
