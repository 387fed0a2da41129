import Ajv from 'ajv';
import * as fs from 'node:fs';
import { packageRoot } from '../../../test/support/project';
import { CATEGORIES, SEVERITIES, SURFACES } from '../../model/finding';
import { nearest } from '../../model/nearest';
import { resolveRuleIds } from './rule-ids';
import { settingOf } from './settings';
import { CONFIG_FIELDS, RULE_FIELDS, validateConfig } from './validate';

describe('what is not understood', () => {
  it('is dropped with a warning and the nearest match', () => {
    const written = {
      $schema: './config.schema.json',
      minScore: null,
      toString: 1,
      ignore: { file: [] },
      categories: { perfomance: false },
      rules: { 'a/b': { severty: 'info', surfaces: ['cli', 'scores'] } },
    };
    expect(validateConfig(written, 'c')).toEqual({
      config: { ignore: {}, categories: {}, rules: { 'a/b': {} } },
      warnings: [
        'c: unknown key "toString".',
        'c: unknown key "file" in ignore. Did you mean "files"?',
        'c: unknown key "perfomance" in categories. Did you mean "performance"?',
        'c: unknown key "severty" in rules["a/b"]. Did you mean "severity"?',
        'c: rules["a/b"].surfaces was ignored: it must list some of cli, prComment, score, ciFailure. Did you mean "score"?',
      ],
    });
  });
});

describe('rule ids', () => {
  const known = [
    'security/no-eval',
    'security/no-hardcoded-secrets',
    'performance/no-sync-io',
    'custom/no-todo',
  ];

  it('are spelled in full, and unknown ones are dropped with a warning', () => {
    const config = {
      rules: { 'no-eval': false, 'security/no-hardcoded-secret': false, 'security/no-evil': true },
      ignore: { rules: ['no-todo', 'other/thing'] },
    };
    expect(resolveRuleIds(config, known)).toEqual({
      config: {
        rules: { 'security/no-eval': false, 'security/no-hardcoded-secrets': false },
        ignore: { rules: ['custom/no-todo'] },
      },
      warnings: [
        `Unknown rule "security/no-evil" in the config's "rules". Did you mean "security/no-eval"?`,
        `Unknown rule "other/thing" in the config's "ignore.rules".`,
      ],
    });
  });

  it.each([
    ['security/no-sync-io', 'performance/no-sync-io'],
    ['hardcoded', 'security/no-hardcoded-secrets'],
    ['Security/No-Eval', 'security/no-eval'],
    ['security/require-helmet', undefined],
    ['', undefined],
  ])('the nearest to "%s" is %s', (word, match) => {
    expect(nearest(word, known)).toBe(match);
  });
});

describe("a rule's setting", () => {
  const meta = { id: 'security/no-eval', category: 'security' } as const;

  it.each([
    [{}, true],
    [{ rules: { [meta.id]: { severity: 'info' as const } } }, true],
    [{ rules: { [meta.id]: false } }, false],
    [{ rules: { [meta.id]: { enabled: false } }, categories: { security: true } }, false],
    [{ rules: { [meta.id]: true }, categories: { security: false } }, false],
    [{ ignore: { rules: [meta.id] } }, false],
  ])('%j leaves it on: %s', (config, enabled) => {
    expect(settingOf(config, meta).enabled).toBe(enabled);
  });

  it('joins both places of excludeClasses', () => {
    const rules = {
      [meta.id]: { excludeClasses: ['A'], options: { excludeClasses: ['B'], depth: 1 } },
    };
    expect(settingOf({ rules }, meta).options).toEqual({ excludeClasses: ['A', 'B'], depth: 1 });
  });
});

describe('config.schema.json', () => {
  const schema = JSON.parse(fs.readFileSync(`${packageRoot}/config.schema.json`, 'utf8'));
  const setting = schema.definitions.ruleSetting.properties;

  it('has the keys and choices that the validator has', () => {
    expect(Object.keys(schema.properties)).toEqual(Object.keys(CONFIG_FIELDS));
    expect(Object.keys(setting)).toEqual(Object.keys(RULE_FIELDS));
    expect(Object.keys(schema.properties.categories.properties)).toEqual(CATEGORIES);
    expect([setting.severity.enum, setting.surfaces.items.enum]).toEqual([SEVERITIES, SURFACES]);
  });

  it('accepts exactly what the validator takes without a word', () => {
    const accepts = new Ajv({ strict: true }).compile(schema);
    const isClean = (config: object) => {
      try {
        return validateConfig(config, '').warnings.length === 0;
      } catch {
        return false;
      }
    };
    const values = [true, -1, 0, 99.5, 101, 'info', 'text', [], ['cli'], ['text'], [1], {}];
    const under = (keys: readonly string[], inner: unknown[]) =>
      [...keys, 'unknown'].flatMap((key) => inner.map((value) => ({ [key]: value })));
    const configs = [
      ...under(Object.keys(CONFIG_FIELDS).slice(1), values),
      ...under(['ignore'], under(['rules', 'files'], values)),
      ...under(['categories'], under(CATEGORIES, values)),
      ...under(['rules'], under([], [...values, ...under(Object.keys(RULE_FIELDS), values)])),
    ];
    expect(configs.filter(isClean).length).toBeGreaterThan(30);
    expect(configs.filter((config) => accepts(config))).toEqual(configs.filter(isClean));
  });
});
