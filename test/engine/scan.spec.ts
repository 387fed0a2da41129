import { execFileSync } from 'node:child_process';
import * as path from 'node:path';
import { diagnose, diagnoseMonorepo, isCodeDiagnostic, NestjsDoctorError } from '../../lib/api';
import { scan } from '../../lib/engine/session';
import { createProject, packageRoot } from '../support/project';
import { configWith, placesOf, probedProject, ruleFile, service } from './support';

const APP = {
  'src/main.ts': `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
async function bootstrap() {
  const app = await NestFactory.create(AppModule);
  app.setGlobalPrefix('api');
  await app.listen(3000);
}
bootstrap();`,
  'src/app.module.ts': `import { Module } from '@nestjs/common';
import { UsersController } from './users.controller';
@Module({ controllers: [UsersController] })
export class AppModule {}`,
  'src/users.controller.ts': `import { Controller, Get, Post } from '@nestjs/common';
@Controller('users')
export class UsersController {
  @Get(':id')
  findOne(): string {
    debugger;
    return 'user';
  }
}
@Controller({ path: 'drafts' })
export class DraftsController {
  @Post() create() {}
}`,
};

describe('the report', () => {
  it('describes the project, its findings and its endpoints', async () => {
    const directory = probedProject(APP, { minScore: 70 });
    const progress = [];
    const { report, files, rules, minScore } = await scan({
      directory,
      onProgress: (step) => progress.push(step),
    });

    expect(report).toMatchObject({
      score: { value: 94, label: 'Excellent' },
      summary: {
        total: 1,
        errors: 0,
        warnings: 1,
        info: 0,
        byCategory: { correctness: 1, schema: 0 },
      },
      project: {
        name: 'shop',
        nestVersion: '11.1.0',
        orm: null,
        framework: 'express',
        fileCount: 3,
        moduleCount: 1,
      },
      schema: { orm: 'unknown', entities: [], relations: [] },
      witnesses: ['source'],
      ruleErrors: [],
      warnings: [],
    });
    expect(report.diagnostics).toMatchObject([
      {
        rule: 'custom/no-debugger',
        filePath: `${directory}/src/users.controller.ts`,
        line: 6,
        column: 5,
        scope: 'file',
        evidence: 'source',
      },
    ]);
    expect(report.diagnostics[0].sourceLines.map(({ line }) => line)).toEqual([
      1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11,
    ]);
    expect(report.endpoints.endpoints).toMatchObject([
      {
        controllerClass: 'UsersController',
        handlerMethod: 'findOne',
        httpMethod: 'GET',
        routePath: '/api/users/:id',
        line: 4,
        endLine: 8,
        returnType: 'string',
      },
      {
        controllerClass: 'DraftsController',
        httpMethod: 'POST',
        routePath: '/drafts',
        returnType: null,
      },
    ]);
    expect(JSON.parse(JSON.stringify(report))).toEqual(report);
    expect([files.length, rules.map(({ id }) => id), minScore]).toEqual([
      3,
      ['custom/no-debugger'],
      70,
    ]);
    expect(progress.at(-1)).toEqual({ done: 3, total: 3 });
  });

  it('holds no secret, though a rule quotes one', async () => {
    const secret = ['ghp', 'Zq8xT1mW4bN7vK2cR9dL5yH3jF6sA0pE8uG1'].join('_');
    const directory = probedProject({
      'src/a.ts': service('A', `const token = '${secret}'; debugger;`),
      '.rules/quote.ts': ruleFile(`visitors: { VariableStatement(node, context) {
        context.report(node, node.getText());
        throw new Error(node.getText());
      } }`),
    });

    const report = await diagnose(directory);

    expect([report.diagnostics.length, report.ruleErrors.length]).toEqual([2, 1]);
    expect(JSON.stringify(report)).not.toContain(secret.slice(8));
  });

  it('warns of an ignore comment that names no rule', async () => {
    const report = await diagnose(
      probedProject({
        'src/a.ts': service('A', 'debugger; // nestjs-doctor-ignore custom/no-debuger'),
      }),
    );

    expect(report.diagnostics).toHaveLength(1);
    expect(report.warnings).toEqual([
      expect.stringMatching(/a\.ts:5 .*Did you mean "custom\/no-debugger"/),
    ]);
  });

  it('reports in an excluded file only what is fatal', async () => {
    const directory = probedProject({
      'src/a.ts': `import { Mock } from './mocks/mock';\n${service('A')}export class B extends Mock {}`,
      'src/mocks/mock.ts': 'export class Mock {}',
      '.rules/bases.ts': ruleFile(`judge({ codebase, report }) {
        const base = codebase.classes.at(-1).lineage[1];
        report(base, 'Mild.');
        report(base, { message: 'Fatal.', fatal: true });
      }`),
    });

    expect((await diagnose(directory)).diagnostics).toMatchObject([
      { message: 'Fatal.', fatal: true },
    ]);
  });
});

