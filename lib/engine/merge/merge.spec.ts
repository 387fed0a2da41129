import * as fs from 'node:fs';
import { Test } from '@nestjs/testing';
import { disagreements } from '../../../test/support/agreement';
import { buildApp, fixtureFiles, readSource } from '../../../test/support/witnesses';
import { createProject } from '../../../test/support/project';
import { idsOfBoth } from '../../../test/support/same-ids';
import { createApp } from '../../model/app';
import type { AppModel } from '../../model/app-model';
import type { Element } from '../../model/modules';
import { readContainer } from '../../runtime/read-container';
import { scanModule } from '../../runtime/scan-module';
import { describesProject, mergeWitnesses } from './merge';

type Project = ReturnType<typeof buildApp>;

async function hear(fixture: string) {
  const project = buildApp(fixtureFiles(`witnesses/${fixture}`));
  const app = await project.boot();
  const live = readContainer(app);
  await app.close();
  return {
    ...project,
    source: project.apps[0]!,
    live,
    scanned: await scanModule(project.rootModule()),
  };
}

const merge = ({ apps, codebase }: Project, container: AppModel) =>
  mergeWitnesses(apps, container, codebase);
const named = <Item extends Element>(items: readonly Item[], name: string) =>
  items.find((it) => it.name === name)!;
const namesOf = (items: readonly Element[]) => items.map(({ name }) => name);

/** The text that an element points at, up to the end of its line. */
function textAt({ at }: Element) {
  return (
    at &&
    fs
      .readFileSync(at.file, 'utf8')
      .split('\n')
      [at.line - 1]!.slice(at.column - 1)
  );
}

