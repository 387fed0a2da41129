import type { DoctorConfig, RuleSetting } from './options';

type Setting = boolean | RuleSetting;

/** Overrides win key by key; in `rules`, `categories` and `ignore`, entry by entry. */
export function mergeConfig(base: DoctorConfig, overrides: DoctorConfig): DoctorConfig {
  const rules = [base.rules, overrides.rules].flatMap((settings) => Object.entries(settings ?? {}));
  return {
    ...overlay(base, overrides),
    ...(overrides.ignore && { ignore: overlay(base.ignore ?? {}, overrides.ignore) }),
    ...(overrides.categories && {
      categories: overlay(base.categories ?? {}, overrides.categories),
    }),
    ...(overrides.rules && { rules: settingsById(rules) }),
  };
}

/** Of two entries for one rule, the later replaces the earlier. */
export function settingsById(
  entries: readonly (readonly [string, Setting | undefined])[],
): Record<string, Setting> {
  return Object.fromEntries(
    entries.filter((entry): entry is [string, Setting] => entry[1] !== undefined),
  );
}

function overlay<Value extends object>(base: Value, overrides: Value): Value {
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  return { ...base, ...Object.fromEntries(given) };
}
