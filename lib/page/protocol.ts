import type { Diagnosis, Report } from '../model/report';

/** What the browser may ask for, relative to the page. The offline file embeds the same names. */
export const RESOURCES = {
  data: 'data.json',
  extras: 'extras.json',
  status: 'status',
  sources: 'lab/sources.json',
  compiler: 'lab/compiler.json',
  editor: 'lab/editor.js',
  worker: 'lab/worker.js',
} as const;

export type Resource = keyof typeof RESOURCES;

/** The id of the offline file's element that holds every resource, gzipped and in base64. */
export const EMBEDDED_ID = 'embedded';

export interface PageData extends Omit<Diagnosis, 'subProjects'> {
  /** Each built-in rule's README, by id. */
  readonly rulePages: Readonly<Record<string, string>>;
  /** When the files were read, by the server's clock. */
  readonly madeAt: number;
}

/** What a scan works out only when asked, so the live page asks when a tab needs it. */
export type PageExtras = Pick<Report, 'traces' | 'env'>;

/** The status is sent at least this often, so that silence means something. */
export const HEARTBEAT_MS = 2000;

export interface FileChange {
  /** Relative to the project. */
  readonly file: string;
  readonly at: number;
}

export interface PageStatus {
  /** Differs after a restart, and after each of a watcher's scans. */
  readonly run: string;
  readonly progress?: { readonly done: number; readonly total: number };
  /** The source or settings file that was saved last. */
  readonly lastChange?: FileChange;
  /** From the app: the loopback port of the project's watcher, and two paths there. */
  readonly watcher?: { readonly port: number; readonly page: string; readonly beacon: string };
  readonly isWatcher?: boolean;
  /** From a watcher: the app that is listening, and the address of its page. */
  readonly app?: { readonly run: string; readonly page: string };
}

/** Masked text by absolute path. */
export type LabSources = Readonly<Record<string, string>>;

/** The CommonJS text of ts-morph's three files, by the name they require each other with. */
export type CompilerModules = Readonly<
  Record<'ts-morph' | '@ts-morph/common' | './typescript', string>
>;

/** Written by the page's build. */
export interface PagePolicies {
  readonly page: string;
  readonly worker: string;
}
