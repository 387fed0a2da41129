import { classHighlighter, highlightCode } from '@lezer/highlight';
import { parser } from '@lezer/javascript';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Finding } from '../../../model/finding';
import { IMPACT_TONES } from './tones';

const typescript = parser.configure({ dialect: 'ts' });
// A minified or generated line is not worth colouring or reading whole.
const LONGEST_LINE = 1000;

interface Piece {
  readonly text: string;
  readonly classes: string;
}

export function CodeBlock({ text }: { text: string }): VNode {
  const lines = useMemo(() => highlight(text), [text]);
  return (
    <pre class="code" tabIndex={0}>
      {lines.map((pieces, index) => (
        <div key={index} class="line">
          {spansOf(pieces)}
        </div>
      ))}
    </pre>
  );
}

/** The lines around a finding, with its span marked. */
export function CodeFrame({
  finding,
  reach = 5,
}: {
  finding: Finding;
  reach?: number;
}): VNode | null {
  const { sourceLines = [], line: first, column, endLine = first, endColumn, impact } = finding;
  const lines = useMemo(
    () => highlight(sourceLines.map(({ text }) => cut(text)).join('\n')),
    [sourceLines],
  );
  if (sourceLines.length === 0) return null;
  return (
    <pre class={`code ${IMPACT_TONES[impact]}`} tabIndex={0}>
      {sourceLines.map(({ line }, index) => {
        if (Math.abs(line - first) > reach) return null;
        const pieces = lines[index] ?? [];
        const to = endLine === first && endColumn ? endColumn - 1 : Infinity;
        return (
          <div key={line} class={line >= first && line <= endLine ? 'line hit' : 'line'}>
            <span class="number">{line}</span>
            {line === first ? marked(pieces, Math.max(column - 1, 0), to) : spansOf(pieces)}
          </div>
        );
      })}
    </pre>
  );
}

function cut(text: string): string {
  return text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
}

function highlight(text: string): Piece[][] {
  const lines: Piece[][] = [[]];
  const put = (piece: string, classes: string): unknown =>
    lines.at(-1)?.push({ text: piece, classes });
  highlightCode(text, typescript.parse(text), classHighlighter, put, () => lines.push([]));
  return lines;
}

function marked(pieces: readonly Piece[], from: number, to: number): VNode {
  return (
    <>
      {spansOf(slice(pieces, 0, from))}
      <mark>{spansOf(slice(pieces, from, to))}</mark>
      {spansOf(slice(pieces, to, Infinity))}
    </>
  );
}

function slice(pieces: readonly Piece[], from: number, to: number): Piece[] {
  let offset = 0;
  return pieces.map(({ text, classes }) => {
    const start = offset;
    offset += text.length;
    return { classes, text: text.slice(Math.max(from - start, 0), Math.max(to - start, 0)) };
  });
}

function spansOf(pieces: readonly Piece[]): VNode[] {
  return pieces
    .filter(({ text }) => text)
    .map(({ text, classes }, index) => (
      <span key={index} class={classes}>
        {text}
      </span>
    ));
}
