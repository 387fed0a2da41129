import * as fs from 'node:fs';
import * as path from 'node:path';
import { scan } from '../../lib/engine/session';
import type { ScanOptions } from '../../lib/engine/config/options';
import { createProject, type Files, packageRoot } from '../support/project';
import { SAVED_AS, untidyJson } from '../support/saved';

const create = (files: Files, name = 'app') => createProject(files, { installed: false, name });

async function diagnose(directory: string, options: Partial<ScanOptions> = {}) {
  const { report } = await scan({ directory, cache: false, ...options });
  const evals = report.diagnostics
    .filter(({ rule }) => rule === 'security/no-eval')
    .map(
      ({ filePath, line, column, severity }) =>
        `${severity} ${path.relative(directory, filePath)}:${line}:${column}`,
    );
  return { ...report, evals };
}

const service = `/* é */ export const first = eval('1');
import { Injectable } from '@nestjs/common';

@Injectable()
export class CaféService {
  run(formula: string) {
    eval(formula); // nestjs-doctor-ignore no-eval
    return eval(formula);
  }
}
`;
const moduleOf = (from: string) => `import { Module } from '@nestjs/common';
import { CaféService } from '${from}';

@Module({ providers: [CaféService] })
export class AppModule {}
`;
const main = `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';

void NestFactory.createApplicationContext(AppModule);
`;
const manifest = (name: string) =>
  untidyJson({ name, dependencies: { '@nestjs/core': '^11.0.0' } });

describe('an app', () => {
  const texts = {
    'package.json': manifest('app'),
    'tsconfig.json': untidyJson({
      compilerOptions: { emitDecoratorMetadata: true, paths: { '@/*': ['./src/*'] } },
    }),
    'nestjs-doctor.config.json': untidyJson({
      exclude: ['src\\old\\**'],
      rules: { 'no-eval': { severity: 'info' } },
    }),
    'src/main.ts': main,
    'src/app.module.ts': moduleOf('@/menu/café'),
    'src/menu/café.ts': service,
    'src/old/left-out.ts': service,
  };
  const clean = {
    evals: ['info src/menu/café.ts:1:30', 'info src/menu/café.ts:8:12'],
    project: { fileCount: 3, nestVersion: '11.0.0' },
    unknowns: [],
    warnings: [],
  };

  it.each(Object.entries(SAVED_AS))('saved as %s has the same findings', async (_, save) => {
    const files = Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [name, save(text)]),
    );
    expect(await diagnose(create(files, 'my app [é] (2)'))).toMatchObject(clean);
  });

  it('has the same findings through links and beside a loop', async () => {
    const root = create(texts);
    fs.renameSync(`${root}/src/menu`, `${root}-menu`);
    fs.symlinkSync(`${root}-menu`, `${root}/src/menu`);
    fs.symlinkSync('..', `${root}/src/loop`);
    fs.symlinkSync(root, `${root}-link`);
    expect(await diagnose(`${root}-link`)).toMatchObject(clean);
  });

  it('is scanned without a file over 5 MB, which is named', async () => {
    const { evals, warnings } = await diagnose(
      create({ ...texts, 'src/big.ts': service.repeat(30_000) }),
    );
    expect(evals).toEqual(clean.evals);
    expect(warnings).toEqual([expect.stringMatching(/big\.ts .* 5 MB/)]);
  });
});

describe('a monorepo', () => {
  const files = {
    'pnpm-workspace.yaml': 'packages: [apps/*, libs/*]',
    'nestjs-doctor.config.json': '{ "exclude": ["apps/one/src/old", "src/older"] }',
    'apps/one/package.json': manifest('one'),
    'apps/one/src/main.ts': main,
    'apps/one/src/app.module.ts': moduleOf('menu'),
    'apps/one/src/old/a.ts': service,
    'apps/two/package.json': manifest('two'),
    'apps/two/src/main.ts': main,
    'apps/two/src/app.module.ts': moduleOf('menu'),
    'apps/two/src/older/a.ts': service,
    'libs/menu/package.json': manifest('menu'),
    'libs/menu/.nestjs-doctor.json': '{ "rules": { "no-eval": { "severity": "warning" } } }',
    'libs/menu/src/index.ts': service,
  };
  const evals = ['warning libs/menu/src/index.ts:1:30', 'warning libs/menu/src/index.ts:8:12'];

  it("reports a library once, under the library's config", async () => {
    expect(await diagnose(create(files))).toMatchObject({
      evals,
      projects: Object.entries({ one: 2, two: 2, menu: 1 }).map(([name, fileCount]) => ({
        name,
        fileCount,
      })),
      unknowns: [],
    });
  });

  it('reports a library once when an app also links to it', async () => {
    const root = create(files);
    fs.symlinkSync('../../../libs/menu/src', `${root}/apps/one/src/menu`);
    expect(await diagnose(root)).toMatchObject({ evals, project: { fileCount: 5 } });
  });
});

describe('the examples of docs/configuration.md', () => {
  const page = fs.readFileSync(`${packageRoot}/docs/configuration.md`, 'utf8');
  const block = (language: string) => page.split(`\`\`\`${language}\n`)[1].split('```')[0];
  const app = { 'src/app.module.ts': moduleOf('./menu'), 'src/menu.ts': service };

  it('the config loads without a warning and applies', async () => {
    const root = create({
      ...app,
      'src/legacy/a.ts': service,
      'nestjs-doctor.config.json': block('json'),
    });
    const { evals, warnings, project } = await diagnose(root);
    expect(warnings).toEqual([]);
    expect([evals.length, project.fileCount]).toEqual([2, 3]);
  });

  it('the comments silence their findings', async () => {
    const count = async (text: string) =>
      (await diagnose(create({ ...app, 'src/sum.ts': text }))).evals.filter((at) =>
        at.includes('sum.ts'),
      ).length;
    expect(await count(block('ts').replaceAll('nestjs-doctor', 'other'))).toBe(2);
    expect(await count(block('ts'))).toBe(0);
  });
});
