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
}

/** What a scan works out only when asked, so the live page asks when a tab needs it. */
export type PageExtras = Pick<Report, 'traces' | 'env'>;

export interface PageStatus {
  /** Differs after a restart. */
  readonly run: string;
  readonly progress?: { readonly done: number; readonly total: number };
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
