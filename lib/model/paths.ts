// Paths are absolute with forward slashes. No `node:path` here: this also runs in the browser.

export function childOf(directory: string, name: string): string {
  return directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

/** A directory is inside itself. */
export function isInside(directory: string, path: string): boolean {
  return path === directory || path.startsWith(childOf(directory, ''));
}

/** Empty for the directory itself. */
export function relativePath(directory: string, path: string): string {
  if (isInside(directory, path)) return path.slice(childOf(directory, '').length);
  const from = directory.split('/').filter(Boolean);
  const to = path.split('/').filter(Boolean);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

/** The inverse of `relativePath`. */
export function absolutePath(directory: string, relative: string): string {
  const parts = childOf(directory, '').split('/').slice(0, -1);
  for (const part of relative.split('/')) {
    if (part === '..') parts.pop();
    else parts.push(part);
  }
  return parts.join('/');
}

const TEST_FOLDER =
  /\/(?:e2e|(?:e2e|integration)-tests?|test-utils|stubs|test(?:ing)?-mocks)\/[^/]+$/;
const TEST_FILE = /(?:\.\w+-(?:spec|test)|[.-]e2e(?:[.-]\w+)?|[/.-]test-utils)\.ts$/;

/** Test code that the default `exclude` lets in. Only the file's own name and folder count. */
export function looksLikeTest(file: string): boolean {
  return TEST_FOLDER.test(file) || TEST_FILE.test(file);
}

export function folderOf(file: string): string {
  return file.slice(0, file.lastIndexOf('/'));
}
