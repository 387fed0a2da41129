// What a library's base classes and options do to the wiring, held against real Nest.
import { testRule } from '../../lib/engine/rule-tester';
import { scanInMemory } from '../../lib/engine/scan-memory';
import { builtInRules } from '../../rules';
import { noUnresolvedDependencies } from '../../rules/correctness/no-unresolved-dependencies/rule';
import { appFiles, describeWiring, root } from '../support/wiring-cases';

const IMPORTS = `import { ConsoleLogger } from '@nestjs/common';
  import { ClientsModule } from '@nestjs/microservices';
  import { ThrottlerGuard, ThrottlerModule } from '@nestjs/throttler';`;

const heir = (base: string, parameters: string, imports = '') => `${IMPORTS}
  class Absent {}
  @Injectable() class Heir extends ${base} { constructor(${parameters}) { super(); } onModuleInit() {} }
  ${root(`imports: [${imports}], providers: [Heir]`)}`;
const THROTTLER = 'ThrottlerModule.forRoot([])';

const withSettings = (imported: string, providers = '') => `${IMPORTS}
  @Injectable() class Settings {}
  @Global() @Module({ providers: [Settings], exports: [Settings] }) class SettingsModule {}
  @Injectable() class Orders { constructor(settings: Settings) {} }
  ${root(`imports: [${imported}], providers: [${providers}]`)}`;
const client = (imports: string, name = 'a') =>
  `{ name: '${name}', imports: [${imports}], inject: [Settings], useFactory: () => ({}) }`;

describeWiring(noUnresolvedDependencies, {
  guilty: [
    [
      "a parameter past the base's marks",
      heir('ThrottlerGuard', 'a, b, c: Absent', THROTTLER),
      'needs Absent',
    ],
    [
      "what the base injects past the heir's parameters",
      heir('ThrottlerGuard', ''),
      'ThrottlerModule.forRoot()',
    ],
    [
      "an own @Inject() over the base's",
      heir('ThrottlerGuard', '@Inject(Absent) a', THROTTLER),
      'needs Absent',
    ],
    [
      'a parameter over a base without marks',
      `import { EventEmitter } from 'node:events'; ${heir('EventEmitter', 'a: Absent')}`,
      'needs Absent',
    ],
    [
      "what a listed client's factory lacks",
      withSettings(`ClientsModule.registerAsync([${client('')}])`),
      'needs Settings',
    ],
    [
      'the same under `clients`',
      withSettings(`ClientsModule.registerAsync({ clients: [${client('')}] })`),
      'needs Settings',
    ],
    [
      'a string token that a client lacks',
      withSettings(
        "ClientsModule.registerAsync([{ name: 'a', inject: ['URL'], useFactory: () => ({}) }])",
      ),
      "needs 'URL'",
    ],
  ],
  innocent: [
    [
      "types that the base's @Inject() overrides",
      heir('ThrottlerGuard', 'a: object, b: Absent, c: Reflector', THROTTLER),
    ],
    ["the base's @Optional()", heir('ConsoleLogger', 'a: Absent, b: Absent')],
    [
      'a global module that only a client imports',
      withSettings(`ClientsModule.registerAsync([${client('SettingsModule')}])`, 'Orders'),
    ],
    [
      "another client's imports",
      withSettings(
        `ClientsModule.registerAsync({ clients: [${client('')}, ${client('SettingsModule', 'b')}] })`,
      ),
    ],
    [
      "a client's extra provider",
      withSettings(
        `ClientsModule.registerAsync([{ name: 'a', extraProviders: [Settings], useFactory: () => ({}) }])`,
        'Orders',
      ),
    ],
  ],
});

const on = (range: string, code: string) => ({
  ...appFiles(code),
  'package.json': JSON.stringify({ dependencies: { '@nestjs/core': range } }),
});
const PARENT = '@Injectable() class Parent { constructor(@Optional() a: Absent) {} }';
const ofParent = (body: string) =>
  `class Absent {} ${PARENT} @Injectable() class Heir extends Parent { ${body} } ${root('providers: [Heir]')}`;

it.each([
  ["a library's", heir("AuthGuard('jwt')", 'a: Absent'), [true]],
  ["the project's", ofParent('constructor(a: Absent) { super(a); }'), [true]],
  ['an inherited constructor', ofParent(''), []],
])('inherits @Optional() until Nest 12: %s', async (_, code, on12) => {
  const fatalOn = async (range: string) =>
    (await testRule(noUnresolvedDependencies, on(range, code))).map(({ fatal }) => fatal);
  expect(await fatalOn('^12.0.0')).toEqual(on12);
  for (const range of ['^10.0.0', '^11.0.0', '>=11']) expect(await fatalOn(range)).toEqual([]);
});

it('calls what an undescribed base may inject an unknown', async () => {
  const files = on('^11.0.0', `import { Base } from 'acme'; ${heir('Base', 'a: Absent')}`);
  const { report } = await scanInMemory({ files, rules: builtInRules });
  expect(report.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(report.unknowns).toMatchObject([
    { reason: expect.stringContaining('Heir cannot see Absent') },
  ]);
});

it("follows imports in what an undescribed library's plugin is made with", async () => {
  const code = withSettings(
    'Acme.forRoot({ plugins: [new Plugin({ imports: [SettingsModule] })] })',
  );
  const { apps } = await scanInMemory({
    files: on('^11.0.0', `import { Acme, Plugin } from 'acme'; ${code}`),
    rules: [],
  });
  expect(apps.map(({ modules }) => modules.map(({ name }) => name))).toEqual([
    ['AppModule', 'Acme', 'SettingsModule'],
  ]);
});

it('lists no unknown for such a base while the dependency is there', async () => {
  const files = on('^11.0.0', `import { Base } from 'acme'; ${heir('Base', 'a: Reflector')}`);
  expect((await scanInMemory({ files, rules: [] })).report.unknowns).toEqual([]);
});

it('knows that a client which is not generated yet injects nothing', async () => {
  const code = `import { PrismaClient } from './generated'; ${heir('PrismaClient', 'a: Absent')}`;
  expect(await testRule(noUnresolvedDependencies, on('^11.0.0', code))).toMatchObject([
    { fatal: true },
  ]);
});
