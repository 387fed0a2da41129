import { SETTINGS } from '../../../lib/libraries/aspects/settings';
import {
  configurationOf,
  defineRule,
  exampleVariablesIn,
  locationKey,
  lookUp,
  nearestName,
  readsVariable,
  schemasAppliedIn,
  serviceCallsIn,
  settingReadsIn,
  stringOf,
  uniqueBy,
} from '../../../lib/rule-api';
import type { Configuration, JudgeContext, Problem, SettingRead } from '../../../lib/rule-api';
import { startedApps } from '../../support/entry-points';
import { listOf } from '../../support/words';

export const noUnknownConfigKeys = defineRule({
  meta: {
    id: 'correctness/no-unknown-config-keys',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    description:
      'A config key is not loaded, or the validation schema spells a variable differently.',
    help: 'Use a key that the configuration defines.',
  },
  judge(context) {
    const { codebase, calls, report } = context;
    const apps = startedApps(context.apps);
    const configuration = configurationOf({ codebase, calls, apps });
    if (configuration.roots.length === 0 || codebase.hasUnreadFiles) return;
    const reads = uniqueBy(settingReadsIn(context), ({ site, key }) => locationKey(site.at) + key);
    const ofVariable = variableChecker(context, configuration, reads);
    const written = serviceCallsIn(context, [SETTINGS.setter]).map(({ args }) =>
      stringOf(codebase.evaluate(args[0]!)),
    );
    const isWritten = (key: string): boolean =>
      written.some((it) => it === undefined || it.split('.')[0] === key.split('.')[0]);
    for (const read of reads) {
      const { key, site, uses } = read;
      const owner = site.owner.class;
      if (!key || uses.includes('written') || isWritten(key)) continue;
      // Code that no app has may be meant for another's configuration.
      const isInApp = !owner || apps.some(({ model }) => owner.id in model.classes);
      if (!isInApp && (owner.isBuiltByNest || owner.isModule)) continue;
      const problem = readsVariable(configuration, read)
        ? ofVariable(read)
        : faultOfKey(context, configuration, read);
      if (problem) report(site.at, { ...problem, subject: key });
    }
  },
});

function faultOfKey(
  { codebase, calls }: JudgeContext,
  configuration: Configuration,
  { key = '', uses }: SettingRead,
): Problem | undefined {
  const found = lookUp(configuration, key);
  if (found.status !== 'missing') return undefined;
  const { path, keys, at } = found;
  const parts = key.split('.');
  const part = parts[path.length]!;
  const near = nearestName(part, keys);
  const unloaded = calls
    .toLibrary(SETTINGS.package, SETTINGS.namespace.make)
    .find(({ args }) => !path.length && args[0] && stringOf(codebase.evaluate(args[0])) === part);
  // A variable may be written in lower case too.
  if (parts.length === 1 && !unloaded && !near) return undefined;
  const outcome = uses.includes('defaulted')
    ? 'this always gets its default'
    : uses.includes('demanded')
      ? 'this throws'
      : 'this is always undefined';
  const isSure = !uses.includes('defaulted') && (path.length > 0 || unloaded !== undefined);
  const severity = isSure ? undefined : 'warning';
  if (unloaded) {
    return {
      severity,
      message: `'${key}' is in the namespace '${part}', which no module loads, so ${outcome}.`,
      help: `Add it to the ${SETTINGS.options.factories} of ${SETTINGS.root}(), or import ${SETTINGS.feature}() with it.`,
      related: [{ at: unloaded.at, note: 'declared here' }],
    };
  }
  const holder = path.length > 0 ? `'${path.join('.')}'` : 'The configuration';
  return {
    severity,
    message: `The loaded configuration has no key '${key}', so ${outcome}.${keys.length > 0 ? ` ${holder} has ${listOf(keys)}.` : ''}`,
    help: near
      ? `Did you mean '${parts.with(path.length, near).join('.')}'?`
      : `Use a key that is defined, or define '${key}' in a factory that is loaded.`,
    related: [{ at, note: 'defined here' }],
  };
}

function variableChecker(
  context: JudgeContext,
  configuration: Configuration,
  reads: readonly SettingRead[],
): (read: SettingRead) => Problem | undefined {
  const schemas = [...configuration.schemas, ...schemasAppliedIn(context)];
  const fields = new Map(schemas.flatMap((it) => it.fields).map((it) => [it.name, it]));
  const readNames = new Set(reads.map(({ key }) => key));
  return ({ key = '' }) => {
    if (fields.has(key) || !schemas.every(({ complete }) => complete)) return undefined;
    const near = [...fields.values()].find(
      ({ name }) => isSlipFor(key, name) || (!readNames.has(name) && isOtherFormOf(key, name)),
    );
    if (!near) return undefined;
    const example = exampleVariablesIn(context.codebase.root, context.readText);
    // Both are in use, so they may well be two variables.
    const isOwn = example?.has(key) ? example.has(near.name) : false;
    if (isOwn || (readNames.has(near.name) && differenceOf(key, near.name)[0].length < 4))
      return undefined;
    return {
      severity: 'warning',
      message: `${key} is read here, but the validation schema spells it ${near.name}, so what is validated is not what is read.`,
      help: `Did you mean ${near.name}? Use one spelling in both places.`,
      related: [{ at: near.at, note: 'declared here' }],
    };
  };
}

/** Only the words that differ are compared: `DATABASE_HOST` is no slip for `DATABASE_PORT`. */
function isSlipFor(written: string, declared: string): boolean {
  if (!nearestName(written, [declared])) return false;
  const [ours, theirs] = differenceOf(written, declared);
  return nearestName(ours, [theirs]) !== undefined;
}

/** One word of several is cut short in either: `DB_USER` and `DB_USERNAME`. */
function isOtherFormOf(written: string, declared: string): boolean {
  const [short, long] = differenceOf(written, declared).sort((a, b) => a.length - b.length);
  return written.includes('_') && short.length > 3 && !long.includes('_') && long.startsWith(short);
}

function differenceOf(a: string, b: string): [string, string] {
  const [left, right] = [a.split('_'), b.split('_')];
  const own = (words: string[], others: string[]): string =>
    words.filter((word) => !others.includes(word)).join('_');
  return [own(left, right), own(right, left)];
}