describe('a file that cannot be understood', () => {
  it.each([
    ['a syntax error', 'debugger; class {{', /bad\.ts:1:\d+ has a syntax error/],
    ['more than 5 MB', `debugger; // ${'x'.repeat(5_300_000)}`, /bad\.ts.*5 MB/],
    ['deep nesting', `debugger; x = ${'['.repeat(600)}${']'.repeat(600)}`, /bad\.ts.*500 levels/],
    [
      'nesting that overflows the parser',
      `debugger; x = ${'['.repeat(50_000)}${']'.repeat(50_000)}`,
      /bad\.ts.*500 levels/,
    ],
    [
      'an endless chain',
      `debugger; export const x = 1${' + 1'.repeat(50_000)}`,
      /bad\.ts.*500 levels/,
    ],
  ])('is named for %s, and the rest is scanned', async (_, text, warning) => {
    const files = { 'src/bad.ts': text, 'src/good.ts': service('Good', 'debugger;') };
    const wrapping = {
      '.rules/wrapping.ts': ruleFile('visitors: { Identifier() {} }, check(c) { c.sourceFile; }'),
    };

    for (const directory of [probedProject(files), probedProject({ ...files, ...wrapping })]) {
      const report = await diagnose(directory);

      expect(report.warnings).toEqual([expect.stringMatching(warning)]);
      expect(report.ruleErrors).toEqual([]);
      expect(placesOf(report)).toEqual(['src/good.ts:5']);
    }
  });
});

describe('the Node API', () => {
  it('rejects a path that is no directory', async () => {
    const directory = probedProject(APP);

    for (const [bad, cause] of [
      [`${directory}/nope`, 'does not exist'],
      [`${directory}/package.json`, 'is a file'],
      ['', 'non-empty'],
      [undefined, 'non-empty'],
    ]) {
      await expect(diagnose(bad)).rejects.toMatchObject({
        name: 'ValidationError',
        message: expect.stringContaining(cause),
      });
    }
  });

  it.each([{}, { 'src/a.ts': 'export const a = 1;' }])('gives no score for %j', async (files) => {
    const failure = await diagnose(createProject(files, { installed: false })).catch(
      (error) => error,
    );

    expect(failure).toBeInstanceOf(NestjsDoctorError);
    expect(failure).toMatchObject({
      name: 'ScanError',
      message: expect.stringContaining('No Nest source'),
    });
  });

  it('takes a config by its path', async () => {
    const directory = probedProject({
      ...APP,
      'other.json': configWith({ rules: { 'no-debugger': { severity: 'error' } } }),
    });

    const { diagnostics } = await diagnose(directory, {
      config: path.join(directory, 'other.json'),
    });

    expect(diagnostics.filter(isCodeDiagnostic)).toMatchObject([{ severity: 'error' }]);
  });

  it('gives a plain project as the one entry of a monorepo result', async () => {
    const result = await diagnoseMonorepo(probedProject(APP));

    expect(result).toMatchObject({
      isMonorepo: false,
      subProjects: [{ name: 'default', result: result.combined }],
    });
  });

  it('loads no dependency until it is used, and has named exports under ESM', () => {
    const script = `
      import { createRequire } from 'node:module';
      import { diagnose, getRules, ValidationError } from 'nestjs-doctor-module/api';
      const loaded = (part) => Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes(part));
      const atFirst = loaded('node_modules');
      console.log(atFirst, Array.isArray(getRules()), loaded('ts-morph'), typeof diagnose, ValidationError.name);`;

    const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
      cwd: packageRoot,
      encoding: 'utf8',
    });

    expect(output.trim()).toBe('false true false function ValidationError');
  });
});
