import { ConfigurationError } from '../../model/errors';
import type { Severity, Surface } from '../../model/finding';
import { isRecord } from '../../static/project/json';
import { didYouMean } from '../../model/nearest';
import { settingOf } from '../config/settings';
import type { AnyRule } from '../rule/rule';
import type { DoctorConfig } from '../config/options';

/** A rule that is on, with what the config says about it. */
export interface ActiveRule {
  readonly rule: AnyRule;
  readonly options: unknown;
  readonly severity?: Severity;
  readonly surfaces?: readonly Surface[];
  /** Classes whose findings are dropped. Empty for a rule that reads the option itself. */
  readonly excludedClasses: readonly string[];
  /** Its states and messages are not taken on trust. */
  readonly isCustom: boolean;
}

interface Activation {
  readonly builtIn: readonly AnyRule[];
  readonly custom: readonly AnyRule[];
  readonly config: DoctorConfig;
  /** Names the config in messages. */
  readonly source: string;
  warn(message: string): void;
}

export function activateRules(activation: Activation): Map<string, ActiveRule> {
  const { builtIn, custom, config, source, warn } = activation;
  const active = new Map<string, ActiveRule>();
  for (const rule of [...builtIn, ...custom]) {
    const { enabled, severity, surfaces, options: written = {} } = settingOf(config, rule.meta);
    if (!enabled) continue;
    const isCustom = custom.includes(rule);
    const options = parseOptions(rule, written, source);
    const taken = isRecord(options) ? Object.keys(options) : [];
    // A custom rule without a schema may read its options from `context.config`.
    if (rule.options || !isCustom) {
      for (const key of Object.keys(written)) {
        if (key === 'excludeClasses' || taken.includes(key)) continue;
        warn(`${source}: ${rule.meta.id} has no option "${key}".${didYouMean(key, taken)}`);
      }
    }
    const excluded = taken.includes('excludeClasses') ? undefined : written.excludeClasses;
    active.set(rule.meta.id, {
      rule,
      options,
      severity,
      surfaces: surfaces ?? rule.meta.surfaces,
      excludedClasses: Array.isArray(excluded) ? excluded : [],
      isCustom,
    });
  }
  return active;
}

function parseOptions(rule: AnyRule, written: unknown, source: string): unknown {
  const result = rule.options?.['~standard'].validate(written);
  if (!result) return undefined;
  if ('then' in result) {
    throw new ConfigurationError(`The options schema of ${rule.meta.id} must be synchronous.`);
  }
  if (!result.issues) return result.value;
  const causes = result.issues.map(({ path = [], message }) => {
    const keys = path.map((part) => String(typeof part === 'object' ? part.key : part));
    return `${['options', ...keys].join('.')}: ${message}`;
  });
  throw new ConfigurationError(`${source}: ${rule.meta.id} cannot use ${causes.join('; ')}`);
}
