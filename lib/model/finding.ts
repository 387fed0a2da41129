import type { Location } from './location';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export const IMPACTS = ['defect', 'risk', 'convention'] as const;
export const CATEGORIES = [
  'security',
  'correctness',
  'architecture',
  'performance',
  'schema',
] as const;
export const SURFACES = ['cli', 'prComment', 'score', 'ciFailure'] as const;

/** @internal Marks the built-in rules whose findings lie in specs and their helpers. */
export const TESTS_TAG = 'tests';

export type Severity = (typeof SEVERITIES)[number];
/** A defect does not do what it says, a risk may hurt, and a convention is a matter of taste. */
export type Impact = (typeof IMPACTS)[number];
export type Category = (typeof CATEGORIES)[number];
export type Surface = (typeof SURFACES)[number];
export type RuleScope = 'file' | 'project' | 'schema';
export type Evidence = 'source' | 'container' | 'both';

export interface SourceLine {
  readonly line: number;
  readonly text: string;
}

export interface RelatedLocation {
  readonly filePath: string;
  readonly line: number;
  readonly column: number;
  readonly note: string;
}

/** Replaces the span with the text. An empty span inserts. */
export interface TextEdit {
  readonly at: Location;
  readonly text: string;
}

/** An edit that is certain to be right. */
export interface Fix {
  readonly edits: readonly TextEdit[];
  /** Names the edits need in scope. `from` is a package, or the absolute path of a source file. */
  readonly imports?: readonly {
    readonly file: string;
    readonly name: string;
    readonly from: string;
    readonly typeOnly?: boolean;
  }[];
}

/** What several findings have in common. Those with the same message are shown as one. */
export interface Cause {
  readonly message: string;
  /** Default: that of the first finding. */
  readonly help?: string;
}

/** One fault, whichever witness saw it. It is an entry of `diagnostics` in the JSON report. */
export interface Finding {
  readonly rule: string;
  readonly category: Category;
  readonly severity: Severity;
  readonly impact: Impact;
  readonly scope: RuleScope;
  /** The fact and its consequence. */
  readonly message: string;
  /** The remedy. */
  readonly help: string;
  readonly cause?: Cause;
  /** Absolute. Empty, with line and column 0, when the container had no source beside it. */
  readonly filePath: string;
  readonly line: number;
  readonly column: number;
  readonly endLine?: number;
  readonly endColumn?: number;
  /** The class, method or route it is about. */
  readonly subject?: string;
  readonly evidence: Evidence;
  /** Nest would fail to start. */
  readonly fatal?: true;
  /** Nest would fail to start whenever the condition holds under which this code is loaded. */
  readonly fatalIfLoaded?: true;
  /** It ends the process, lets a stranger in or gives data away. */
  readonly grave?: true;
  /** It is in the baseline, so gates let it pass. */
  readonly baselined?: true;
  /** Survives moved lines and reworded messages, and is unique within a report. */
  readonly fingerprint: string;
  readonly related?: readonly RelatedLocation[];
  /** Five lines each side, with secrets masked. */
  readonly sourceLines?: readonly SourceLine[];
  /** The last line of its span and its related lines in the same file, beyond those five. */
  readonly furtherLines?: readonly SourceLine[];
  readonly fix?: Fix;
  readonly tags?: readonly string[];
  /** Absent means all. */
  readonly surfaces?: readonly Surface[];
  readonly entity?: string;
  readonly schemaColumn?: string;
  /** The monorepo project it belongs to. */
  readonly project?: string;
}

export function isOnSurface(finding: Pick<Finding, 'surfaces'>, surface: Surface): boolean {
  return finding.surfaces?.includes(surface) ?? true;
}
