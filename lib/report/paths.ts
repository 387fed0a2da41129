import { relativePath } from '../model/paths';
import { printable } from './text';

export { relativePath };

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

/** For formats that insist on a file: a finding without one is put on the project's manifest. */
export function anchorOf({ filePath, line }: Place, root: string): { file: string; line: number } {
  return { file: filePath || `${root}/package.json`, line: line || 1 };
}
