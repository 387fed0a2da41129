/** The rule under which a file that cannot be read, parsed or loaded is reported. */
export const UNLOADABLE_FILES = 'correctness/no-unloadable-files';

/** What a scan set out to look at, and could not. */
export interface Unseen {
  readonly files: readonly UnreadFile[];
  /** Why the container was not heard, when it was asked. */
  readonly container?: string;
  /** Why no source was read, when the project has some. */
  readonly source?: string;
}

export interface UnreadFile {
  readonly filePath: string;
  /** 1 when the file as a whole cannot be read. */
  readonly line: number;
  readonly column: number;
  readonly reason: string;
  /** An app imports it, at any remove. */
  readonly reached: boolean;
}

/** Why a container could not be loaded. Both texts are masked. */
export interface ContainerFailure {
  readonly failure: string;
  /** Present when the app's own code is at fault, and would fail in any environment. */
  readonly thrown?: {
    readonly file: string;
    readonly line: number;
    readonly column: number;
    readonly message: string;
  };
}

/** No baseline excuses it, and no git scope leaves it out. */
export function isInexcusable({ fatal, rule }: { fatal?: boolean; rule: string }): boolean {
  return fatal === true || rule === UNLOADABLE_FILES;
}
