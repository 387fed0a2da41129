import type { CallIndex } from './call-index';

/** What one run of a rule asked about calls, which tells the edits that could change an answer. */
export class CallReads {
  readonly files = new Set<string>();
  readonly names = new Set<string | RegExp>();

  /** `later` is the index of the scan that has the edit. */
  concern(file: string, later: CallIndex): boolean {
    if (this.files.has(file)) return true;
    const given = later.namesIn(file);
    return [...this.names].some((asked) =>
      typeof asked === 'string' ? given.includes(asked) : given.some((name) => asked.test(name)),
    );
  }
}
