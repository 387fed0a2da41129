import { diagnose, diagnoseMonorepo } from '../../lib/api';
import { updateBaseline } from '../../lib/engine/config/baseline';
import { scan } from '../../lib/engine/session';
import { writeFiles } from '../support/project';
import {
  configWith,
  MANIFEST,
  messagesOf,
  placesOf,
  probedProject,
  ruleFile,
  service,
} from './support';

const app = (name) => ({
  [`apps/${name}/package.json`]: JSON.stringify({ ...MANIFEST, name }),
  [`apps/${name}/src/main.ts`]: `import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { HealthModule } from '@shop/shared';
@Module({ imports: [HealthModule] })
class AppModule {}
async function bootstrap() {
  const app = await NestFactory.create(AppModule);
  app.setGlobalPrefix('${name}');
  debugger;
}
bootstrap();`,
});

const monorepo = (files = {}, config = {}) =>
  probedProject(
    {
      'package.json': JSON.stringify({ name: 'root', workspaces: ['apps/*', 'libs/*'] }),
      ...app('admin'),
      ...app('api'),
      'apps/web/package.json': JSON.stringify({ name: 'web' }),
      'apps/web/src/page.ts': 'debugger;',
      'libs/shared/package.json': JSON.stringify({
        ...MANIFEST,
        name: '@shop/shared',
        main: 'src/index.ts',
      }),
      'libs/shared/src/index.ts': "export * from './health';\nexport * from './spare';",
      'libs/shared/src/spare.ts': service('Spare', 'debugger;'),
      'libs/shared/src/health.ts': `import { Controller, Get, Module } from '@nestjs/common';
@Controller('health')
export class HealthController {
  @Get() check() {}
}
@Module({ controllers: [HealthController] })
export class HealthModule {}`,
      ...files,
    },
    config,
  );

const ROUTES = {
  '.rules/routes.ts': ruleFile(`checkApp({ app, report }) {
    for (const route of app.model.routes) report(route, route.name + ' is a route.');
  }`),
};

