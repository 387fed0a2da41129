import { diffLines } from 'diff';
import type { Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { SourceText } from '../editor/source-text';
import type { Place, Span } from '../editor/source-text';
import type { Splice } from '../fix/splice';

const BYTE_ORDER_MARK = '\uFEFF';
/** Beyond this many changed lines, two texts count as wholly different. */
const MAX_CHANGED_LINES = 2000;

export function withoutMark(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

/** The whole lines to replace, in order. */
export function splicesBetween(before: string, after: string): Splice[] {
  if (before === after) return [];
  const parts = diffLines(before, after, { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) return [{ start: 0, end: before.length, text: after }];
  const splices: Splice[] = [];
  let offset = 0;
  for (const { added, removed, value } of parts) {
    const end = added ? offset : offset + value.length;
    if (added || removed) {
      const { start = offset, text = '' } = (splices.at(-1)?.end === offset && splices.pop()) || {};
      splices.push({ start, end, text: added ? text + value : text });
    }
    offset = end;
  }
  return splices;
}

/** Translates between the text that a scan took and the one that the editor shows. */
export class Text {
  readonly scanned: SourceText;
  /** The scan took an earlier text, since this one does not parse. */
  readonly isAhead: boolean;
  private readonly shown: TextDocument;
  /** Some clients send the byte-order mark, which a scan never sees. */
  private readonly markLength: number;
  private readonly splices: readonly Splice[];

  constructor(shown: string, scanned = withoutMark(shown)) {
    const bare = withoutMark(shown);
    this.scanned = new SourceText(scanned);
    this.shown = TextDocument.create('', '', 0, shown);
    this.markLength = shown.length - bare.length;
    this.splices = splicesBetween(scanned, bare);
    this.isAhead = this.splices.length > 0;
  }

  /** Undefined when its line has been edited since. */
  underline(place: Place): Range | undefined {
    return this.rangeOf(this.scanned.underline(place));
  }

  rangeOf({ start, end }: Span): Range | undefined {
    let shift = 0;
    for (const splice of this.splices) {
      if (splice.start > start) break;
      if (splice.end > start) return undefined;
      shift += growthOf(splice);
    }
    return this.shownRange({ start: start + shift, end: end + shift });
  }

  shownRange({ start, end }: Span): Range {
    const { shown, markLength } = this;
    return { start: shown.positionAt(start + markLength), end: shown.positionAt(end + markLength) };
  }

  /** Into the scanned text. Undefined on a line that it lacks. */
  offsetAt(position: Position): number | undefined {
    let offset = this.shown.offsetAt(position) - this.markLength;
    for (const splice of this.splices) {
      if (splice.start > offset) break;
      if (splice.start + splice.text.length > offset) return undefined;
      offset -= growthOf(splice);
    }
    return offset;
  }
}

function growthOf({ start, end, text }: Splice): number {
  return text.length - (end - start);
}
