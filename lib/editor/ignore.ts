import type { Splice } from '../fix/splice';
import type { Finding } from '../model/finding';
import { UNLOADABLE_FILES } from '../model/unseen';
import type { SourceText } from './source-text';

const OWN_COMMENT = /^\s*(?:\/\/|\/\*)\s*nestjs-doctor-(?:ignore|disable)-next-line(?=\s)/;
/** Such as ESLint's and Prettier's, which must stay right above their line. */
const OTHER_COMMENT = /(?:\/\/|\/\*).*(?:-next-line|prettier-ignore|ignore next)/;
/** The line may start inside a template or a comment. */
const MAY_BE_IN_TEXT = /`|\$\{|\*\//;

/** The comment that silences this finding. Absent where the file has no comments, or is not read. */
export function ignoreEdit(finding: Finding, source: SourceText): Splice | undefined {
  const { rule, filePath, line, column } = finding;
  const own = source.lineAt(line);
  if (rule === UNLOADABLE_FILES || filePath.endsWith('.json') || own.startsWith('#!')) return;
  const insert = (start: number, text: string): Splice => ({ start, end: start, text });

  const above = source.lineAt(line - 1);
  const listed = OWN_COMMENT.exec(above);
  if (listed) return insert(source.offsetAt(line - 1, listed[0].length + 1), ` ${rule},`);
  if (OTHER_COMMENT.test(above) || MAY_BE_IN_TEXT.test(own.slice(0, Math.max(column - 1, 0)))) {
    return insert(source.offsetAt(line, column), `/* nestjs-doctor-ignore-line ${rule} */ `);
  }
  const indent = /^[ \t]*/.exec(own)![0];
  const lineEnd = /\r\n|\r|\n/.exec(source.text)?.[0] ?? '\n';
  const comment = `// nestjs-doctor-ignore-next-line ${rule}`;
  return insert(source.offsetAt(line, 1), indent + comment + lineEnd);
}
