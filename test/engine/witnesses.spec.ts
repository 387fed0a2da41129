import * as path from 'node:path';
import { NestFactory } from '@nestjs/core';
import { scan } from '../../lib/engine/session';
import { readContainer } from '../../lib/runtime/read-container';
import { compileProject } from '../support/compile';
import { createProject } from '../support/project';
import { configWith, MANIFEST, NO_DEBUGGER, ruleFile } from './support';

const RULES = {
  'nestjs-doctor.config.json': configWith(),
  '.rules/no-debugger.ts': NO_DEBUGGER,
  '.rules/routes.ts': ruleFile(`checkApp({ app, codebase, report }) {
    for (const route of app.model.routes) {
      const handler = app.handler(route.handler);
      report(route, route.name);
      if (codebase.classById(handler.class)?.findMethod(handler.method)?.facts.isAsync) {
        report({ name: handler.name, at: handler.methodAt }, handler.name + ' is async');
      }
    }
  }`),
};

const APP = {
  'package.json': JSON.stringify(MANIFEST),
  'src/main.ts': `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
async function bootstrap() { await NestFactory.create(AppModule); }
bootstrap();`,
  'src/app.module.ts': `import { Controller, Get, Module } from '@nestjs/common';
@Controller()
export class Pages {
  @Get('plain') async plain() { debugger; }
  @Get(Buffer.from('Y29tcHV0ZWQ=', 'base64').toString()) computed() {}
}
@Module({ controllers: [Pages] })
export class AppModule {}`,
};

const summaryOf = ({ diagnostics }) =>
  Object.fromEntries(
    diagnostics.map(({ message, evidence, line }) => [message, `${evidence}:${line}`]),
  );

async function containerOf(directory) {
  const { AppModule } = require(path.join(compileProject(directory), 'app.module.js'));
  const app = await (await NestFactory.create(AppModule, { logger: false })).init();
  const container = readContainer(app);
  await app.close();
  return container;
}

describe('a scan with a container', () => {
  let directory;
  let container;

  beforeAll(async () => {
    directory = createProject({ ...APP, ...RULES });
    container = await containerOf(directory);
  });

  const EXPECTED = {
    'GET /plain': 'both:4',
    'GET /computed': 'container:5',
    'Pages.plain is async': 'source:4',
    'A debugger.': 'source:4',
  };

  it('gives each fault once, located, with the witnesses that can see it', async () => {
    const { report } = await scan({ directory, container });

    expect(report.witnesses).toEqual(['source', 'container']);
    expect(summaryOf(report)).toEqual(EXPECTED);
    expect(report.diagnostics).toHaveLength(4);
  });

  it('keeps the fingerprints of a scan from source, so that one baseline serves both', async () => {
    const [alone, merged] = await Promise.all([
      scan({ directory }),
      scan({ directory, container }),
    ]);
    const fingerprintsOf = ({ report }) =>
      report.diagnostics
        .filter(({ evidence }) => evidence !== 'container')
        .map((one) => one.fingerprint);

    expect(fingerprintsOf(merged)).toEqual(fingerprintsOf(alone));
  });

  it('finds the project of a monorepo that the container belongs to', async () => {
    const under = (folder, files) =>
      Object.entries(files).map(([name, text]) => [`apps/${folder}/${name}`, text]);
    const other = {
      'package.json': JSON.stringify({ ...MANIFEST, name: 'other' }),
      'src/a.ts': "import '@nestjs/common';",
    };
    const root = createProject({
      'package.json': JSON.stringify({ workspaces: ['apps/*'] }),
      ...RULES,
      ...Object.fromEntries([
        ...under('main', APP),
        ...under('other', other),
        ...under('zeta', {
          ...other,
          'package.json': JSON.stringify({ ...MANIFEST, name: 'zeta' }),
        }),
      ]),
    });

    const { report } = await scan({
      directory: root,
      container: await containerOf(`${root}/apps/main`),
    });

    expect(summaryOf(report)).toEqual(EXPECTED);
    expect(report.diagnostics.map(({ project }) => project)).toEqual(Array(4).fill('shop'));
  });

  it('reports by name where there are no sources', async () => {
    const { report } = await scan({ directory: createProject(RULES), container });

    expect(report.witnesses).toEqual(['container']);
    expect(report.diagnostics).toMatchObject([
      { filePath: '', line: 0, column: 0, subject: 'GET /computed', evidence: 'container' },
      { filePath: '', line: 0, column: 0, subject: 'GET /plain', evidence: 'container' },
    ]);
    expect(report.score.value).toBeLessThan(100);
    expect(report.endpoints.endpoints).toHaveLength(2);
  });
});
