/** A span of source. `file` is absolute with forward slashes; lines and columns start at 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** One past the last character. */
  readonly endColumn: number;
}

/** For comparing places within one step. A rescan moves locations, so nothing may keep the key. */
export function locationKey(at: Location): string {
  return `${at.file}:${at.line}:${at.column}`;
}

/** Whether they start at the same place. */
export function isSamePlace(a: Location, b: Location): boolean {
  return a.line === b.line && a.column === b.column && a.file === b.file;
}

export function isWithin(inner: Location, outer: Location): boolean {
  return (
    inner.file === outer.file &&
    (inner.line - outer.line || inner.column - outer.column) >= 0 &&
    (outer.endLine - inner.endLine || outer.endColumn - inner.endColumn) >= 0
  );
}
