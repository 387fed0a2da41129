import { CATEGORIES, IMPACTS, SEVERITIES, SURFACES } from '../../../model/finding';
import type { Surface } from '../../../model/finding';
import { ts } from '../../../static/compiler';
import { isRecord } from '../../../static/project/json';
import { didYouMean } from '../../../model/nearest';
import type { AnyRule, RuleMeta } from '../rule';
import { kindOf } from '../syntax-kind';

export interface CustomRules {
  readonly rules: readonly AnyRule[];
  readonly warnings: readonly string[];
}

const PREFIX = 'custom/';
const FUNCTIONS = ['check', 'judge', 'checkApp'] as const;
const VISITORS = ['visitors', 'compilerVisitors'] as const;
const CHOICES = {
  severity: SEVERITIES,
  impact: [...IMPACTS, undefined],
  category: CATEGORIES.filter((category) => category !== 'schema'),
  scope: ['file', 'project', undefined],
};

type Candidate = Readonly<Record<string, unknown>>;

/** The valid rules among a file's exports, with `custom/` before their ids. */
export function rulesOf(exported: unknown, fileName: string): CustomRules {
  // `module.exports = rule` and `export = rule` have no name.
  const entries = isCandidate(exported) ? [['default', exported]] : Object.entries(exported ?? {});
  const names = new Map<Candidate, unknown>();
  for (const [name, value] of entries) if (isCandidate(value)) names.set(value, name);

  const rules: AnyRule[] = [];
  const warnings: string[] = [];
  if (names.size === 0) {
    warnings.push(`${fileName} exports no rule. A rule is an object with "meta" and "check".`);
  }
  for (const [candidate, name] of names) {
    const label = `${fileName}: the rule exported as "${name}"`;
    const fault = faultOfMeta(candidate.meta) ?? faultOfBody(candidate);
    if (fault) warnings.push(`${label} was skipped, because ${fault}.`);
    else rules.push(adopt(candidate, (trouble) => warnings.push(`${label} ${trouble}.`)));
  }
  return { rules, warnings };
}

function isCandidate(value: unknown): value is Candidate {
  if (!isRecord(value)) return false;
  const hasStep = FUNCTIONS.some((key) => typeof value[key] === 'function');
  return hasStep || isRecord(value.meta) || VISITORS.some((key) => key in value);
}

function faultOfMeta(meta: unknown): string | undefined {
  if (!isRecord(meta)) return 'it has no "meta"';
  for (const key of ['id', 'description', 'help']) {
    if (typeof meta[key] !== 'string') return `meta.${key} must be a string`;
  }
  if (!/^[^\s,]+$/.test(meta.id as string)) return 'meta.id must be one word, without commas';
  for (const [key, choices] of Object.entries<readonly unknown[]>(CHOICES)) {
    if (choices.includes(meta[key])) continue;
    return `meta.${key} must be one of ${choices.filter(Boolean).join(', ')}`;
  }
  return undefined;
}

export function faultOfBody(given: object): string | undefined {
  const rule = given as Candidate;
  if ([...FUNCTIONS, ...VISITORS].every((key) => rule[key] === undefined)) {
    return `it has none of ${[...FUNCTIONS, ...VISITORS].join(', ')}`;
  }
  for (const key of [...FUNCTIONS, 'createState']) {
    if (rule[key] !== undefined && typeof rule[key] !== 'function')
      return `${key} is not a function`;
  }
  if (rule.options !== undefined && !(isRecord(rule.options) && '~standard' in rule.options)) {
    return 'options is not a schema, such as one made with valibot';
  }
  return VISITORS.map((key) => faultOfVisitors(key, rule[key])).find(Boolean);
}

function faultOfVisitors(name: string, visitors: unknown = {}): string | undefined {
  if (!isRecord(visitors)) return `${name} is not an object`;
  for (const [key, visitor] of Object.entries(visitors)) {
    if (typeof visitor !== 'function') return `${name}.${key} is not a function`;
    if (kindOf(key) !== undefined) continue;
    const hint = didYouMean(key, Object.keys(ts.SyntaxKind));
    return `${name}.${key} is not a syntax kind${hint && ` (${hint.trim()})`}`;
  }
  return undefined;
}

function adopt(rule: Candidate, warn: (trouble: string) => void): AnyRule {
  const { id, tags, surfaces, ...rest } = rule.meta as RuleMeta;
  const listOf = <Item>(key: string, list: unknown, isValid: (item: Item) => boolean): Item[] => {
    const valid = Array.isArray(list) ? (list as Item[]).filter(isValid) : [];
    const isWhole = list === undefined || (Array.isArray(list) && valid.length === list.length);
    if (!isWhole) warn(`has invalid meta.${key}, which were dropped`);
    return valid;
  };
  const validTags = listOf<string>('tags', tags, (tag) => typeof tag === 'string' && tag !== '');
  const validSurfaces = listOf<Surface>('surfaces', surfaces, (one) => SURFACES.includes(one));
  const meta: RuleMeta = {
    ...rest,
    id: id.startsWith(PREFIX) ? id : PREFIX + id,
    ...(validTags.length > 0 && { tags: validTags }),
    ...(validSurfaces.length > 0 && { surfaces: validSurfaces }),
  };
  // Inherits, so that `this` in its steps still has the rule's own fields and methods.
  return Object.create(rule, { meta: { value: meta, enumerable: true } }) as AnyRule;
}
