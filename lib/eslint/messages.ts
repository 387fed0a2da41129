/** ESLint gives a rule one severity, so the plugin has a rule for each of these. */
export const LEVELS = ['errors', 'warnings', 'hints'] as const;
export type Level = (typeof LEVELS)[number];

/** One pass of ESLint over one file. */
export interface Lint {
  readonly file: string;
  readonly text: string;
  readonly cwd: string;
  /** The plugin's entry of ESLint's `settings`. */
  readonly settings: unknown;
  /** The rules that are on. */
  readonly levels: readonly Level[];
  /** The first file of a run, as each lint in an editor is. */
  readonly startsRun: boolean;
  /** The text is what `--fix` made of the pass before. */
  readonly isFixPass: boolean;
  readonly wantsClean?: boolean;
}

export interface Edit {
  readonly range: [start: number, end: number];
  readonly text: string;
}

export interface Problem {
  readonly level: Level;
  readonly message: string;
  /** Offsets in the text. Absent for what concerns the project, or a file that ESLint cannot show. */
  readonly range?: Edit['range'];
  readonly fix?: Edit;
  /** Adds the comment that ignores this rule here. */
  readonly ignore?: Edit & { readonly rule: string };
}

export interface Answer {
  readonly problems: readonly Problem[];
  /** Why the project could not be checked. */
  readonly failure?: string;
  /** Findings may be missing, since some of the project could not be read or a rule failed. */
  readonly isPartial?: boolean;
  /** The project's files without a problem, as they were read. Given once for a scan and run. */
  readonly clean?: readonly (readonly [file: string, stamp: string])[];
}

export function failureOf(cause: string): Answer {
  return { problems: [], failure: `The project was not checked. ${cause}`, isPartial: true };
}
