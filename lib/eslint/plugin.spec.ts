import * as fs from 'node:fs';
import * as path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ESLint as ESLint10 } from 'eslint';
import { ESLint as ESLint9 } from 'eslint9';
import { parser } from 'typescript-eslint';
import { createProject, packageRoot, writeFiles } from '../../test/support/project';
import { updateBaseline } from '../engine/config/baseline';
import { scan } from '../engine/session';

const doctor = require(path.join(packageRoot, 'dist/lib/eslint'));

const CONFIG = 'nestjs-doctor.config.json';
const SERVICE = 'src/users.service.ts';
const USERS = 'src/users.module.ts';
const ORDERS = 'src/orders.service.ts';
const UNRESOLVED = 'correctness/no-unresolved-dependencies';

const usersService = (body = 'return 1;') => `import { Injectable } from '@nestjs/common';
@Injectable()
export class UsersService {
  find(code: string) {
    ${body}
  }
}
`;
const usersModule = (exported: string) => `import { Module } from '@nestjs/common';
import { UsersService } from './users.service';
@Module({ providers: [UsersService], exports: [${exported}] })
export class UsersModule {}
`;
const APP = {
  'package.json': JSON.stringify({ name: 'shop', dependencies: { '@nestjs/core': '^11.0.0' } }),
  'src/main.ts': `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
void NestFactory.createApplicationContext(AppModule);
`,
  'src/app.module.ts': `import { Module } from '@nestjs/common';
import { OrdersService } from './orders.service';
import { UsersModule } from './users.module';
@Module({ imports: [UsersModule], providers: [OrdersService] })
export class AppModule {}
`,
  [ORDERS]: `import { Injectable } from '@nestjs/common';
import { UsersService } from './users.service';
@Injectable()
export class OrdersService {
  constructor(private users: UsersService) {}
}
`,
  [USERS]: usersModule('UsersService'),
  [SERVICE]: usersService(),
};
const EVAL = usersService('return eval(code);');
const UNDECORATED = APP[ORDERS].replace(/.*Injectable.*\n/g, '');

const customRule = (id: string, severity: string, steps: string) => ({
  [CONFIG]: JSON.stringify({ customRulesDir: 'rules' }),
  [`rules/${id}.ts`]: `export const rule = {
    meta: { id: '${id}', category: 'correctness', severity: '${severity}', description: 'd', help: 'Mend it.' },
    ${steps}
  };`,
});

const inFolder = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

