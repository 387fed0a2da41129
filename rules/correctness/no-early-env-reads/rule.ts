import { mayBeOn } from '../../../lib/libraries/arguments';
import { SETTINGS } from '../../../lib/libraries/aspects/settings';
import {
  configurationOf,
  defineRule,
  exampleVariablesIn,
  loadTimePlacesOf,
  locationKey,
  settingReadsIn,
  ts,
  uniqueBy,
} from '../../../lib/rule-api';
import type { App, JudgeContext, Location, SettingRead } from '../../../lib/rule-api';
import { startedApps } from '../../support/entry-points';
import { nodeAt } from '../../support/source-text';
import { lastNameOf } from '../../support/syntax';

/** What the shell, a tool or the platform sets, and no file. */
const AMBIENT =
  /^(?:NODE_\w+|npm_\w+|(?:APP_)?ENV|ENVIRONMENT|STAGE|TEST|CI|TZ|HOME|PWD|PATH|USER|HOSTNAME|DEBUG|JEST_\w+|VITEST\w*|NO_COLOR)$/;

interface EarlyRead {
  readonly read: SettingRead;
  /** What runs it as a file loads. */
  readonly at: Location;
  readonly loadedAt: Location;
}

export const noEarlyEnvReads = defineRule({
  meta: {
    id: 'correctness/no-early-env-reads',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    scope: 'project',
    description:
      'A variable is read as a file loads, before ConfigModule has loaded the .env file.',
    help: "Read it later: in a module's registerAsync() or forRootAsync() with ConfigService, or in a provider.",
  },
  judge(context) {
    const early = startedApps(context.apps).flatMap((app) => earlyReadsIn(context, app));
    for (const { read, at, loadedAt } of uniqueBy(
      early,
      (it) => it.read.site.at.file + it.read.key,
    )) {
      const outcome = read.uses.includes('defaulted') ? 'the default always wins' : 'it is missing';
      const isHere = locationKey(at) === locationKey(read.site.at);
      context.report(read.site.at, {
        message: `${read.key} is read as the files load, before ${SETTINGS.root}() has loaded the .env file. If it is set only there, ${outcome} here.`,
        related: [
          { at: isHere ? undefined : at, note: 'run from here' },
          { at: loadedAt, note: 'the file is loaded here, later' },
        ],
        subject: read.key,
      });
    }
  },
});

function earlyReadsIn(context: JudgeContext, app: App): EarlyRead[] {
  const { codebase, calls, environment, readText } = context;
  const { package: from, root, options, otherLoaders } = SETTINGS;
  const roots = configurationOf({ codebase, calls, apps: [app] }).roots.filter(
    ({ args }) => !mayBeOn(args[0]?.value, options.skipsFile),
  );
  if (roots.length === 0) return [];
  const places = new Set(roots.map(({ at }) => locationKey(at)));
  const rootSites = calls
    .toLibrary(from, root.split('.').at(-1)!)
    .filter(({ at }) => places.has(locationKey(at)));
  const reads = settingReadsIn(context).filter(({ via, key }) => via === 'process' && key);
  const candidates = reads.flatMap((read) =>
    AMBIENT.test(read.key!) ? [] : loadTimePlacesOf(calls, read.site).map((at) => ({ read, at })),
  );
  if (candidates.length === 0) return [];

  const files = codebase.loadOrderOf(app, environment.entryFiles);
  const ranks = new Map(files.map(({ file }, rank) => [file, rank]));
  const compare = (a: Location, b: Location): number =>
    ranks.get(a.file)! - ranks.get(b.file)! || a.endLine - b.endLine || a.endColumn - b.endColumn;
  const [loadedAt] = rootSites
    .flatMap((site) => loadTimePlacesOf(calls, site))
    .filter(({ file }) => ranks.has(file))
    .sort(compare);
  const scripts = scriptsOf(context);
  if (!loadedAt || otherLoaders.commands.test(scripts)) return [];

  const loadsFile = (specifier: string): boolean => otherLoaders.packages.test(specifier);
  // An import for its effect runs before the imports below it, though its own file runs after them.
  if (files.some(({ bareImports }) => bareImports.some(loadsFile))) return [];
  const byHand = new Set(calls.named('loadEnvFile').map(({ at }) => at.file));
  const otherRank = files.findIndex((it) => byHand.has(it.file) || it.imports.some(loadsFile));
  const example = exampleVariablesIn(codebase.root, readText);
  const isWithin = (at: Location, call: Location): boolean =>
    at.file === call.file &&
    at.line >= call.line &&
    at.endLine <= call.endLine &&
    compare(at, call) < 0 &&
    (at.line > call.line || at.column > call.column);
  // A variable that chooses the file cannot be meant to come from it.
  const elsewhere = new Set([
    ...reads.filter(({ uses }) => uses.includes('written')).map(({ key }) => key),
    ...candidates
      .filter(({ at }) => roots.some((it) => isWithin(at, it.at)))
      .map((it) => it.read.key),
    ...[...scripts.matchAll(/(\w+)=/g)].map(([, name]) => name),
  ]);
  return candidates
    .filter(({ read: { key } }) => !elsewhere.has(key) && (example?.has(key!) ?? true))
    .filter(({ at }) => ranks.has(at.file) && compare(at, loadedAt) < 0)
    .filter(({ at }) => otherRank < 0 || ranks.get(at.file)! < otherRank)
    .filter(({ read, at }) => !isDiscarded(context, read, at))
    .map((candidate) => ({ ...candidate, loadedAt }));
}

/** The read fills one key of a function's result, and the early call takes only others. */
function isDiscarded({ readText }: JudgeContext, { site }: SettingRead, at: Location): boolean {
  const keys = site.within.filter(({ kind }) => kind === 'key').map(({ name }) => name);
  if (keys.length === 0 || locationKey(at) === locationKey(site.at)) return false;
  const user = ts.findAncestor(nodeAt(readText, at), ts.isCallExpression)?.parent;
  if (!user) return false;
  if (ts.isPropertyAccessExpression(user)) return !keys.includes(user.name.text);
  return (
    ts.isVariableDeclaration(user) &&
    ts.isObjectBindingPattern(user.name) &&
    user.name.elements.every(
      (it) => !it.dotDotDotToken && !keys.includes(lastNameOf(it.propertyName ?? it.name)),
    )
  );
}

/** The scripts that may start the app. */
function scriptsOf({ environment, readText }: JudgeContext): string {
  const manifest = (environment.manifestFile && readText(environment.manifestFile)) || '';
  return [...manifest.matchAll(/"(?:start|dev|serve)[^"]*"\s*:\s*"(.*)"/g)].join('\n');
}
