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
