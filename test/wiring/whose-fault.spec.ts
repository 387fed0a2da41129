// A finding claims no more than the source shows.
import { scanInMemory } from '../../lib/engine/scan-memory';
import { builtInRules } from '../../rules';
import { withImports } from '../support/nest-app';
import { appFiles, root } from '../support/wiring-cases';

async function scan(sources: Record<string, string>, dependencies = {}) {
  const manifest = {
    dependencies: {
      '@nestjs/core': '^11.0.0',
      '@nestjs/platform-express': '^11.0.0',
      ...dependencies,
    },
  };
  const files = { ...sources, 'package.json': JSON.stringify(manifest) };
  const { report, apps } = await scanInMemory({ files, rules: builtInRules });
  const said = (rule: string) =>
    report.diagnostics.filter((one) => one.rule.endsWith(rule)).map(({ message }) => message);
  return { report, apps, said };
}

describe('with several apps', () => {
  const start = (name: string, imports: string) =>
    withImports(`import { ClockModule, MailModule } from './mail';
      @Module({ imports: [${imports}] }) class ${name} {}
      NestFactory.create(${name}).then((app) => app.listen(0));`);
  const unresolved = async (api: string, worker: string) => {
    const { said } = await scan({
      'src/mail.ts': withImports(`@Injectable() class Clock {}
        @Global() @Module({ providers: [Clock], exports: [Clock] }) export class ClockModule {}
        @Injectable() class Mailer { constructor(clock: Clock) {} }
        @Module({ providers: [Mailer] }) export class MailModule {}`),
      'src/main.ts': start('Api', api),
      'src/worker.ts': start('Worker', worker),
    });
    return said('no-unresolved-dependencies');
  };

  it('names the one that has the fault', async () => {
    expect(await unresolved('ClockModule, MailModule', 'MailModule')).toEqual([
      expect.stringMatching(/This holds for Worker \(started in src\/worker\.ts\)\.$/),
    ]);
  });

  it('names none when all have it', async () => {
    expect(await unresolved('MailModule', 'MailModule')).toEqual([
      expect.not.stringContaining('This holds'),
    ]);
  });
});

it('says that no app imports the module of a finding, unless there is no app', async () => {
  const old = `class Clock {} @Injectable() class Mailer { constructor(clock: Clock) {} }
    @Module({ providers: [Clock] }) class ClockModule {}
    @Module({ imports: [ClockModule], providers: [Mailer] }) export class OldModule {}`;
  const beside = await scan(appFiles({ 'app.module': root(''), old }));
  expect(beside.said('no-unresolved-dependencies')).toEqual([
    expect.stringMatching(/No app is seen to import (Old|Clock)Module when it starts\.$/),
  ]);
  const alone = await scan({ 'src/old.ts': withImports(old) });
  expect(alone.said('no-unresolved-dependencies')).toEqual([expect.not.stringContaining('No app')]);
});

describe('a path that is set as metadata', () => {
  const controller = (name: string, onClass = '', onMethod = '') =>
    `${onClass} @Controller() class ${name} { ${onMethod} @Get() list() { return 1; } }`;
  const app = (code: string) =>
    scan(
      appFiles(`import { PATH_METADATA } from '@nestjs/common/constants';
      ${controller('A')} ${code} ${root('controllers: [A, B]')}`),
    );
  const AT =
    "const At = (path) => (target, key, descriptor) => { Reflect.defineMetadata('path', path, descriptor?.value ?? target); };";

  it.each([
    ['on the class', `${controller('B')} Reflect.defineMetadata(PATH_METADATA, 'b', B);`],
    ['on the method', `${controller('B')} Reflect.defineMetadata('path', 'b', B.prototype.list);`],
    [
      'in a function',
      `${controller('B')} export function mount(path) { Reflect.defineMetadata('path', path, B); }`,
    ],
    [
      'on a local class',
      `function make() { ${controller('C')} Reflect.defineMetadata('path', 'b', C); return C; } const B = make();`,
    ],
    [
      'by a decorator',
      `const At = (path) => (target) => { Reflect.defineMetadata(PATH_METADATA, path, target); }; ${controller('B', "@At('b')")}`,
    ],
    ["by a method's decorator", AT + controller('B', '', "@At('b')")],
    ['by SetMetadata', controller('B', "@SetMetadata('path', 'b')")],
  ])('is unknown: %s', async (_, code) => {
    const { said, report } = await app(code);
    expect(said('no-duplicate-routes')).toEqual([]);
    expect(report.unknowns).toMatchObject([
      { reason: expect.stringMatching(/route of [BC]\.list/) },
    ]);
  });

  it('is not what another key sets', async () => {
    const { said } = await app(`${controller('B')} Reflect.defineMetadata('role', 'b', B);`);
    expect(said('no-duplicate-routes')).toHaveLength(1);
  });
});

it("takes a template's declared classes for no part of an app", async () => {
  const { report, apps } = await scan({
    'src/module.template.ts': withImports(`
      declare class BASE {} declare class CONTROLLER {} declare class SERVICE {} declare class ROOT {}
      @Injectable() class Uses { constructor(private readonly service: SERVICE) {} }
      @Module({ imports: [BASE], controllers: [CONTROLLER], providers: [Uses], exports: [SERVICE] })
      export class AppModule {}
      NestFactory.create(ROOT);`),
  });
  expect(report.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(apps.map(({ name }) => name)).not.toContain('ROOT');
});

it.each([
  ['', true],
  ["process.on('SIGTERM', stop)", true],
  ["socket.on('unhandledRejection', log)", true],
  ["process.on('unhandledRejection', log)", false],
  ["process.on('uncaughtException', log)", false],
])('after %j, says that a rejection ends the process: %s', async (main, ends) => {
  const code = `class Mail { async send() { await this.send(); } post() { this.send(); } } ${root('')}`;
  const { said } = await scan(appFiles({ 'app.module': code, main }));
  expect(said('no-fire-and-forget-async').map((text) => text.includes('ends the process'))).toEqual(
    [ends],
  );
});

describe('TypeORM', () => {
  const entities = {
    'src/entities.ts': `import { Entity, EntitySchema, ManyToOne, PrimaryColumn } from 'typeorm';
      @Entity() class City { @PrimaryColumn() id: number; }
      @Entity() class Link { @ManyToOne(() => City, { primary: true }) city: City; }
      const Name = new EntitySchema({ name: 'Name', columns: { first: { type: String } } });
      export const Person = new EntitySchema({
        name: 'Person', columns: { id: { type: Number, primary: true } }, embeddeds: { name: { schema: Name } },
      });`,
  };

  it.each([
    ['^1.1.0', ['Link']],
    ['^0.3.20', ['Link']],
    ['^0.2.45', []],
  ])('%s needs no key in an embedded schema, and finds none in %j', async (typeorm, keyless) => {
    const { said } = await scan(entities, { typeorm });
    expect(said('require-primary-key').map((text) => text.split(' ')[0])).toEqual(keyless);
  });

  it.each([
    ["'stats'", 0],
    ['process.env.NAME', 0],
    ['undefined', 1],
  ])('takes %s after the options for the name of a data source', async (name, repeats) => {
    const { said } = await scan(
      appFiles(`import { TypeOrmModule } from '@nestjs/typeorm';
      ${root(`imports: [TypeOrmModule.forRoot({}), TypeOrmModule.forRoot({}, ${name})]`)}`),
    );
    expect(said('no-repeated-for-root')).toHaveLength(repeats);
  });
});
