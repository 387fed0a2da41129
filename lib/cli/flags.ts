import { PRESETS } from '../model/report';

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly short?: string;
  readonly help: string;
}

export const FLAG_GROUPS = {
  Scan: {
    container: { help: 'Also load the root module and read the real DI container' },
    'env-file': { value: 'file', help: 'Variables that --container needs to load the app' },
    project: { value: 'name', help: 'Scan one project of a monorepo' },
    config: { value: 'file', help: 'Use this config file' },
    tests: { help: "Also check the specs' testing modules, outside the score" },
    watch: { help: 'Scan again whenever a file changes' },
    serve: { help: 'With --watch, serve the report as a web page on 127.0.0.1' },
    'no-cache': { help: 'Neither read nor write the cache' },
  },
  Output: {
    verbose: { help: 'Show every finding in full, and what could not be followed' },
    format: {
      value: 'name',
      choices: ['console', 'json', 'sarif', 'gitlab', 'markdown', 'github'],
      help: 'Output format',
    },
    json: { help: 'The same as --format json' },
    'json-compact': { help: 'JSON on one line' },
    score: { help: 'Print only the score' },
    output: { value: 'file', help: 'Write the output to a file (not the console format)' },
    report: { help: 'Write nestjs-doctor-report.html, a web page that works offline' },
    routes: { help: 'Print each route and operation with who may call it' },
    traces: { help: "Print what each entry point calls, or add it to --json's endpoints" },
    env: { help: 'Print the environment variables that the app reads' },
  },
  Gates: {
    preset: {
      value: 'name',
      choices: PRESETS,
      help: 'Treat defects as errors and conventions as info',
    },
    'min-score': { value: '0-100', help: 'Fail below this score' },
    blocking: {
      value: 'level',
      choices: ['none', 'warning', 'error'],
      help: 'Fail on this severity or worse',
    },
    'update-baseline': { help: "Accept today's findings, so that only new ones fail" },
  },
  Git: {
    scope: {
      value: 'mode',
      choices: ['full', 'files', 'lines', 'changed'],
      help: 'Which findings to report',
    },
    base: { value: 'ref', help: 'The branch or commit to compare with' },
    staged: { help: 'Scan what is staged, for a pre-commit hook' },
    'changed-files-from': { value: 'file', help: 'Take the changed files from a list, one a line' },
  },
  Repair: {
    fix: { help: 'Apply the edits that are certain' },
    'dry-run': { help: 'With --fix: show the diff and write nothing' },
  },
  Other: {
    'list-rules': { help: 'List the rules' },
    explain: { value: 'rule', help: "Print a rule's reasons and examples" },
    init: { help: 'Install the skills for coding agents in this project' },
    force: { help: 'With --init or ci install: overwrite existing files' },
    stdio: { help: 'With lsp: speak the protocol on stdin and stdout' },
    'no-telemetry': { help: 'Does nothing: nothing is ever sent anywhere' },
    help: { short: 'h', help: 'Print this help' },
    version: { short: 'v', help: 'Print the version' },
  },
} as const satisfies Record<string, Record<string, Flag>>;

type Groups = typeof FLAG_GROUPS;
type AllFlags = Groups['Scan'] &
  Groups['Output'] &
  Groups['Gates'] &
  Groups['Git'] &
  Groups['Repair'] &
  Groups['Other'];

export type FlagValues = {
  readonly [Name in keyof AllFlags]?: AllFlags[Name] extends { choices: readonly (infer Choice)[] }
    ? Choice
    : AllFlags[Name] extends { value: string }
      ? string
      : boolean;
};

export const FLAGS: ReadonlyMap<string, Flag> = new Map(
  Object.values(FLAG_GROUPS).flatMap((group) => Object.entries<Flag>(group)),
);

/** nestjs-doctor's flags that are not offered. They are accepted so that its CI lines still run. */
export const RETIRED_FLAGS: readonly string[] = ['timings', 'sources'];

export const FLAG_ALIASES: ReadonlyMap<string, string> = new Map([
  ['graph', 'report'],
  ...[...FLAGS].flatMap(([name, { short }]) => (short ? [[short, name] as const] : [])),
]);
