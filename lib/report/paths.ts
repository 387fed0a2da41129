import { printable } from './text';

/** Both are absolute with forward slashes. */
export function relativePath(base: string, file: string): string {
  const from = base.split('/').filter(Boolean);
  const to = file.split('/').filter(Boolean);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  // Another drive has no relative path.
  if (shared === 0 && !file.startsWith('/')) return file;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') || '.';
}

interface Place {
  readonly filePath?: string;
  readonly line?: number;
  readonly column?: number;
  readonly subject?: string;
}

/** `src/a.ts:3:5`, or the class or route it is about when there is no file. May be empty. */
export function placeOf({ filePath, line, column, subject }: Place, base: string): string {
  if (!filePath) return printable(subject ?? '');
  const position = line ? `:${line}${column ? `:${column}` : ''}` : '';
  return printable(relativePath(base, filePath)) + position;
}

export function isInside(directory: string, file: string): boolean {
  return (
    file === directory || file.startsWith(directory.endsWith('/') ? directory : `${directory}/`)
  );
}

/** For formats that insist on a file: a finding without one is put on the project's manifest. */
export function anchorOf({ filePath, line }: Place, root: string): { file: string; line: number } {
  return { file: filePath || `${root}/package.json`, line: line || 1 };
}
