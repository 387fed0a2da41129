import * as fs from 'node:fs';
import { reportIn } from '../cli/support';
import { nestCli, succeed } from '../support/process';
import { packageRoot, writeFiles } from '../support/project';
import {
  appModule,
  besideCli,
  createApp,
  createMonorepo,
  HIDDEN_DUPLICATE,
  json,
  main,
} from './apps';

const nest = (directory: string, ...args: string[]) =>
  succeed(directory, ['node', nestCli, ...args], besideCli(directory));
const add = (directory: string, ...args: string[]) =>
  nest(directory, 'add', 'nestjs-doctor-module', '--skip-install', ...args);
const read = (directory: string, file: string) => fs.readFileSync(`${directory}/${file}`, 'utf8');
const collection = 'nestjs-doctor-module/schematics';

describe('nest add', () => {
  it('edits the module that the entry file boots, once, and keeps the stock generators', async () => {
    const rename = (text: string) =>
      text.replaceAll('AppModule', 'ShopModule').replace('app.module', 'shop');
    const saved = (text: string) => `\ufeff${rename(text)}`.replaceAll('\n', '\r\n');
    const app = createApp({ 'src/main.ts': rename(main), 'src/shop.ts': saved(appModule()) });

    expect(await add(app)).toContain('nest g doctor:check');
    expect(read(app, 'src/shop.ts').replace('\r\n\r\n', '\r\n')).toBe(
      saved(appModule('DoctorModule.forRoot()')),
    );
    expect(read(app, 'src/app.module.ts')).toBe(appModule());
    expect(JSON.parse(read(app, 'nest-cli.json'))).toMatchObject({
      collection,
      compilerOptions: { plugins: ['nestjs-doctor-module'] },
    });
    expect(JSON.parse(read(app, 'nestjs-doctor.config.json'))).toEqual({ preset: 'recommended' });
    expect(await add(app)).toContain('Nothing to be done');
    expect(await nest(app, 'g', 'service', 'mail', '--dry-run')).toContain(
      'CREATE src/mail/mail.service.ts',
    );
  });

  it("writes the manual's import for a dev dependency, which hides no fault", async () => {
    const app = createApp({
      'package.json': json({
        dependencies: { '@nestjs/core': '^11.0.0' },
        devDependencies: { 'nestjs-doctor-module': '*' },
      }),
    });
    await add(app);
    const [shown] = /\/\/ The doctor is[^]*?\n\}/.exec(read(packageRoot, 'docs/module.md'))!;
    expect(read(app, 'src/app.module.ts')).toContain(shown);
    expect(await add(app)).toContain('Nothing to be done');

    writeFiles(app, {
      'src/users.controller.ts': `import { Controller } from '@nestjs/common';
        class Mail {}
        @Controller() export class UsersController { constructor(readonly mail: Mail) {} }`,
    });
    const { diagnostics, unknowns } = reportIn(app);
    expect(unknowns).toEqual([]);
    expect(diagnostics.filter(({ fatal }) => fatal)).toMatchObject([
      { rule: 'correctness/no-unresolved-dependencies' },
    ]);
  });

  it('leaves a custom collection in place, and the command it names works', async () => {
    const app = createApp({
      '.nestjs-doctor.json': '{}',
      'nest-cli.json': json({ collection: 'our-schematics' }),
      'node_modules/our-schematics/package.json': json({ schematics: './collection.json' }),
      'node_modules/our-schematics/collection.json': json({ schematics: {} }),
    });
    const [, command] = /type: nest (.*)/.exec(await add(app))!;
    expect(JSON.parse(read(app, 'nest-cli.json')).collection).toBe('our-schematics');
    expect(fs.existsSync(`${app}/nestjs-doctor.config.json`)).toBe(false);
    expect(await nest(app, ...command!.split(' '))).toContain('no-duplicate-routes');
  });

  it('leaves the CLI working, also where it cannot reach the collection', async () => {
    const app = createApp();
    const distantCli = (...args: string[]) => succeed(app, ['node', nestCli, ...args]);
    const [, command] = /type: nest (.*)/.exec(
      await distantCli('add', 'nestjs-doctor-module', '--skip-install'),
    )!;
    expect(await distantCli(...command!.split(' '), 'source')).toContain('no-duplicate-routes');
  });

  it('says what to add where it cannot edit', async () => {
    const computed = appModule().replace(
      /@Module\((\{[^]*\})\)/,
      'const metadata = $1;\n@Module(metadata)',
    );
    const app = createApp({ 'src/app.module.ts': computed });
    expect(await add(app)).toContain('Could not edit AppModule in src/app.module.ts');
    expect(read(app, 'src/app.module.ts')).toBe(computed);
  });

  it("edits a monorepo's chosen app", async () => {
    const root = createMonorepo({});
    await add(root, '--project', 'admin');
    expect(read(root, 'apps/admin/src/app.module.ts')).toContain('DoctorModule.forRoot()');
    expect(read(root, 'apps/api/src/app.module.ts')).toBe(appModule());
  });
});

describe('nest g doctor:check', () => {
  const cli = { 'nest-cli.json': json({ collection }) };

  it('asks the container, unless told "source"', async () => {
    const app = createApp({ ...cli, 'src/users.controller.ts': HIDDEN_DUPLICATE });
    expect(await nest(app, 'g', 'doctor:check')).toMatch(
      /no-duplicate-routes[^]*src\/users\.controller\.ts:10/,
    );
    const fromSource = await nest(app, 'g', 'doctor:check', 'source');
    expect(fromSource).toMatch(/\d+\/100/);
    expect(fromSource).not.toContain('no-duplicate-routes');
  });

  it('says why the app cannot be loaded, and reports from source', async () => {
    const app = createApp({
      ...cli,
      'src/app.module.ts': `${appModule()}throw new Error('DATABASE_URL is unset');`,
    });
    expect(await nest(app, 'g', 'doctor:check')).toMatch(
      /DATABASE_URL is unset[^]*no-duplicate-routes/,
    );
  });

  it("checks a monorepo's chosen app", async () => {
    const root = createMonorepo({ collection });
    expect(await nest(root, 'g', 'doctor:check', '-p', 'api')).toContain(
      'apps/api/src/users.controller.ts:10',
    );
    expect(await nest(root, 'g', 'doctor:check', '-p', 'admin')).not.toContain(
      'no-duplicate-routes',
    );
  });
});
