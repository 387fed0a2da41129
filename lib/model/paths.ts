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
