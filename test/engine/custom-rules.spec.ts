import { diagnose } from '../../lib/api';
import { loadRuleSource } from '../../lib/page/lab/load-rule';
import { scanInMemory } from '../../lib/engine/scan-memory';
import {
  META,
  messagesOf,
  NO_DEBUGGER,
  placesOf,
  probedProject,
  ruleFile,
  service,
} from './support';

const SOURCE = { 'src/a.ts': service('A', 'debugger;') };

const NESTJS_DOCTOR_RULE = `
import { Rule, isCodeDiagnostic } from 'nestjs-doctor';
import type { RuleContext } from 'nestjs-doctor/api';
import { SyntaxKind } from 'ts-morph';

export const methods: Rule = {
  meta: { id: 'methods', description: 'd', help: 'Own help.', severity: 'info', category: 'architecture', tags: ['team'] },
  check(context: RuleContext) {
    for (const method of context.sourceFile.getDescendantsOfKind(SyntaxKind.MethodDeclaration)) {
      context.report({
        filePath: context.filePath,
        message: method.getName() + ' ' + typeof isCodeDiagnostic,
        help: this.meta.help,
        line: method.getStartLineNumber(),
        column: 1,
      });
    }
  },
};
export default methods;`;

describe('customRulesDir', () => {
  it('runs a rule written for nestjs-doctor, though none of its imports is installed', async () => {
    const report = await diagnose(
      probedProject({ 'src/a.ts': service('A'), '.rules/methods.ts': NESTJS_DOCTOR_RULE }),
    );

    expect(report.warnings).toEqual([]);
    expect(report.diagnostics).toMatchObject([
      {
        rule: 'custom/methods',
        message: 'run function',
        help: 'Own help.',
        line: 4,
        column: 1,
        severity: 'info',
        category: 'architecture',
        scope: 'file',
        tags: ['team'],
      },
    ]);
  });

  it('follows imports of helpers, JSON, packages and Node', async () => {
    const directory = probedProject({
      'src/a.ts': service('A'),
      'node_modules/shout/index.js': 'module.exports = (text) => text.toUpperCase();',
      '.rules/support/index.ts': "export * from './words.js';",
      '.rules/support/words.ts': "import './index'; export enum Words { First = 'one' }",
      '.rules/support/data.json': '{ "second": "two" }',
      '.rules/support/plain.js': "exports.third = 'three';",
      '.rules/probe.spec.ts': 'it("is no rule", () => {});',
      '.rules/types.d.ts': 'declare const x: 1;',
      '.rules/probe.ts': `import { basename } from 'node:path';
        import shout from 'shout';
        import * as v from 'valibot';
        import { defineRule } from 'nestjs-doctor-module/rules';
        import { Words } from './support';
        import data from './support/data.json';
        import { third } from './support/plain.js';
        export default defineRule({
          meta: ${JSON.stringify({ ...META, id: 'custom/probe' })},
          options: v.object({ fourth: v.optional(v.string(), 'four') }),
          judge({ report, options }) {
            const words = [Words.First, data.second, third, options.fourth, basename(import.meta.url)];
            report({ name: 'all' }, shout(words.join(' ')));
          },
        });`,
    });

    expect(await diagnose(directory)).toMatchObject({
      warnings: [],
      diagnostics: [{ rule: 'custom/probe', message: 'ONE TWO THREE FOUR PROBE.TS' }],
    });
  });

  it.each([
    ['export const = ;', /could not be loaded: .*probe\.ts:1:\d+/],
    ["throw new Error('Boom');", /could not be loaded: Boom/],
    ["import './gone';", /could not be loaded: .*gone/],
    ['export const helper = 1;', /exports no rule/],
    ['export const rule = { check() {} };', /has no "meta"/],
    [ruleFile(''), /has none of check/],
    [ruleFile('check: 1'), /check is not a function/],
    [ruleFile('check() {}', { help: undefined }), /meta\.help must be a string/],
    [ruleFile('check() {}', { id: 'two words' }), /meta\.id must be one word/],
    [
      ruleFile('check() {}', { severity: 'fatal' }),
      /meta\.severity must be one of error, warning, info/,
    ],
    [ruleFile('check() {}', { category: 'schema' }), /meta\.category/],
    [ruleFile('check() {}', { scope: 'app' }), /meta\.scope must be one of file, project/],
    [ruleFile('check() {}', { tags: 'team' }), /invalid meta\.tags/],
    [ruleFile('check() {}, options: {}'), /options is not a schema/],
    [ruleFile('visitors: { Decorater() {} }'), /Did you mean "Decorator"/],
    [NO_DEBUGGER, /second rule with the id custom\/no-debugger/],
  ])('warns about %s, and the scan goes on', async (text, warning) => {
    const report = await diagnose(probedProject({ ...SOURCE, '.rules/probe.ts': text }));

    expect(report.warnings).toEqual([expect.stringMatching(warning)]);
    expect(report.warnings[0]).toContain('probe.ts');
    expect(placesOf(report)).toEqual(['src/a.ts:5']);
  });

  it.each([
    ['gone', 'does not exist'],
    ['docs', 'has no .ts files'],
    ['package.json', 'is a file'],
  ])('warns when it is %s', async (customRulesDir, cause) => {
    const directory = probedProject({ ...SOURCE, 'docs/a.md': '' }, { customRulesDir });

    expect((await diagnose(directory)).warnings).toEqual([expect.stringContaining(cause)]);
  });

  it('gives the findings that the same source gives in memory', async () => {
    const files = { 'src/a.ts': service('A') };
    const { rules } = loadRuleSource(NESTJS_DOCTOR_RULE);
    const directory = probedProject({ ...files, '.rules/methods.ts': NESTJS_DOCTOR_RULE });

    const [inMemory] = (await scanInMemory({ files, rules, root: directory })).report.diagnostics;

    expect((await diagnose(directory)).diagnostics).toEqual([
      { ...inMemory, fingerprint: expect.any(String) },
    ]);
    expect(loadRuleSource("import 'node:fs';").warnings).toEqual([
      expect.stringContaining('cannot be imported here'),
    ]);
  });
});