/** As a bundle or an ES module gives it: no class tells which file it came from. */
function withoutFiles(model: AppModel): AppModel {
  const files: string[] = [];
  const text = JSON.stringify(model).replace(/container:([^#"]+)#([\w()]+)/g, (_, file, name) => {
    if (!files.includes(file)) files.push(file);
    return `container:#${name}~file${files.indexOf(file)}`;
  });
  return JSON.parse(text);
}

function unresolvedIn(model: AppModel) {
  const { wiring } = createApp(model);
  return model.providers.flatMap((provider) =>
    namesOf(
      provider.injections.filter(
        (it) => !it.optional && wiring.dependencyOf(provider, it).status === 'missing',
      ),
    ),
  );
}

describe('an app that the source can follow', () => {
  let plain: Awaited<ReturnType<typeof hear>>;
  beforeAll(async () => {
    plain = await hear('plain');
  });

  it.each(['live', 'scanned'] as const)(
    'is the same to the source and the %s container',
    (which) => {
      expect(disagreements(plain.source, plain[which], plain.codebase)).toEqual([]);
    },
  );

  it('has the same ids from either witness', () => {
    const { source, container } = idsOfBoth(plain.source, plain.live, plain.codebase);

    expect(container).toEqual(source);
    const kinds = new Set(source.map((id) => id.split(/[ :]/)[0]));
    expect([...kinds].join(' ')).toBe(
      'filter guard handler http interceptor middleware module pipe provider route',
    );
  });

  it('would show a disagreement', () => {
    const { source, live, codebase } = plain;
    const changed = { ...live, routes: live.routes.toReversed(), handlers: live.handlers.slice(1) };

    expect(disagreements(source, changed, codebase)).toEqual([
      expect.stringMatching(/^http .*HealthController.check/),
      expect.stringMatching(/routes: source/),
    ]);
  });

  it.each([
    ['a live container', () => plain.live],
    ['a scan', () => plain.scanned],
    ['a container without file names', () => withoutFiles(plain.live)],
  ])('gets every id and location from the source, with %s', (_, container) => {
    const { source } = plain;
    const [merged, ...others] = merge(plain, container());
    const placesOf = (model: AppModel) => {
      const own = model.modules.filter((it) => !it.package);
      const providers = model.providers.filter(
        (it) =>
          own.some(({ id }) => id === it.module) && !(it.role === 'enhancer' && it.token.package),
      );
      const places = (items: readonly Element[]) => items.map(({ at }) => at);
      return {
        modules: own.map((it) => [it.id, it.at, it.lists, places(it.imports), places(it.exports)]),
        providers: Object.fromEntries(
          providers.map((it) => [
            it.id,
            [it.at, it.class, places(it.injections), it.factoryParameters],
          ]),
        ),
        handlers: model.handlers.map((it) => [
          it.id,
          it.at,
          it.metadata,
          it.parameters.map(({ at, type }) => [at, type.id]),
        ]),
        enhancers: model.handlers.map((it) =>
          it.enhancers.map(({ name, at }) => `${name} ${at?.line}:${at?.column}`).sort(),
        ),
        globals: model.settings.enhancers.map(({ name, at }) => `${name} ${at?.line}`).sort(),
        routes: model.routes.map(({ name, handler, at }) => [name, handler, at]),
        middleware: model.middleware.map((it) => [it.at, it.controllers, places(it.paths)]),
        router: places(model.routerEntries),
      };
    };

    expect(others).toEqual([]);
    expect(placesOf(merged!)).toEqual(placesOf(source));
    expect(merged).toMatchObject({
      witnesses: ['source', 'container'],
      at: source.at,
      unknowns: [],
    });
    expect(merged!.settings).toMatchObject({ prefix: 'api', shutdownHooks: true, unknown: [] });
    expect(unresolvedIn(merged!)).toEqual([]);
  });

  it('puts the guards of main.ts between the singleton and the scoped providers of a scan', () => {
    const guards = (model: AppModel) =>
      namesOf(model.settings.enhancers.filter(({ kind }) => kind === 'guard'));

    expect(guards(merge(plain, plain.scanned)[0]!)).toEqual(guards(plain.live));
    expect(guards(plain.live)).toEqual(['SessionGuard', 'RolesGuard', 'TenantGuard']);
  });

  it('takes from main.ts what a test of the whole app did not set', async () => {
    const testing = await Test.createTestingModule({ imports: [plain.rootModule()] }).compile();
    const app = await testing.createNestApplication().setGlobalPrefix('test').init();
    const [merged, ...others] = merge(plain, readContainer(app));
    await app.close();

    expect(others).toEqual([]);
    expect(merged!.routes[0]!.path).toBe('/test/health');
    expect(merged!.settings).toMatchObject({ versioning: { type: 'uri' }, unknown: [] });
    expect(named(merged!.settings.enhancers, 'ValidationPipe').validation?.whitelist).toBe(true);
  });

  it('adds a single module beside the app, without the settings of main.ts', async () => {
    const container = await scanModule(plain.load('admin/users/users.module').UsersModule);
    const [app, added] = merge(plain, container);

    expect(app).toBe(plain.source);
    expect(added).toMatchObject({
      kind: 'library',
      root: 'src/admin/users/users.module.ts#UsersModule',
    });
    expect(added!.settings.unknown).toContain('pipe');
    expect(textAt(added!.handlers[0]!)).toBe('@Put()');
  });

  it('is left as it is without sources', () => {
    const [merged] = mergeWitnesses([], plain.live, undefined);

    expect(merged!.witnesses).toEqual(['container']);
    expect(namesOf(merged!.routes)).toEqual(namesOf(plain.live.routes));
    expect(unresolvedIn(merged!)).toEqual([]);
  });

  it('is told from another project with an AppModule', () => {
    const other = readSource(
      createProject({
        'apps/blog/app.module.ts': `import { Module } from '@nestjs/common';
          class Posts {}
          @Module({ providers: [Posts] }) export class AppModule {}`,
      }),
    );

    for (const container of [plain.live, withoutFiles(plain.live)]) {
      expect(describesProject(container, plain.codebase)).toBe(true);
      expect(describesProject(container, other.codebase)).toBe(false);
    }
  });
});

describe('an app with computed parts', () => {
  let computed: Awaited<ReturnType<typeof hear>>;
  let merged: AppModel;
  beforeAll(async () => {
    computed = await hear('computed');
    merged = merge(computed, computed.live)[0]!;
  });

  it('agrees with the source wherever that claims to know', () => {
    expect(disagreements(computed.source, computed.live, computed.codebase)).toEqual([]);
  });

  it("has the container's routes at the source's lines", () => {
    expect(computed.source.routes).toEqual([]);
    expect(merged.routes.map((route) => [route.name, textAt(route)])).toEqual([
      ['GET /api/reports/daily', "@Get(opaque('daily'))"],
      ['GET /api/status', '@Get()'],
    ]);
    expect(merged.modules.flatMap(({ gaps }) => gaps)).toEqual([]);
  });

  it('leaves nothing to be judged twice as unreached', () => {
    expect(computed.apps.map(({ kind }) => kind)).toEqual(['http', 'library']);
    expect(merge(computed, computed.live).map(({ kind }) => kind)).toEqual(['http']);
  });

  it('gives what only the container reached the details of its declaration', () => {
    const [format] = named(merged.providers, 'Exporter').injections;

    expect(textAt(named(merged.providers, 'Exporter'))).toBe('@Injectable()');
    expect(textAt(format!)).toMatch(/^@Optional\(\) readonly format/);
    expect(format!.token.erasure).toMatchObject({ reason: 'interface', written: 'Format' });
    expect(textAt(named(merged.providers, 'AuditLog'))).toBe('AuditLog],');
    expect(named(merged.handlers, 'StatusController.show')).toMatchObject({
      metadata: [{ key: { id: 'string:public' } }],
      parameters: [{ type: { erasure: { reason: 'interface' } } }],
    });
  });

  it("keeps a library's class apart from the project's of the same name", () => {
    const anonymous = withoutFiles(computed.live);
    // An ES module package does not tell its name either.
    const unnamed = JSON.stringify(anonymous)
      .replaceAll(',"package":"@nestjs/config"', '')
      .replace(/@nestjs\/config#(\w+)/g, 'container:#$1~library');

    for (const container of [computed.live, JSON.parse(unnamed)]) {
      const model = merge(computed, container)[0]!;
      const tokens = named(model.providers, 'ReportsController').injections.map(
        ({ token }) => token.id,
      );
      expect(tokens).toEqual(['src/app.module.ts#ConfigService', '@nestjs/config#ConfigService']);
      expect(named(model.modules, 'ConfigHostModule').package).toBe('@nestjs/config');
      expect(unresolvedIn(model)).toEqual([]);
    }
  });

  it("locates each class of the project's mixin, and names a library's", () => {
    const app = createApp(merged);
    const [jwt, author, editor] = named(merged.handlers, 'ReportsController.daily').enhancers;

    expect(app.lineageOf(jwt!).map(({ id }) => id)).toEqual([
      'src/app.module.ts#JwtGuard',
      '@nestjs/passport#AuthGuard',
    ]);
    expect(
      merged.providers.filter((it) => it.class === author!.class).map(({ token }) => token.id),
    ).toEqual([expect.any(String), expect.stringMatching(/~2$/)]);
    expect([author, editor].map((it) => textAt(app.classOf(it!)!))).toEqual(
      Array(2).fill('class OwnerMixin {'),
    );
  });

  it('knows the global enhancers of a live app', () => {
    expect(
      merged.settings.enhancers.map((it) => [it.name, it.validation?.whitelist, textAt(it)]),
    ).toEqual([
      ['OpenGuard', undefined, expect.stringMatching(/^\{ provide: APP_GUARD/)],
      ['ValidationPipe', true, expect.stringMatching(/^new ValidationPipe/)],
    ]);
  });

  it('leaves unknown after a scan only what neither witness saw', () => {
    const { settings, routes } = merge(computed, computed.scanned)[0]!;

    expect(settings.unknown).toEqual(['prefix', 'middleware', 'shutdownHooks']);
    expect(settings.enhancers.map(({ form }) => form)).toEqual(['unknown', 'instance']);
    expect(namesOf(routes)).toEqual(['GET /reports/daily', 'GET /status']);
  });
});

it('keeps the account of a file cycle that only the source can give', async () => {
  const service = (name: string, other: string) => `
    import { Injectable } from '@nestjs/common';
    import { ${other} } from './${other}';
    @Injectable() export class ${name} { constructor(other: ${other}) {} }`;
  const project = buildApp({
    'src/A.ts': service('A', 'B'),
    'src/B.ts': service('B', 'A'),
    'src/app.module.ts': `import { Module } from '@nestjs/common';
      import { A } from './A'; import { B } from './B'; import { early } from './early';
      export const LATE = 'LATE';
      @Module({ providers: [A, B, early] }) export class AppModule {}`,
    'src/early.ts': `import { LATE } from './app.module';
      export const early = { provide: LATE, useValue: 1 };`,
  });
  const [merged] = merge(project, await scanModule(project.rootModule()));

  expect(named(merged!.providers, 'B').injections).toMatchObject([
    { name: 'other', token: { kind: 'undefined', cycle: { meant: { name: 'A' } } } },
  ]);
  expect(merged!.providers.at(-1)!.token).toMatchObject({
    kind: 'undefined',
    cycle: { meant: { name: "'LATE'" } },
  });
});
