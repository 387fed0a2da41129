import { propertyOf, stringOf, type Value } from '../codebase/value';
import { config } from './config';
import { mongoose, typeorm } from './databases';
import {
  elementsOf,
  mayBeOn,
  withAsync,
  type Describe,
  type Library,
  type LibraryModule,
  type TokenSpec,
} from './library';
import { bull } from './queues';

const gives =
  (exports: readonly TokenSpec[], global?: boolean | string): Describe<LibraryModule> =>
  ([options]) => ({
    exports,
    global: typeof global === 'string' ? mayBeOn(options, global) : global,
  });

const classesOf = (packageName: string, names: readonly string[]): TokenSpec[] =>
  names.map((name) => [packageName, name]);

/** A module that exports the same tokens bare and through `method`, where it can be made global. */
function simple(
  module: string,
  method: string,
  exports: readonly TokenSpec[],
  global?: boolean | string,
): Library['modules'] {
  return { [module]: gives(exports), ...withAsync(`${module}.${method}`, gives(exports, global)) };
}

function clientsOf([options]: readonly Value[]): LibraryModule {
  const isList = options?.kind === 'array';
  const clients = elementsOf(isList ? options : propertyOf(options, 'clients'));
  return {
    global: !isList && mayBeOn(options, 'isGlobal'),
    exports: clients.map((client) => stringOf(propertyOf(client, 'name'))),
  };
}

const BUSES = ['CommandBus', 'QueryBus', 'EventBus', 'EventPublisher', 'UnhandledExceptionBus'];
const DISCOVERY = ['DiscoveryService', 'MetadataScanner'];
const CORE_TOKENS = [
  'APP_GUARD',
  'APP_PIPE',
  'APP_FILTER',
  'APP_INTERCEPTOR',
  'REQUEST',
  'INQUIRER',
];
const DOCTOR = classesOf('nestjs-doctor-module', ['DoctorService']);

export const LIBRARIES: ReadonlyMap<string, Library> = new Map(
  Object.entries<Library>({
    '@nestjs/common': { classes: ['Logger', 'ConsoleLogger'] },
    '@nestjs/core': {
      classes: [
        ...DISCOVERY,
        'Reflector',
        'ModuleRef',
        'HttpAdapterHost',
        'ApplicationConfig',
        'ModulesContainer',
        'LazyModuleLoader',
      ],
      constants: Object.fromEntries(CORE_TOKENS.map((name) => [name, name])),
      modules: {
        DiscoveryModule: gives(classesOf('@nestjs/core', DISCOVERY)),
        'RouterModule.register': gives([]),
      },
    },
    '@nestjs/config': config,
    '@nestjs/typeorm': typeorm,
    typeorm: { classes: ['DataSource', 'EntityManager', 'Repository'] },
    '@nestjs/mongoose': mongoose,
    mongoose: { classes: ['Model', 'Connection'] },
    '@nestjs/bull': bull,
    '@nestjs/bullmq': bull,
    '@nestjs/graphql': { constants: { CONTEXT: 'REQUEST' } },
    '@nestjs/microservices': {
      constants: { CONTEXT: 'REQUEST' },
      modules: withAsync('ClientsModule.register', clientsOf),
    },
    '@nestjs/jwt': {
      classes: ['JwtService'],
      modules: simple('JwtModule', 'register', [['@nestjs/jwt', 'JwtService']], 'global'),
    },
    '@nestjs/axios': {
      classes: ['HttpService'],
      needs: { HttpService: 'AXIOS_INSTANCE_TOKEN' },
      modules: simple('HttpModule', 'register', [['@nestjs/axios', 'HttpService']], 'global'),
    },
    '@nestjs/cache-manager': {
      constants: { CACHE_MANAGER: 'CACHE_MANAGER' },
      modules: simple(
        'CacheModule',
        'register',
        ['CACHE_MANAGER', ['@nestjs/cache-manager', 'Cache']],
        'isGlobal',
      ),
    },
    '@nestjs/cqrs': {
      classes: BUSES,
      modules: simple('CqrsModule', 'forRoot', classesOf('@nestjs/cqrs', BUSES), true),
    },
    '@nestjs/schedule': {
      classes: ['SchedulerRegistry'],
      modules: withAsync(
        'ScheduleModule.forRoot',
        gives([['@nestjs/schedule', 'SchedulerRegistry']], true),
      ),
    },
    '@nestjs/event-emitter': {
      classes: ['EventEmitterReadinessWatcher'],
      reexports: { EventEmitter2: 'eventemitter2' },
      modules: {
        'EventEmitterModule.forRoot': ([options]) => ({
          global: mayBeOn(options, 'global', true),
          exports: [
            ['eventemitter2', 'EventEmitter2'],
            ['@nestjs/event-emitter', 'EventEmitterReadinessWatcher'],
          ],
        }),
      },
    },
    eventemitter2: { classes: ['EventEmitter2'] },
    '@nestjs/throttler': {
      needs: { ThrottlerGuard: 'THROTTLER:MODULE_OPTIONS' },
      tokens: {
        getOptionsToken: () => 'THROTTLER:MODULE_OPTIONS',
        InjectThrottlerOptions: () => 'THROTTLER:MODULE_OPTIONS',
      },
      modules: withAsync('ThrottlerModule.forRoot', gives(['THROTTLER:MODULE_OPTIONS'], true)),
    },
    '@nestjs/passport': {
      modules: {
        PassportModule: gives([]),
        ...withAsync('PassportModule.register', gives([['@nestjs/passport', 'AuthModuleOptions']])),
      },
    },
    'nestjs-doctor-module': {
      classes: ['DoctorService'],
      modules: {
        DoctorModule: gives(DOCTOR, true),
        ...withAsync('DoctorModule.forRoot', gives(DOCTOR, true)),
      },
    },
  }),
);

const SELF_CONTAINED_SCOPES =
  /^@(nestjs|sentry|mikro-orm|nestjs-modules|nest-modules|bull-board|nestjs-cls)\//;
const SELF_CONTAINED = new Set([
  ...[
    'i18n',
    'pino',
    'cls',
    'prisma',
    'zod',
    'request-context',
    'slonik',
    'kysely',
    'knex',
    'redis',
    'typegoose',
    'telegraf',
    's3',
  ].map((name) => `nestjs-${name}`),
  ...['winston', 'knexjs', 'morgan', 'raven'].map((name) => `nest-${name}`),
  '@golevelup/nestjs-discovery',
  '@golevelup/nestjs-rabbitmq',
  '@liaoliaots/nestjs-redis',
  '@nestjs-labs/nestjs-ioredis',
  '@ntegral/nestjs-sendgrid',
  '@songkeys/nestjs-redis',
  '@willsoto/nestjs-prometheus',
]);

/** Public packages whose modules provide their own tokens only, and wrap none of the above. */
export function keepsToItself(packageName: string): boolean {
  return SELF_CONTAINED_SCOPES.test(packageName) || SELF_CONTAINED.has(packageName);
}

/** Packages whose decorators bind no enhancer and add no member, unless that is their stated job. */
export function hasPlainDecorators(packageName: string): boolean {
  return /^(@nestjs\/|@mikro-orm\/|(class-validator|class-transformer|typeorm|nestjs-i18n|nestjs-real-ip)$)/.test(
    packageName,
  );
}
