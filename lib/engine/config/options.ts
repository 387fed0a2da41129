import type { AppModel } from '../../model/app-model';
import type { Category, Severity, Surface } from '../../model/finding';
import type { Comparison } from '../../model/outline';
import type { Preset } from '../../model/report';
import type { ContainerFailure } from '../../model/unseen';

export interface RuleSetting {
  readonly enabled?: boolean;
  readonly severity?: Severity;
  readonly surfaces?: readonly Surface[];
  readonly excludeClasses?: readonly string[];
  readonly options?: Readonly<Record<string, unknown>>;
}

/** The keys of a config file. */
export interface DoctorConfig {
  /** `recommended` makes defects errors and conventions info. A rule's own `severity` beats it. */
  readonly preset?: Preset;
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly minScore?: number;
  readonly ignore?: { readonly rules?: readonly string[]; readonly files?: readonly string[] };
  readonly categories?: Readonly<Partial<Record<Category, boolean>>>;
  readonly rules?: Readonly<Record<string, boolean | RuleSetting>>;
  readonly customRulesDir?: string;
  /** Also checks the specs' testing modules. They stay out of the score. */
  readonly tests?: boolean;
}

export interface ScanProgress {
  readonly done: number;
  readonly total: number;
}

/** What a front door asks of a scan. Serialisable but for `onProgress`. */
export interface ScanOptions {
  readonly directory: string;
  /** A config file to use instead of looking one up. */
  readonly configFile?: string;
  /** Beats the config file, key by key; `rules` and `categories` entry by entry. */
  readonly overrides?: DoctorConfig;
  /** Scans only this project of a monorepo. */
  readonly project?: string;
  /** False scans a monorepo as one project. */
  readonly monorepo?: boolean;
  /** What a container said. With it, a folder without Nest source is no error. */
  readonly container?: AppModel;
  /** @internal Why there is no `container`, though it was asked. */
  readonly containerFailure?: ContainerFailure;
  /** @internal No project is in sight, so `directory` is not searched for sources that were missed. */
  readonly isSourceless?: boolean;
  /** @internal Some texts stand in front of the disk. */
  readonly hasUnsavedTexts?: boolean;
  /** @internal */
  readonly comparison?: Comparison;
  /** @internal Adds `traces` to the report. */
  readonly traces?: boolean;
  /** @internal Adds `env` to the report. */
  readonly env?: boolean;
  /** Default true. */
  readonly cache?: boolean;
  readonly onProgress?: (progress: ScanProgress) => void;
}
