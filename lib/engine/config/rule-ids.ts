import type { DoctorConfig } from './options';
import { settingsById } from './merge';
import { didYouMean } from '../../model/nearest';

/** nestjs-doctor's documentation spells it this way. */
const ALIASES = new Map([
  ['security/no-hardcoded-secret', 'security/no-hardcoded-secrets'],
  ['no-hardcoded-secret', 'security/no-hardcoded-secrets'],
]);

export function unalias(id: string): string {
  return ALIASES.get(id) ?? id;
}

/** The rule that a written id means: itself, its alias, or the first of that name in any category. */
export function findRuleId(written: string, knownIds: readonly string[]): string | undefined {
  const id = unalias(written);
  if (knownIds.includes(id)) return id;
  if (knownIds.includes(`custom/${id}`) && id.includes('/')) return `custom/${id}`;
  return id.includes('/') ? undefined : knownIds.find((known) => known.endsWith(`/${id}`));
}

/** Spells every rule id in full, and drops with a warning those that name no rule. */
export function resolveRuleIds(
  config: DoctorConfig,
  knownIds: readonly string[],
): { config: DoctorConfig; warnings: string[] } {
  const warnings: string[] = [];
  const resolve = (written: string, key: string): string[] => {
    const id = findRuleId(written, knownIds);
    if (id) return [id];
    warnings.push(
      `Unknown rule "${written}" in the config's "${key}".${didYouMean(written, knownIds)}`,
    );
    return [];
  };
  const { rules, ignore } = config;
  const settings = Object.entries(rules ?? {}).flatMap(([written, setting]) =>
    resolve(written, 'rules').map((id) => [id, setting] as const),
  );
  const ignored = ignore?.rules?.flatMap((written) => resolve(written, 'ignore.rules'));
  return {
    config: {
      ...config,
      ...(rules && { rules: settingsById(settings) }),
      ...(ignored && { ignore: { ...ignore, rules: ignored } }),
    },
    warnings,
  };
}