describe('the context of a check', () => {
  const FILES = {
    'src/main.ts': `import { NestFactory } from '@nestjs/core';
      import { AppModule } from './app.module';
      async function bootstrap() { await NestFactory.create(AppModule); }
      bootstrap();`,
    'src/app.module.ts': `import { Module, forwardRef } from '@nestjs/common';
      import { ConfigModule } from '@nestjs/config';
      import { APP_GUARD } from '@nestjs/core';
      import { UsersModule, Roles } from './users/users';
      import { UsersModule as Legacy } from './legacy/users';
      @Module({
        imports: [ConfigModule.forRoot(), forwardRef(() => UsersModule), Legacy],
        providers: [{ provide: APP_GUARD, useClass: Roles }],
      })
      export class AppModule {}`,
    'src/users/users.ts': `import { applyDecorators, Controller, Global, Injectable, Module, Scope, UseGuards } from '@nestjs/common';
      import { ConfigService } from '@nestjs/config';
      @Injectable() export class Roles { canActivate() { return true; } }
      const Auth = () => applyDecorators(UseGuards(Roles));
      class Base {}
      @Auth() @Controller() class UsersController extends Base {}
      @Injectable({ scope: Scope.REQUEST })
      class UsersService {
        constructor(roles: Roles, config: ConfigService<Env>) {}
        find() {}
        private hidden() {}
      }
      @Global()
      @Module({ controllers: [UsersController], providers: [UsersService], exports: [UsersService] })
      export class UsersModule {}`,
    'src/legacy/users.ts': `import { Injectable, Module } from '@nestjs/common';
      @Injectable() class UsersService {}
      @Module({}) export class UsersModule {}`,
  };

  async function contextOf(scope) {
    let seen;
    const rule = { meta: { ...META, scope }, check: (context) => void (seen = context) };
    await scanInMemory({ files: FILES, rules: [rule], config: { minScore: 5 } });
    return seen;
  }

  it('has what a file rule needs', async () => {
    const { sourceFile, filePath, config, diProviders, moduleDirectories, guards } =
      await contextOf('file');

    expect([sourceFile.getFilePath(), filePath]).toEqual(
      Array(2).fill('/project/src/users/users.ts'),
    );
    expect(config.minScore).toBe(5);
    expect(diProviders).toEqual(new Set(['Roles', 'UsersController', 'UsersService']));
    expect(moduleDirectories).toEqual(
      new Set(['/project/src', '/project/src/users', '/project/src/legacy']),
    );
    expect(guards).toEqual({
      composedDecorators: new Set(['Auth']),
      globallyRegistered: true,
      guardedBaseClasses: new Set(['Base']),
    });
  });

  it('has what a project rule needs, and loses no class to another of its name', async () => {
    const { project, files, providers, moduleGraph } = await contextOf('project');
    const plain = ({ classDeclaration, ...rest }) => ({
      ...rest,
      declared: classDeclaration.getName(),
    });
    const users = 'UsersModule (src/users/users.ts)';

    expect(
      project
        .getSourceFiles()
        .map((file) => file.getFilePath())
        .sort(),
    ).toEqual(files);
    expect([...providers.keys()]).toEqual([
      'UsersService',
      'Roles',
      'UsersService (src/users/users.ts)',
    ]);
    expect(plain(providers.get('UsersService (src/users/users.ts)'))).toEqual({
      name: 'UsersService',
      declared: 'UsersService',
      filePath: '/project/src/users/users.ts',
      dependencies: ['Roles', 'ConfigService'],
      publicMethodCount: 1,
      scope: 'request',
    });
    expect(plain(moduleGraph.modules.get('AppModule'))).toMatchObject({
      declared: 'AppModule',
      line: 6,
      isGlobal: false,
      imports: ['ConfigModule', 'UsersModule'],
      providerTokens: ['APP_GUARD'],
      forwardRefImports: new Set(['UsersModule']),
      dynamicImports: { ConfigModule: 'forRoot' },
      packageImports: { ConfigModule: '@nestjs/config' },
    });
    expect(plain(moduleGraph.modules.get(users))).toMatchObject({
      isGlobal: true,
      controllers: ['UsersController'],
      providers: ['UsersService'],
      exports: ['UsersService'],
    });
    expect(moduleGraph.edges.get('AppModule')).toEqual(new Set([users, 'UsersModule']));
    expect(moduleGraph.providerToModule.get('UsersService').filePath).toBe(
      '/project/src/users/users.ts',
    );
  });

  it('lets a project rule report in any file, where ignore comments count', async () => {
    const rule = {
      meta: { ...META, scope: 'project' },
      check({ report }) {
        report({ filePath: 'src/a.spec.ts', message: 'No spec' });
        for (const line of [1, 2]) report({ filePath: 'src/a.ts', line, message: `Line ${line}` });
      },
    };

    const { report } = await scanInMemory({
      files: { 'src/a.ts': '// nestjs-doctor-ignore probe\n' },
      rules: [rule],
    });

    expect(messagesOf(report.diagnostics)).toEqual(['No spec', 'Line 2']);
    expect(report.warnings).toEqual([]);
  });
});
