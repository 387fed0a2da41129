/** A span of source. `file` is absolute with forward slashes; lines and columns start at 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** One past the last character. */
  readonly endColumn: number;
}

const keyed = new WeakSet<Location>();

export function locationKey(at: Location): string {
  keyed.add(at);
  return `${at.file}:${at.line}:${at.column}`;
}

/** Whether its position may live on in an id, so that a rescan must not simply move it. */
export function wasKeyed(at: Location): boolean {
  return keyed.has(at);
}
