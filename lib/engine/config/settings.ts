import type { Category, Severity, Surface } from '../../model/finding';
import type { DoctorConfig } from './options';

interface EffectiveSetting {
  readonly enabled: boolean;
  readonly severity?: Severity;
  readonly surfaces?: readonly Surface[];
  /** With `excludeClasses` in it, wherever that was written. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** What the config says about one rule. A category that is off beats the rule's own setting. */
export function settingOf(
  config: DoctorConfig,
  { id, category }: { readonly id: string; readonly category: Category },
): EffectiveSetting {
  const written = config.rules?.[id] ?? true;
  const setting = typeof written === 'boolean' ? { enabled: written } : written;
  const { enabled = true, severity, surfaces, excludeClasses, options = {} } = setting;
  const nested: unknown = options.excludeClasses ?? [];
  return {
    enabled:
      enabled && config.categories?.[category] !== false && !config.ignore?.rules?.includes(id),
    severity,
    surfaces: surfaces?.length ? surfaces : undefined,
    options: excludeClasses
      ? { ...options, excludeClasses: [...excludeClasses, ...[nested].flat()] }
      : options,
  };
}