describe.each([
  [9, ESLint9],
  [10, ESLint10],
])('ESLint %i', (_, ESLint) => {
  function open(files, { config = {}, cwd = '', ...options } = {}) {
    const root = createProject(files, { installed: false });
    const eslint = new ESLint({
      cwd: path.join(root, cwd),
      overrideConfigFile: true,
      overrideConfig: [
        { files: ['**/*.ts'], languageOptions: { parser } },
        doctor.configs.recommended,
        config,
      ],
      ...options,
    });
    const sources = Object.keys(files).filter((name) => /^(?!rules).*\.ts$/.test(name));
    const results = (names = sources.filter((name) => name.startsWith(cwd))) =>
      eslint.lintFiles(names.map((name) => path.join(root, name)));
    const typed = async (name: string, text: string) =>
      (await eslint.lintText(text, { filePath: path.join(root, name) }))[0];
    const briefly = (all) =>
      all
        .flatMap(({ filePath, messages }) =>
          messages.map(({ line, severity, message }) => {
            const what = /\(([\w-]+\/[\w-]+)\)$/.exec(message)?.[1] ?? message;
            return `${path.relative(root, filePath)}:${line} ${severity === 2 ? 'error' : 'warning'} ${what}`;
          }),
        )
        .sort();
    return {
      root,
      results,
      typed,
      lint: async (names?: string[]) => briefly(await results(names)),
      lintText: async (name: string, text: string) => briefly([await typed(name, text)]),
    };
  }

  describe('findings', () => {
    it('are those of a scan, underlined at their place', async () => {
      const files = { ...APP, [USERS]: usersModule(''), [SERVICE]: `\uFEFF${EVAL}` };
      const { root, results } = open(files);
      const { diagnostics } = (await scan({ directory: root, cache: false })).report;
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      expect(errors.map(({ rule }) => rule)).toEqual([UNRESOLVED, 'security/no-eval']);
      const all = await results();
      expect(all.flatMap(({ messages }) => messages)).toHaveLength(2);
      for (const { filePath, line, column, message, help, rule } of errors) {
        expect(all.find((one) => one.filePath === filePath).messages).toMatchObject([
          {
            ruleId: 'nestjs-doctor/errors',
            severity: 2,
            line,
            column,
            endLine: line,
            message: `${message} ${help} (${rule})`,
          },
        ]);
      }
    });

    it('are all given in a long run, and in the next one after a change', async () => {
      const names = Array.from({ length: 60 }, (_, index) => `src/file-${index + 10}.ts`);
      const faulty = names.filter((_, index) => index % 7 === 0);
      const textOf = (name) => (faulty.includes(name) ? 'eval(process.argv[2]);' : 'export {};');
      const { root, lint } = open({
        ...Object.fromEntries(names.map((name) => [name, textOf(name)])),
        ...APP,
      });
      const evals = faulty.map((name) => `${name}:1 error security/no-eval`);
      expect(await lint()).toEqual(evals);

      writeFiles(root, { [USERS]: usersModule('') });
      expect(await lint()).toEqual([...evals, `${USERS}:3 error ${UNRESOLVED}`]);
    });

    it('follow the rules that are on for each file of a long run', async () => {
      const filler = Array.from({ length: 40 }, (_, index) => [`src/a-${index}.ts`, 'export {};']);
      const config = { files: [ORDERS], rules: { 'nestjs-doctor/hints': 'warn' } };
      expect(await open({ ...Object.fromEntries(filler), ...APP }, { config }).lint()).toEqual([
        `${ORDERS}:4 warning performance/no-unused-providers`,
        `${ORDERS}:5 warning correctness/prefer-readonly-injection`,
      ]);
    });

    it('leave conventions to a rule that is off', async () => {
      expect(await open(APP).lint()).toEqual([]);
      const config = { rules: { 'nestjs-doctor/hints': 'warn' } };
      expect(await open(APP, { config }).lint()).toContain(
        `${ORDERS}:5 warning correctness/prefer-readonly-injection`,
      );
    });

    it.each([
      [{ rules: { 'no-eval': false } }, []],
      [
        { rules: { 'no-eval': { severity: 'warning' } } },
        [`${SERVICE}:5 warning security/no-eval`],
      ],
      [{ rules: { 'no-eval': { surfaces: ['cli'] } } }, [`${SERVICE}:5 warning security/no-eval`]],
      [{ rules: { 'no-eval': { surfaces: ['score'] } } }, []],
      [
        {
          preset: 'recommended',
          rules: { 'no-eval': false, 'prefer-readonly-injection': { severity: 'warning' } },
        },
        [`${ORDERS}:5 warning correctness/prefer-readonly-injection`],
      ],
    ])('follow the config %j', async (config, expected) => {
      const { lint } = open({ ...APP, [SERVICE]: EVAL, [CONFIG]: JSON.stringify(config) });
      expect(await lint()).toEqual(expected);
    });

    it('follow the config that the settings name', async () => {
      const files = {
        ...APP,
        [SERVICE]: EVAL,
        'ci.json': '{ "ignore": { "rules": ["no-eval"] } }',
      };
      const config = { settings: { 'nestjs-doctor': { configFile: 'ci.json' } } };
      expect(await open(files, { config }).lint()).toEqual([]);
    });

    it('leave out the baseline', async () => {
      const { root, lint } = open({ ...APP, [SERVICE]: EVAL });
      expect(await lint()).toHaveLength(1);
      updateBaseline((await scan({ directory: root, cache: false })).report);
      expect(await lint()).toEqual([]);
    });

    it('of a file that is no source, and warnings about the config, stand on the entry file', async () => {
      const { results } = open({
        ...APP,
        'package.json': JSON.stringify({
          dependencies: { '@nestjs/core': '11', '@prisma/client': '6' },
        }),
        'prisma/schema.prisma': 'model Note {\n  text String\n}\n',
        [CONFIG]: '{ "rules": { "no-evil": false } }',
      });
      const [{ messages }] = await results(['src/main.ts']);
      expect(messages.filter(({ severity }) => severity === 2)).toMatchObject([
        { line: 1, message: expect.stringMatching(/^prisma\/schema.prisma:1: .*primary-key\)$/) },
      ]);
      expect(messages.at(-1).message).toMatch(/Unknown rule "no-evil"/);
    });

    it("come from a monorepo's root, wherever ESLint runs, and spare its other packages", async () => {
      const files = {
        'package.json': '{ "workspaces": ["packages/*"] }',
        [CONFIG]: '{ "rules": { "no-eval": { "severity": "warning" } } }',
        ...inFolder('packages/api', { ...APP, [SERVICE]: EVAL }),
        ...inFolder('packages/web', { 'package.json': '{}', 'a.ts': 'eval(location.hash);' }),
      };
      const expected = [`packages/api/${SERVICE}:5 warning security/no-eval`];
      expect(await open(files).lint()).toEqual(expected);
      expect(await open(files, { cwd: 'packages/api' }).lint()).toEqual(expected);
      expect(await open(files, { cwd: 'packages/web' }).lint()).toEqual([]);
    });

    it('reach a project through a link', async () => {
      const { root, lintText } = open(inFolder('real', APP));
      fs.symlinkSync(path.join(root, 'real'), path.join(root, 'link'), 'dir');
      expect(await lintText(`link/${SERVICE}`, EVAL)).toEqual([
        `link/${SERVICE}:5 error security/no-eval`,
      ]);
    });
  });

  describe('scans', () => {
    it('once for all files, and again only after a change', async () => {
      const counter = customRule(
        'count',
        'warning',
        `checkApp(context) {
          require('node:fs').appendFileSync(__dirname + '/../../scans', 'x');
        }`,
      );
      const { root, lint } = open({ ...APP, ...counter });
      const scans = () => fs.readFileSync(path.join(root, '../scans'), 'utf8').length;
      expect(await lint()).toEqual([]);
      await lint();
      expect(scans()).toBe(1);
      writeFiles(root, { [SERVICE]: EVAL });
      expect(await lint()).toHaveLength(1);
      expect(scans()).toBe(2);
    });

    it('the text that ESLint hands in, and forgets it', async () => {
      const { lint, lintText } = open(APP);
      expect(await lintText(SERVICE, `\n${EVAL}`)).toEqual([`${SERVICE}:6 error security/no-eval`]);
      expect(await lintText('src/new/a.ts', EVAL)).toEqual([
        'src/new/a.ts:5 error security/no-eval',
      ]);
      await lintText(USERS, usersModule(''));
      expect(await lint()).toEqual([]);
    });

    it('what is edited, added or removed on the disk', async () => {
      const independent = APP[ORDERS].replace(/constructor.*/, '');
      const { root, lint } = open({ ...APP, [USERS]: usersModule(''), [ORDERS]: independent });
      expect(await lint([SERVICE])).toEqual([]);
      writeFiles(root, { [ORDERS]: APP[ORDERS] });
      expect(await lint([USERS])).toEqual([`${USERS}:3 error ${UNRESOLVED}`]);
      writeFiles(root, { [ORDERS]: independent, 'src/new/a.ts': EVAL });
      expect(await lint([USERS, 'src/new/a.ts'])).toEqual([
        'src/new/a.ts:5 error security/no-eval',
      ]);
      writeFiles(root, { [CONFIG]: '{ "rules": { "no-eval": false } }' });
      expect(await lint(['src/new/a.ts'])).toEqual([]);
      fs.rmSync(path.join(root, CONFIG));
      expect(await lint(['src/new/a.ts'])).toHaveLength(1);
    });
  });

  describe('fixes', () => {
    const outputs = (results) => results.flatMap(({ output }) => output ?? []);
    /** A custom rule whose fix puts this text at the top of a file. */
    const inserting = (text: string, file = 'at.file') =>
      customRule(
        'mark',
        'error',
        `checkApp({ app, report }) {
          const { at } = Object.values(app.model.classes).find(({ name }) => name === 'UsersService');
          const top = { file: ${file}, line: 1, column: 1, endLine: 1, endColumn: 1 };
          if (at.line < 4) report(at, { message: 'Unmarked.', fix: { edits: [{ at: top, text: '${text}\\n\\n' }] } });
        }`,
      );

    it('bring their imports, and each pass sees the last', async () => {
      const config = { rules: { 'nestjs-doctor/hints': 'warn' } };
      const { results } = open({ ...APP, [ORDERS]: UNDECORATED }, { fix: true, config });
      const [result] = await results([ORDERS]);
      expect(result.output).toContain("import { Injectable } from '@nestjs/common';");
      expect(result.output).toContain('@Injectable()\nexport class OrdersService');
      expect(result.output).toContain('private readonly users');
      expect(result.messages.filter(({ fix, severity }) => fix || severity === 2)).toEqual([]);
    });

    it('fit an unsaved text, its byte-order mark and its line ends', async () => {
      const { typed } = open(APP, { fix: true });
      const { output } = await typed(
        ORDERS,
        `\uFEFF// 😀\n${UNDECORATED}`.replaceAll('\n', '\r\n'),
      );
      expect(output).toMatch(/^\uFEFF[^]*😀[^]*\r\n@Injectable\(\)\r\nexport class/);
      expect(output).not.toMatch(/[^\r]\n/);
    });

    it('are withheld where they bring an error, while the others stay', async () => {
      const fixed = async (rule) => {
        const files = { ...APP, [ORDERS]: UNDECORATED, ...rule };
        return outputs(await open(files, { fix: true }).results([ORDERS, SERVICE]));
      };
      expect(await fixed(inserting('// Marked.'))).toHaveLength(2);
      expect(await fixed(inserting('eval(process.argv[2]);'))).toEqual([
        expect.stringContaining('@Injectable()\nexport class OrdersService'),
      ]);
    });

    it("are checked against those of the run's earlier files", async () => {
      const rule = customRule(
        'mark',
        'error',
        `judge({ codebase, readText, report }) {
          const places = codebase.classes.filter(({ name }) => /Service/.test(name)).map(({ at }) => at);
          const bare = places.filter(({ file }) => !readText(file).startsWith('//'));
          if (bare.length === 0) report(places[0], 'Both are marked.');
          for (const at of bare) {
            const top = { file: at.file, line: 1, column: 1, endLine: 1, endColumn: 1 };
            report(at, { message: 'Unmarked.', severity: 'warning', fix: { edits: [{ at: top, text: '//\\n' }] } });
          }
        }`,
      );
      expect(outputs(await open({ ...APP, ...rule }, { fix: true }).results())).toHaveLength(1);
    });

    it('are withheld where they reach another file', async () => {
      const rule = inserting('// Marked.', "at.file.replace('.service', '.module')");
      const all = await open({ ...APP, ...rule }).results();
      const messages = all.flatMap((one) => one.messages);
      expect(messages).toMatchObject([{ message: 'Unmarked. Mend it. (custom/mark)' }]);
      expect(messages[0].fix).toBeUndefined();
    });
  });

  describe('ignore comments', () => {
    const config = { linterOptions: { reportUnusedDisableDirectives: 'error' } };
    const disabled = (code: string) =>
      usersService(`// eslint-disable-next-line nestjs-doctor/errors\n    ${code}`);

    it("of ESLint's silence a finding, and are unused only without one", async () => {
      const { lintText } = open(APP, { config });
      expect(await lintText(SERVICE, disabled('eval(code);'))).toEqual([]);
      expect(await lintText(SERVICE, disabled('return 1;'))).toEqual([
        expect.stringContaining('Unused eslint-disable directive'),
      ]);
    });

    it("of the doctor's are suggested, and silence a finding", async () => {
      const { typed, lintText } = open(APP, { config });
      const [{ desc, fix }] = (await typed(SERVICE, EVAL)).messages[0].suggestions;
      expect(desc).toBe('Ignore security/no-eval here');
      const ignored = EVAL.slice(0, fix.range[0]) + fix.text + EVAL.slice(fix.range[1]);
      expect(ignored).toContain('// nestjs-doctor-ignore-next-line security/no-eval\n');
      expect(await lintText(SERVICE, ignored)).toEqual([]);
    });

    it('outlast --fix while the project cannot be checked, and do not hide that', async () => {
      const text = `/* eslint-disable nestjs-doctor/errors */\n/* eslint-enable nestjs-doctor/errors */\n${disabled('eval(code);\neval(code); // eslint-disable-line')}`;
      const { results } = open({ ...APP, [SERVICE]: text, [CONFIG]: '{' }, { config, fix: true });
      const [{ output, messages }] = await results([SERVICE]);
      expect(output).toBeUndefined();
      expect(messages).toMatchObject([{ message: expect.stringContaining('was not checked.') }]);
    });
  });

  describe('a failure', () => {
    it('of the config is one error a run, until it is mended', async () => {
      const { root, lint } = open({ ...APP, [CONFIG]: '{ "minScore": ' });
      const once = [
        expect.stringMatching(/:1 error The project was not checked\. .*config\.json, /),
      ];
      expect(await lint()).toEqual(once);
      expect(await lint([ORDERS])).toEqual(once);
      // As when an editor opens another file.
      await sleep(600);
      expect(await lint([SERVICE])).toEqual(once);
      writeFiles(root, { [CONFIG]: '{}' });
      expect(await lint()).toEqual([]);
    });

    it.each([
      [{ settings: { 'nestjs-doctor': { config: 'a' } } }, {}, /takes only the paths/],
      [{ settings: { 'nestjs-doctor': { directory: 'nope' } } }, {}, /nope does not exist/],
      [{}, { [CONFIG]: '{ "include": ["nope"] }' }, /No Nest source/],
    ])('with %j and %j names its cause', async (config, files, cause) => {
      expect(await open({ ...APP, ...files }, { config }).lint()).toEqual([
        expect.stringMatching(cause),
      ]);
    });

    it('of a custom rule is a warning', async () => {
      const rule = customRule('boom', 'error', "checkApp() { throw new Error('No luck'); }");
      expect(await open({ ...APP, ...rule }).lint()).toEqual([
        expect.stringMatching(/^src\/main.ts:1 warning custom\/boom failed: No luck/),
      ]);
    });

    it('that ends the scan does not hang ESLint', async () => {
      const { root, lint } = open({
        ...APP,
        ...customRule('exit', 'error', 'checkApp() { process.exit(); }'),
      });
      expect(await lint()).toEqual([expect.stringContaining('The scan stopped')]);
      writeFiles(root, { [CONFIG]: '{}', [SERVICE]: EVAL });
      expect(await lint()).toEqual([`${SERVICE}:5 error security/no-eval`]);
    });
  });
});
