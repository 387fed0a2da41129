import type { Environment } from '../../static/project/types';
import type { DoctorConfig, ScanOptions } from '../config/options';
import type { Host } from '../host';
import type { ActiveRule } from './active-rules';

/** One project, with its config applied. */
export interface ProjectPlan {
  readonly name: string;
  readonly root: string;
  readonly files: readonly string[];
  /** With the option `tests`. They are read as imported files are, and neither walked by rules nor counted. */
  readonly specs?: readonly string[];
  readonly environment: Environment;
  readonly config: DoctorConfig;
  readonly rules: ReadonlyMap<string, ActiveRule>;
  /** Changes whenever the same file could give these rules another result. */
  readonly rulesKey: string;
  /** A custom rule may depend on more than the scan reads for it: the clock, a package, a file. */
  readonly hasImpureRules?: boolean;
  /** Whether the config drops the file's findings. */
  ignores(file: string): boolean;
  /** Whether a file outside `files` is scanned too, once one of them imports it. */
  adopts?(file: string): boolean;
  /** Whether it has Nest source, whatever the options select. It searches the disk. */
  hasNestSource?(): boolean;
}

/** Everything a scan will do, decided before any source is read. */
export interface Plan {
  readonly root: string;
  readonly host: Host;
  readonly projects: readonly ProjectPlan[];
  /** `member`: one project, picked from a monorepo. */
  readonly layout: 'plain' | 'monorepo' | 'member';
  /** The files of each of a monorepo's projects, scanned or not. */
  filesByMember(): readonly (readonly string[])[];
  /** With the layout `member`: the other project whose scan would take the file. */
  neighbourOwning?(file: string): ProjectPlan | undefined;
  /** Every rule's id, on or off. Absent when only some rules are at hand. */
  readonly knownRuleIds?: readonly string[];
  /** The baseline's fingerprints, when there is one. */
  readonly baseline?: ReadonlySet<string>;
  readonly minScore?: number;
  /** What the report is to have beside the findings. */
  readonly extras?: Pick<ScanOptions, 'traces' | 'env'>;
  readonly warnings: readonly string[];
}
