// Holds the table against the real packages, which scan-only containers read without connecting.
import { buildApp } from '../../test/support/witnesses';
import { identify } from '../engine/merge/identities';
import { createApp } from '../model/app';
import type { AppModel } from '../model/app-model';
import type { ModuleNode } from '../model/modules';
import type { Token } from '../model/token';
import { scanModule } from '../runtime/scan-module';
import { PACKAGES } from './packages';

const FACTORY = 'useFactory: () => ({})';
const queues = {
  modules: [
    'BullModule',
    'BullModule.forRoot({})',
    `BullModule.forRootAsync({ ${FACTORY} })`,
    'BullModule.registerQueue({})',
    `BullModule.registerQueue({ name: 'mail' }, { name: 'sms' })`,
    `BullModule.registerQueueAsync({ name: 'mail', ${FACTORY} })`,
  ],
  tokens: [`getQueueToken('mail')`, 'getQueueToken()', `InjectQueue('mail')`, 'InjectQueue()'],
};

/** Uses of each package. `Inject…` ones are decorators. */
const USES: Record<string, { modules?: string[]; tokens?: string[] }> = {
  '@nestjs/core': { modules: ['DiscoveryModule', 'RouterModule.register([])'] },
  '@nestjs/config': {
    modules: [
      'ConfigModule',
      'ConfigModule.forRoot()',
      'ConfigModule.forRoot({ isGlobal: true, load: [database, () => ({})] })',
      'ConfigModule.forFeature(database)',
    ],
    tokens: [`getConfigToken('database')`],
  },
  '@nestjs/typeorm': {
    modules: [
      'TypeOrmModule',
      'TypeOrmModule.forRoot({})',
      `TypeOrmModule.forRoot({ name: 'audit' })`,
      `TypeOrmModule.forRootAsync({ ${FACTORY} })`,
      `TypeOrmModule.forRootAsync({ name: 'archive', ${FACTORY} })`,
      'TypeOrmModule.forFeature([Cat])',
      `TypeOrmModule.forFeature([Cat], 'audit')`,
    ],
    tokens: [
      'getRepositoryToken(Cat)',
      `InjectRepository(Cat, 'audit')`,
      'getDataSourceToken()',
      'InjectDataSource()',
      'getEntityManagerToken()',
      `InjectEntityManager('default')`,
    ],
  },
  '@nestjs/mongoose': {
    modules: [
      'MongooseModule',
      `MongooseModule.forRoot('uri')`,
      `MongooseModule.forRoot('uri', { connectionName: 'audit' })`,
      `MongooseModule.forRootAsync({ connectionName: 'audit', ${FACTORY} })`,
      `MongooseModule.forFeature([{ name: Cat.name, schema: {}, discriminators: [{ name: 'Lion', schema: {} }] }])`,
      `MongooseModule.forFeatureAsync([{ name: 'Cat', ${FACTORY} }], 'audit')`,
    ],
    tokens: [
      `getModelToken('Cat', 'audit')`,
      'InjectModel(Cat.name)',
      'getConnectionToken()',
      'InjectConnection()',
    ],
  },
  '@nestjs/bull': queues,
  '@nestjs/bullmq': {
    modules: [
      ...queues.modules,
      `BullModule.registerFlowProducer({ name: 'flow' })`,
      `BullModule.registerFlowProducerAsync({ name: 'flow', ${FACTORY} })`,
    ],
    tokens: [...queues.tokens, `getFlowProducerToken('flow')`, 'InjectFlowProducer()'],
  },
  '@nestjs/microservices': {
    modules: [
      `ClientsModule.register([{ name: 'MATH' }])`,
      `ClientsModule.register({ isGlobal: true, clients: [{ name: 'MATH' }] })`,
      `ClientsModule.registerAsync([{ name: 'MATH', ${FACTORY} }])`,
    ],
  },
  '@nestjs/jwt': {
    modules: [
      'JwtModule',
      'JwtModule.register({})',
      `JwtModule.registerAsync({ global: true, ${FACTORY} })`,
    ],
  },
  '@nestjs/axios': {
    modules: [
      'HttpModule',
      'HttpModule.register({ global: true })',
      `HttpModule.registerAsync({ ${FACTORY} })`,
    ],
  },
  '@nestjs/cache-manager': {
    modules: [
      'CacheModule',
      'CacheModule.register()',
      `CacheModule.registerAsync({ isGlobal: true, ${FACTORY} })`,
    ],
  },
  '@nestjs/cqrs': {
    modules: ['CqrsModule', 'CqrsModule.forRoot()', `CqrsModule.forRootAsync({ ${FACTORY} })`],
  },
  '@nestjs/schedule': {
    modules: ['ScheduleModule.forRoot()', `ScheduleModule.forRootAsync({ ${FACTORY} })`],
  },
  '@nestjs/event-emitter': {
    modules: ['EventEmitterModule.forRoot()', 'EventEmitterModule.forRoot({ global: false })'],
  },
  '@nestjs/throttler': {
    modules: ['ThrottlerModule.forRoot([])', `ThrottlerModule.forRootAsync({ ${FACTORY} })`],
    tokens: ['getOptionsToken()', 'InjectThrottlerOptions()'],
  },
  '@nestjs/passport': {
    modules: [
      'PassportModule',
      'PassportModule.register({})',
      `PassportModule.registerAsync({ ${FACTORY} })`,
    ],
  },
};

