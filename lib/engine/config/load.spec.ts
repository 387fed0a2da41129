import * as path from 'node:path';
import { createProject } from '../../../test/support/project';
import { SAVED_AS, untidyJson } from '../../../test/support/saved';
import { ConfigurationError } from '../../model/errors';
import { matchFiles } from '../../static/project/globs';
import { loadConfig } from './load';

const FILE = 'nestjs-doctor.config.json';
const create = (files: Record<string, string | Buffer>) =>
  createProject(files, { installed: false });
const withConfig = (config: object) => create({ [FILE]: JSON.stringify(config, null, 2) });

describe('the lookup', () => {
  const sources = Object.entries({
    [FILE]: '{ "minScore": 0 }',
    '.nestjs-doctor.json': '{ "minScore": 1, "include": [] }',
    'package.json': '{ "nestjs-doctor": { "minScore": 2, "exclude": [] } }',
  });

  it.each([
    [0, { minScore: 0 }],
    [1, { minScore: 1, include: [] }],
    [2, { minScore: 2, exclude: [] }],
    [3, {}],
  ])('takes the first file alone (%i)', (first, config) => {
    const directory = create(Object.fromEntries(sources.slice(first)));
    expect(loadConfig({ directory }).config).toEqual(config);
  });

  it('prefers a named file, from the working directory, with its rules in the scanned folder', () => {
    const directory = withConfig({ minScore: 1 });
    const named = `${create({ 'ci.json': '{ "customRulesDir": ".\\\\rules" }' })}/ci.json`;
    expect(loadConfig({ directory, configFile: path.relative('.', named) })).toMatchObject({
      file: named,
      config: { customRulesDir: `${directory}/rules` },
    });
  });

  it.each([
    '{ "devDependencies": { "nestjs-doctor": "0.8.0" } }',
    '{ "devDependencies": { "nestjs-doctor": "0.8.0" ',
  ])('sees no config in the manifest %s', (manifest) => {
    expect(loadConfig({ directory: create({ 'package.json': manifest }) }).file).toBeUndefined();
  });
});

describe.each(Object.entries(SAVED_AS))('a config saved as %s', (_, save) => {
  it('is read with comments and trailing commas, at the same lines and columns', () => {
    const config = { exclude: ['src/café/**'], minscore: 80 };
    const directory = create({ [FILE]: save(untidyJson(config)) });
    expect(loadConfig({ directory })).toMatchObject({
      config: { exclude: config.exclude },
      warnings: [
        `${directory}/${FILE}, line 5, column 3: unknown key "minscore". Did you mean "minScore"?`,
      ],
    });
  });
});

describe('a malformed config', () => {
  it.each([
    [FILE, '{\n  "minScore": 1\n  "rules": {}\n}', 'line 3, column 3: a comma is missing.'],
    [FILE, "{ 'minScore': 1 }", 'line 1, column 3: names and strings need double quotes.'],
    [
      FILE,
      '{ "exclude": ["src\\old"] }',
      'line 1, column 15: a backslash in a string must be doubled.',
    ],
    [FILE, '', 'line 1, column 1: it is empty.'],
    [FILE, '[]', 'line 1, column 1: the config must be an object, not a list.'],
    [
      FILE,
      '{\n"minScore": "90" }',
      'line 2, column 1: minScore must be a number from 0 to 100, not "90".',
    ],
    [
      FILE,
      '{ "minScore": 101 }',
      'line 1, column 3: minScore must be a number from 0 to 100, not 101.',
    ],
    [
      FILE,
      '{ "ignore": { "files": ["a",\n1] } }',
      'line 2, column 1: ignore.files[1] must be a string, not 1.',
    ],
    [
      FILE,
      '{ "rules": { "a/b": {\n"severity": "warn" } } }',
      'line 2, column 1: rules["a/b"].severity must be one of "error", "warning", "info", not "warn".',
    ],
    [
      'package.json',
      '{ "nestjs-doctor": {\n"include": "src" } }',
      'line 2, column 1: include must be a list of strings, not "src".',
    ],
    ['package.json', '{ "nestjs-doctor": {}\n', 'line 2, column 1: a closing brace is missing.'],
  ])('%s holding %j gives the file, line and cause', (name, text, problem) => {
    const directory = create({ [name]: text });
    expect(() => loadConfig({ directory })).toThrow(ConfigurationError);
    expect(() => loadConfig({ directory })).toThrow(`${directory}/${name}, ${problem}`);
  });

  it.each([
    ['gone.json', 'does not exist'],
    ['src', 'is a folder'],
    ['package.json', 'has no "nestjs-doctor" key'],
  ])('named as %s %s', (name, cause) => {
    const directory = create({ 'src/main.ts': '', 'package.json': '{}' });
    expect(() => loadConfig({ directory, configFile: `${directory}/${name}` })).toThrow(
      `${directory}/${name} ${cause}.`,
    );
  });
});

describe('overrides', () => {
  it('beat the file key by key, and rules and categories entry by entry', () => {
    const directory = withConfig({
      minScore: 50,
      exclude: ['a'],
      ignore: { rules: ['a/b'], files: ['a'] },
      categories: { schema: false, security: false },
      rules: { 'a/b': false, 'security/no-hardcoded-secrets': false },
    });
    const overrides = {
      minScore: undefined,
      exclude: ['b'],
      ignore: { files: ['b'] },
      categories: { security: true },
      rules: { 'security/no-hardcoded-secret': true },
    };
    expect(loadConfig({ directory, overrides }).config).toEqual({
      minScore: 50,
      exclude: ['b'],
      ignore: { rules: ['a/b'], files: ['b'] },
      categories: { schema: false, security: true },
      rules: { 'a/b': false, 'security/no-hardcoded-secrets': true },
    });
  });

  it('are checked like a file', () => {
    expect(() => loadConfig({ directory: create({}), overrides: { minScore: NaN } })).toThrow(
      'The doctor options: minScore must be a number from 0 to 100, not NaN.',
    );
  });
});

describe('in a monorepo', () => {
  const root = create({
    [FILE]: '{ "minScore": 50, "customRulesDir": "rules" }',
    'apps/own/.nestjs-doctor.json': '{ "include": ["src"] }',
  });
  const configOf = (project: string, request = {}) =>
    loadConfig({
      directory: `${root}/apps/${project}`,
      inherited: loadConfig({ directory: root, ...request }),
    }).config;

  it("a project's own config replaces the root's, unless that was named", () => {
    const shared = { minScore: 50, customRulesDir: `${root}/rules` };
    expect(configOf('api')).toEqual(shared);
    expect(configOf('own')).toEqual({ include: ['src'] });
    expect(configOf('own', { configFile: `${root}/${FILE}` })).toEqual(shared);
  });

  it.each([
    [['src/old/**'], true],
    [['apps/api/src/old/**'], true],
    [['apps\\*\\src\\old'], true],
    [['apps'], true],
    [['apps/**/a.ts'], true],
    [['**/api/**'], true],
    [['{apps/api,libs/db}/src/**'], true],
    [['apps/web/**'], false],
    [['apps/*.ts'], false],
    [['**/b.ts'], false],
    [['apps/**', '!apps/api/**'], false],
  ])("the root's globs %j match apps/api/src/old/a.ts: %s", (files, expected) => {
    const { ignore } = configOf('api', { overrides: { ignore: { files } } });
    expect(matchFiles(`${root}/apps/api`, ignore?.files)(`${root}/apps/api/src/old/a.ts`)).toBe(
      expected,
    );
  });
});