describe('a monorepo', () => {
  it('pools the findings and files of its Nest projects', async () => {
    const { isMonorepo, combined, subProjects } = await diagnoseMonorepo(monorepo());

    expect(isMonorepo).toBe(true);
    expect(placesOf(combined)).toEqual([
      'apps/admin/src/main.ts:9',
      'apps/api/src/main.ts:9',
      'libs/shared/src/spare.ts:5',
    ]);
    expect(combined).toMatchObject({
      score: { value: 88 },
      project: { name: 'monorepo', fileCount: 5, moduleCount: 3 },
      warnings: [],
    });
    expect(combined.schema).toBeUndefined();
    expect(
      Object.fromEntries(combined.projects.map(({ name, score }) => [name, score.value])),
    ).toEqual({ admin: 81, api: 81, '@shop/shared': 94 });
    expect(subProjects.map(({ result }) => result.summary.total)).toEqual([1, 1, 1]);
  });

  it('is one project to diagnose()', async () => {
    const report = await diagnose(monorepo());

    expect([report.project.fileCount, report.projects]).toEqual([6, undefined]);
  });

  it("reports a library's fault once, under the library, though each app words it differently", async () => {
    const { combined } = await diagnoseMonorepo(
      monorepo(ROUTES, { rules: { 'no-debugger': false } }),
    );

    expect(combined.diagnostics).toMatchObject([{ project: '@shop/shared', line: 4 }]);
    expect(combined.endpoints.endpoints.map(({ routePath }) => routePath)).toEqual(
      expect.arrayContaining(['/admin/health', '/api/health']),
    );
  });

  it("lets a project's own config replace the root's, also for what apps find in it", async () => {
    const own = configWith({ customRulesDir: '../../.rules', rules: { probe: false } });
    const directory = monorepo(
      { ...ROUTES, 'libs/shared/nestjs-doctor.config.json': own },
      { rules: { 'no-debugger': false } },
    );

    expect(placesOf((await diagnoseMonorepo(directory)).combined)).toEqual([
      'libs/shared/src/spare.ts:5',
    ]);
  });

  it.each([
    [{ ignore: { files: ['apps/**'] } }, 5],
    [{ ignore: { files: ['src/main.ts'] } }, 5],
    [{ exclude: ['apps/**'] }, 3],
    [{ exclude: ['src/main.ts'] }, 3],
    [{ include: ['libs/**/*.ts'] }, 3],
    [{ include: ['src/spare.ts'] }, 1],
  ])("reads the root's %j from the root or from each project", async (config, fileCount) => {
    const { combined } = await diagnoseMonorepo(monorepo({}, config));

    expect(placesOf(combined)).toEqual(['libs/shared/src/spare.ts:5']);
    expect(combined.project.fileCount).toBe(fileCount);
  });

  it('scans one project, following its imports, with the fingerprints of the whole', async () => {
    const directory = monorepo();
    const whole = (await scan({ directory })).report;

    const { report } = await scan({ directory, project: 'api' });

    expect(report.diagnostics).toEqual(
      whole.diagnostics.filter(({ project }) => project === 'api'),
    );
    expect(report.project).toMatchObject({ name: 'api', fileCount: 1 });
    expect(report.endpoints.endpoints).toMatchObject([{ routePath: '/api/health' }]);
    await expect(scan({ directory, project: 'apii' })).rejects.toThrow('Did you mean "api"?');
  });

  it('gives one project what its app finds in a library, outside its score', async () => {
    const directory = monorepo(ROUTES, { rules: { 'no-debugger': false } });
    const [{ fingerprint }] = (await scan({ directory })).report.diagnostics;

    const { report } = await scan({ directory, project: 'api' });

    expect(report.diagnostics).toMatchObject([
      {
        message: 'GET /api/health is a route.',
        project: 'api',
        fingerprint,
        surfaces: ['cli', 'prComment', 'ciFailure'],
      },
    ]);
    expect(report.score.value).toBe(100);

    const own = JSON.stringify({ ignore: { files: ['src/health.ts'] } });
    writeFiles(directory, { 'libs/shared/nestjs-doctor.config.json': own });
    expect((await scan({ directory, project: 'api' })).report.diagnostics).toEqual([]);
  });

  it("keeps the other projects' baseline when one project updates it", async () => {
    const directory = monorepo();
    for (const project of ['api', 'admin'])
      updateBaseline((await scan({ directory, project })).report);

    const { diagnostics } = (await scan({ directory })).report;

    expect(diagnostics.map(({ baselined }) => baselined)).toEqual([true, true, undefined]);
  });

  it.each([undefined, '@shop/shared'])(
    'knows which classes other projects import (project: %s)',
    async (project) => {
      const directory = monorepo(
        {
          '.rules/used.ts': ruleFile(`judge({ codebase, isUsedByOtherProjects, report }) {
          for (const one of codebase.classes) if (isUsedByOtherProjects(one.id)) report(one, one.name);
        }`),
        },
        { rules: { 'no-debugger': false } },
      );

      expect(messagesOf((await scan({ directory, project })).report.diagnostics)).toEqual([
        'HealthModule',
      ]);
    },
  );

  it('counts a Prisma schema at the root once', async () => {
    const manifest = (name) =>
      JSON.stringify({
        name,
        dependencies: { ...MANIFEST.dependencies, '@prisma/client': '^6.0.0' },
      });
    const directory = monorepo(
      {
        'apps/admin/package.json': manifest('admin'),
        'apps/api/package.json': manifest('api'),
        'prisma/schema.prisma': 'model Order {\n  id Int @id\n}\n',
        '.rules/entities.ts': ruleFile(
          'judge({ schema, report }) { for (const one of schema.entities) report(one, one.name); }',
        ),
      },
      { rules: { 'no-debugger': false } },
    );

    const { combined } = await diagnoseMonorepo(directory);

    expect(placesOf(combined)).toEqual(['prisma/schema.prisma:1']);
    expect(combined.schema).toMatchObject({ orm: 'prisma', entities: [{ name: 'Order' }] });
  });
});