const headOf = (use: string) => use.split('(')[0]!;
const packages = Object.keys(USES);
const uses = (list: 'modules' | 'tokens') =>
  packages.flatMap((name, at) =>
    (USES[name]![list] ?? []).map((use, index) => ({
      name,
      use,
      code: `lib${at}.${use}`,
      owner: `${list}_${at}_${index}`,
    })),
  );
const constants = packages.flatMap((name, at) =>
  Object.keys(PACKAGES.get(name)?.constants ?? {}).map((use) => ({
    name,
    use,
    code: `lib${at}.${use}`,
    owner: `constant_${at}_${use}`,
  })),
);
const injected = [...uses('tokens'), ...constants];

let source: AppModel;
let container: AppModel;
let ids: ReturnType<typeof identify>;

beforeAll(async () => {
  const decoratorOf = ({ use, code }) => (use.startsWith('Inject') ? code : `Inject(${code})`);
  const project = buildApp({
    'src/app.module.ts': `
      import { Inject, Module } from '@nestjs/common';
      import { registerAs } from '@nestjs/config';
      ${packages.map((name, at) => `import * as lib${at} from '${name}';`).join('\n')}
      class Cat {}
      const database = registerAs('database', () => ({}));
      ${uses('modules')
        .map(({ code, owner }) => `@Module({ imports: [${code}] }) class ${owner} {}`)
        .join('\n')}
      ${injected.map((it) => `class ${it.owner} { constructor(@${decoratorOf(it)} it) {} }`).join('\n')}
      @Module({
        imports: [${uses('modules').map(({ owner }) => owner)}],
        providers: [${injected.map(({ owner }) => owner)}],
      })
      export class AppModule {}`,
  });
  source = project.apps[0]!;
  container = await scanModule(project.rootModule());
  ids = identify(container, source, project.codebase);
});

/** The tokens that importing the owner's one import gives: to the owner, and to every module. */
function exportsVia(model: AppModel, owner: string, idOf: (token: Token) => Token) {
  const app = createApp(model);
  const imported = app.module(
    model.modules.find(({ name }) => name === owner)!.imports[0]!.module!,
  );
  const reached = new Set([imported]);
  for (const { imports } of reached)
    for (const { module } of imports) reached.add(app.module(module!));
  const tokensOf = (modules: ModuleNode[]) =>
    modules
      .flatMap(({ id }) => app.wiring.reexportsOf(id))
      .flatMap(({ id, exports }) =>
        exports.filter(({ token }) =>
          app.wiring
            .providersOf(id)
            .some((it) => it.role === 'provider' && it.token.id === token.id),
        ),
      )
      .map(({ token }) => idOf(token));
  const global = tokensOf([...reached].filter((module) => module.global));
  return { gaps: imported.gaps, global, local: [...tokensOf([imported]), ...global] };
}

/** Whether the source would call the token missing if no module it knows provided it. */
function isJudged({ id, kind, name, package: owner }: Token) {
  if (kind === 'class') return PACKAGES.get(owner ?? '')?.classes?.includes(name);
  // The rest are random names, and options that a library passes between its own modules.
  return (
    kind === 'string' && !/[0-9a-f-]{21}|:(CONFIGURATION_TOKEN|BULL(MQ)?_[A-Z]|CQRS_)/.test(id)
  );
}

it.each(uses('modules'))('$name: $use exports what the table says', ({ owner }) => {
  const written = exportsVia(source, owner, (token) => token);
  const seen = exportsVia(container, owner, ids.token);

  expect(written.gaps).toEqual([]);
  for (const reach of ['local', 'global'] as const) {
    const [claimed, real] = [written[reach], seen[reach]].map((tokens) =>
      tokens.map(({ id }) => id),
    );
    const invented = claimed!.filter((id) => !real!.includes(id));
    const forgotten = seen[reach].filter(
      (token) => isJudged(token) && !claimed!.includes(token.id),
    );
    expect({ reach, invented, forgotten }).toEqual({ reach, invented: [], forgotten: [] });
  }
});

it.each(injected)('$name: $use is the token that the table says', ({ owner }) => {
  const tokenIn = (model: AppModel) =>
    model.providers.find(({ name }) => name === owner)!.injections[0]!.token;

  expect(tokenIn(source).id).toBe(tokenIn(container).id);
});

it.each(packages)('%s has a use here for everything that it really has in the table', (name) => {
  const { modules = {}, tokens = {}, classes = [], reexports = {} } = PACKAGES.get(name)!;
  const exported = (dotted: string) =>
    dotted.split('.').reduce((value, key) => value?.[key], require(name));
  const used = [...(USES[name]!.modules ?? []), ...(USES[name]!.tokens ?? [])].map(headOf);

  expect(
    Object.keys({ ...modules, ...tokens }).filter((key) => exported(key) && !used.includes(key)),
  ).toEqual([]);
  expect(classes.filter((key) => typeof exported(key) !== 'function')).toEqual([]);
  for (const [key, home] of Object.entries(reexports))
    expect(exported(key)).toBe(require(home)[key]);
});
