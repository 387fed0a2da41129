import { structuredPatch } from 'diff';
import { maskSecrets } from '../model/secrets';
import { createPalette } from './palette';
import { printable } from './text';

/** A unified diff that `git apply` takes, unless a secret or control character had to be hidden. */
export function formatDiff(name: string, before: string, after: string, color: boolean): string {
  const palette = createPalette(color);
  const { hunks } = structuredPatch(name, name, maskSecrets(before), maskSecrets(after), '', '', {
    context: 3,
  });
  const paint = (line: string): string => {
    const text = line.replace(/[^\r]+|\r(?!$)/g, printable);
    if (line.startsWith('+')) return palette.good(text);
    return line.startsWith('-') ? palette.bad(text) : text;
  };
  return [
    palette.bold(`--- a/${printable(name)}`),
    palette.bold(`+++ b/${printable(name)}`),
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      palette.place(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
      ...lines.map(paint),
    ]),
  ].join('\n');
}
