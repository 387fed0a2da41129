/** A span of source. `file` is absolute with forward slashes; lines and columns start at 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** One past the last character. */
  readonly endColumn: number;
}

export function locationKey({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}
