import { ConfigurationError } from '../../model/errors';
import { CATEGORIES, SEVERITIES, type Surface, SURFACES } from '../../model/finding';
import { PRESETS } from '../../model/report';
import { isRecord, type JsonPath } from '../../static/project/json';
import type { DoctorConfig, RuleSetting } from './options';
import { settingsById } from './merge';
import { didYouMean } from '../../model/nearest';
import { unalias } from './rule-ids';
import {
  accept,
  anyObject,
  type Fields,
  flag,
  mapOf,
  objectOf,
  oneOf,
  type Shape,
  spell,
  text,
  texts,
} from './shapes';

const dropped: Shape<never> = () => undefined;

const score = accept(
  'a number from 0 to 100',
  (value): value is number => typeof value === 'number' && value >= 0 && value <= 100,
);

const isSurface = (value: unknown): value is Surface => SURFACES.includes(value as Surface);

/** A slip here must not hide a rule from every surface, so the rule keeps its own. */
const surfaces: Shape<Surface[]> = (value, path, to) => {
  const items: unknown[] = Array.isArray(value) ? value : [];
  if (items.length > 0 && items.every(isSurface)) return items;
  const stray = items.find((item) => !isSurface(item));
  const hint = typeof stray === 'string' ? didYouMean(stray, SURFACES) : '';
  to.warn(path, `${spell(path)} was ignored: it must list some of ${SURFACES.join(', ')}.${hint}`);
  return undefined;
};

export const RULE_FIELDS: Fields<RuleSetting> = {
  enabled: flag,
  severity: oneOf(SEVERITIES),
  surfaces,
  excludeClasses: texts,
  options: anyObject,
};

const toggle = accept(
  'true, false or an object such as { "severity": "warning" }',
  (value) => typeof value === 'boolean',
);

const setting: Shape<boolean | RuleSetting> = (value, path, to) =>
  isRecord(value) ? objectOf(RULE_FIELDS)(value, path, to) : toggle(value, path, to);

const rules: Shape<DoctorConfig['rules']> = (value, path, to) => {
  const written = Object.entries(mapOf(() => setting)(value, path, to) ?? {});
  return settingsById(written.map(([id, entry]) => [unalias(id), entry]));
};

export const CONFIG_FIELDS: Fields<DoctorConfig & { $schema?: never }> = {
  $schema: dropped,
  preset: oneOf(PRESETS),
  include: texts,
  exclude: texts,
  minScore: score,
  ignore: objectOf<NonNullable<DoctorConfig['ignore']>>({
    rules: (value, path, to) => texts(value, path, to)?.map(unalias),
    files: texts,
  }),
  categories: objectOf(Object.fromEntries(CATEGORIES.map((category) => [category, flag]))),
  rules,
  tests: flag,
  customRulesDir: text,
};

/**
 * Keeps what is understood. A value of the wrong type is a `ConfigurationError`; an unknown key is
 * a warning. `source` names where the config came from, or where a path of keys is written.
 */
export function validateConfig(
  value: unknown,
  source: string | ((path: JsonPath) => string),
): { config: DoctorConfig; warnings: string[] } {
  const warnings: string[] = [];
  const say = (path: JsonPath, problem: string): string =>
    `${typeof source === 'string' ? source : source(path)}: ${problem}`;
  const config = objectOf(CONFIG_FIELDS)(value, [], {
    fail(path, problem) {
      throw new ConfigurationError(say(path, problem));
    },
    warn: (path, problem) => warnings.push(say(path, problem)),
  });
  return { config: config ?? {}, warnings };
}
