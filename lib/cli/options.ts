import * as fs from 'node:fs';
import * as path from 'node:path';
import { ValidationError } from '../model/errors';
import type { FlagValues } from './flags';
import { readFlags } from './read-flags';

/** The commands that print something other than findings, as text or JSON. */
const LISTINGS = ['routes', 'traces', 'env'] as const;

/** The flags that choose another command than a plain check. Each names a file in `commands`. */
const COMMAND_FLAGS = [
  'list-rules',
  'explain',
  'init',
  'report',
  ...LISTINGS,
  'update-baseline',
  'fix',
  'watch',
] as const;

const LSP_FLAGS = ['stdio', 'config', 'preset', 'tests'];

export interface Options {
  readonly command:
    (typeof COMMAND_FLAGS)[number] | 'check' | 'ci-install' | 'lsp' | 'help' | 'version';
  /** Absolute, with forward slashes. It exists. */
  readonly directory: string;
  readonly flags: FlagValues;
  readonly format: NonNullable<FlagValues['format']> | 'score';
  readonly blocking: NonNullable<FlagValues['blocking']>;
  readonly scope: NonNullable<FlagValues['scope']>;
  readonly minScore?: number;
}

/** Throws a `ValidationError` for what cannot be meant, and warns of what has no effect. */
export function parseOptions(args: readonly string[], warn: (text: string) => void): Options {
  // VS Code's client adds this one. The protocol's first message says the same.
  const own = args.filter((arg) => !arg.startsWith('--clientProcessId='));
  const { flags, positionals } = readFlags(own, warn);
  const asksAbout = (['help', 'version'] as const).find((name) => flags[name]);
  const isCi = !asksAbout && positionals[0] === 'ci';
  if (isCi && positionals[1] !== 'install') {
    const verb = positionals[1] ? `Unknown command "ci ${positionals[1]}"` : '"ci" needs a verb';
    throw new ValidationError(`${verb}: write "ci install", or "./ci" to scan that folder.`);
  }
  // Without the flag, a folder of that name is scanned.
  const isLsp = !asksAbout && positionals[0] === 'lsp' && (flags.stdio || !fs.existsSync('lsp'));
  if (!asksAbout && (isLsp ? !flags.stdio || positionals.length > 1 : flags.stdio)) {
    throw new ValidationError('The language server starts as "lsp --stdio", without a folder.');
  }
  const subcommand = isCi ? 'ci-install' : isLsp ? 'lsp' : undefined;

  const isJson = flags.json || flags['json-compact'];
  const format = flags.score ? 'score' : (flags.format ?? (isJson ? 'json' : 'console'));
  const options: Options = {
    command: asksAbout ?? commandOf(flags, format, subcommand),
    directory: directoryOf(asksAbout || isLsp ? [] : positionals.slice(isCi ? 2 : 0)),
    flags,
    format,
    blocking: flags.blocking ?? (format === 'console' || format === 'github' ? 'error' : 'none'),
    scope: flags.scope ?? (flags.staged ? 'files' : 'full'),
    minScore: minScoreOf(flags['min-score']),
  };
  if (!asksAbout) checkCombination(options, warn);
  return options;
}

function commandOf(
  flags: FlagValues,
  format: Options['format'],
  subcommand: 'ci-install' | 'lsp' | undefined,
): Options['command'] {
  // In JSON, the traces are a part of the report.
  const chosen = COMMAND_FLAGS.filter(
    (name) => flags[name] && (name !== 'traces' || format !== 'json'),
  );
  const written = [
    ...(subcommand ? [subcommand.replace('-', ' ')] : []),
    ...chosen.map((name) => `--${name}`),
  ];
  if (written.length > 1) throw new ValidationError(`${written.join(' and ')} cannot be combined.`);
  return subcommand ?? chosen[0] ?? 'check';
}

function directoryOf([written = '.', ...others]: readonly string[]): string {
  if (others.length > 0) {
    const all = [written, ...others].join(', ');
    throw new ValidationError(`Give one folder to scan, not ${others.length + 1}: ${all}.`);
  }
  if (!fs.existsSync(written))
    throw new ValidationError(`${path.resolve(written)} does not exist.`);
  if (!fs.statSync(written).isDirectory()) {
    throw new ValidationError(`${path.resolve(written)} is not a directory. Give the project's.`);
  }
  // The real path, because git and imports give real paths too.
  return fs.realpathSync.native(written).replaceAll(path.sep, '/');
}

function minScoreOf(written: string | undefined): number | undefined {
  if (written === undefined) return undefined;
  if (/^\d+$/.test(written) && Number(written) <= 100) return Number(written);
  throw new ValidationError(`--min-score must be a whole number from 0 to 100, not "${written}".`);
}

function checkCombination(options: Options, warn: (text: string) => void): void {
  const { command, flags, format, scope } = options;
  const isListing = LISTINGS.some((name) => name === command);
  if (flags['dry-run'] && command !== 'fix') throw new ValidationError('--dry-run needs --fix.');
  if (flags.serve && command !== 'watch') throw new ValidationError('--serve needs --watch.');
  if (command === 'lsp') {
    for (const name of Object.keys(flags).filter((one) => !LSP_FLAGS.includes(one))) {
      warn(`--${name} has no effect on the language server.`);
    }
  }
  if (command === 'update-baseline' && scope !== 'full') {
    throw new ValidationError('--update-baseline needs every finding: drop --scope and --staged.');
  }
  if (isListing && format !== 'console' && format !== 'json') {
    throw new ValidationError(`--${command} prints text or JSON, not ${format}.`);
  }
  if (flags['env-file'] && !flags.container) warn('--env-file has no effect without --container.');
  for (const name of ['base', 'changed-files-from'] as const) {
    if (flags[name] && scope === 'full') {
      warn(`--${name} has no effect without --scope files, lines or changed.`);
    }
  }
  if (
    flags.output &&
    command !== 'report' &&
    !isListing &&
    (format === 'console' || format === 'score')
  ) {
    warn('--output has no effect on console output. Choose another --format.');
  }
}
