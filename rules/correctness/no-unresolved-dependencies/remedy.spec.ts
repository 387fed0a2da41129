// Each remedy is applied to a real app that fails to start, which must then start.
import { describeExamples } from '../../../test/support/example';
import { useRedis } from '../../../test/support/redis';
import { describeSymptom, type Remedy } from '../../../test/support/symptom';
import { root } from '../../../test/support/wiring-cases';
import { noUnresolvedDependencies as rule } from './rule';

const cures = (title, broken, finding, remedy: Remedy, more = {}) =>
  describeSymptom(rule, title, {
    broken,
    finding,
    remedy,
    symptom: expect.stringMatching(/Nest can't resolve/),
    cured: 'started',
    ...more,
  });
const needs = (parameter) => `@Injectable() export class Needy { constructor(${parameter}) {} }`;
const MAIL = '@Injectable() export class Mail {}';

describe("the project's own providers", () => {
  cures(
    'an import that closes a cycle',
    {
      'app.module': root('imports: [MailModule]'),
      mail: MAIL,
      'mail.module':
        '@Module({ imports: [UsersModule], providers: [Mail], exports: [Mail] }) export class MailModule {}',
      'users.module': `${needs('mail: Mail')} @Module({ providers: [Needy] }) export class UsersModule {}`,
    },
    /Add forwardRef\(\(\) => MailModule\).*\(MailModule → UsersModule\) in forwardRef\(\) too/,
    [
      ['providers: [Needy]', 'imports: [forwardRef(() => MailModule)], providers: [Needy]'],
      ['[UsersModule]', '[forwardRef(() => UsersModule)]'],
    ],
  );
  const dynamic = (exports) =>
    `${MAIL} ${needs('mail: Mail')} @Module({}) class MailModule { static forRoot() { return { module: MailModule, providers: [Mail]${exports} }; } }
    @Module({ providers: [Needy] }) class Users {}${root('imports: [MailModule.forRoot(), Users]')}`;
  cures('a dynamic module elsewhere', dynamic(', exports: [Mail]'), 'Make that call global', [
    ['module: MailModule,', 'module: MailModule, global: true,'],
  ]);
  cures(
    'one that also keeps it',
    dynamic(''),
    /`exports`.*make the MailModule.forRoot\(\).* global/,
    [['module: MailModule,', 'module: MailModule, global: true, exports: [Mail],']],
  );
  cures(
    'a bare configurable module',
    `import { ConfigurableModuleBuilder } from '@nestjs/common';
    const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN } = new ConfigurableModuleBuilder().build();
    ${needs('@Inject(MODULE_OPTIONS_TOKEN) options')}
    @Module({ providers: [Needy] }) class Own extends ConfigurableModuleClass {}${root('imports: [Own]')}`,
    'Import the call that configures Own in its place',
    [['[Own]', '[Own.register({})]']],
  );
  cures(
    'a service that is listed again',
    `${MAIL} ${needs('mail: Mail')} @Module({ providers: [Mail, Needy], exports: [Needy] }) class Users {}${root('providers: [Needy]')}`.replace(
      'providers: [Needy]',
      'imports: [Users], providers: [Needy]',
    ),
    'Remove Needy from',
    [[', providers: [Needy]', '']],
  );
  cures(
    'a class that has another token',
    MAIL + needs('mail: Mail') + root("providers: [Needy, { provide: 'MAIL', useClass: Mail }]"),
    "Ask for 'MAIL' instead",
    [['mail: Mail', "@Inject('MAIL') mail: Mail"]],
  );
  cures(
    "a class's name as a string",
    MAIL + needs("@Inject('Mail') mail") + root('providers: [Needy, Mail]'),
    'Did you mean the class Mail',
    [["'Mail'", 'Mail']],
  );
  cures(
    'a token that nothing provides',
    needs("@Inject('URL') url") + root('providers: [Needy]'),
    "Add a provider for 'URL'",
    [['[Needy]', "[Needy, { provide: 'URL', useValue: '' }]"]],
  );
  cures(
    'a misspelt token of a module that is not imported',
    `${needs("@Inject('MAILLER') mail")} enum Tokens { Mailer = 'MAILER' }
    @Module({ providers: [{ provide: Tokens.Mailer, useValue: 1 }], exports: [Tokens.Mailer] }) class MailModule {}
    @Module({ providers: [Needy] }) class Users {}${root('imports: [MailModule, Users]')}`,
    /Did you mean 'MAILER'.*Then: Add MailModule to the `imports` of Users/,
    [
      ['MAILLER', 'MAILER'],
      ['providers: [Needy]', 'imports: [MailModule], providers: [Needy]'],
    ],
  );
});

describe("a library's import", () => {
  const from = (name, library) => `import { ${name} } from '${library}';`;
  for (const [parameter, advice, imports, written = advice] of [
    ['a: ConfigService', 'ConfigModule', ''],
    ['a: JwtService', 'JwtModule.register()', '', 'JwtModule.register({})'],
    ['a: EventEmitter2', 'EventEmitterModule.forRoot()', ''],
    ['a: HttpService', 'HttpModule', from('HttpModule, HttpService', '@nestjs/axios')],
    ['a: CommandBus', 'CqrsModule', from('CommandBus, CqrsModule', '@nestjs/cqrs')],
    [
      'a: DiscoveryService',
      'DiscoveryModule',
      from('DiscoveryModule, DiscoveryService', '@nestjs/core'),
    ],
    [
      'a: SchedulerRegistry',
      'ScheduleModule.forRoot()',
      from('SchedulerRegistry', '@nestjs/schedule'),
    ],
    [
      '@Inject(CACHE_MANAGER) a',
      'CacheModule.register()',
      from('CACHE_MANAGER, CacheModule', '@nestjs/cache-manager'),
    ],
    ['a: DataSource', 'TypeOrmModule.forRoot()', '', "TypeOrmModule.forRoot({ type: 'sqljs' })"],
    [
      '@Inject(db.KEY) a',
      'ConfigModule.forFeature()',
      "const db = registerAs('db', () => ({}));",
      'ConfigModule.forFeature(db)',
    ],
  ]) {
    cures(advice, imports + needs(parameter) + root('providers: [Needy]'), `Add ${advice}`, [
      ['providers: [Needy]', `imports: [${written}], providers: [Needy]`],
    ]);
  }
});

describe('async options without their import', () => {
  const OPTIONS = '{ inject: [ConfigService], useFactory: () => ({}) }';
  const advice = /^fatal: .*Add ConfigModule to the `imports` option of this JwtModule call/;
  const app = (call) => root(`imports: [ConfigModule.forRoot(), ${call}]`);
  const remedy: Remedy = [['{ inject', '{ imports: [ConfigModule], inject']];
  cures('inline', app(`JwtModule.registerAsync(${OPTIONS})`), advice, remedy);
  cures(
    'from a helper behind a barrel',
    {
      'app.module': `import { signing } from './auth';${app('signing()')}`,
      'auth/index': "export * from './signing';",
      'auth/signing': `const options = ${OPTIONS}; export const signing = () => JwtModule.registerAsync({ ...options });`,
    },
    advice,
    remedy,
  );
  cures(
    'in the base of an options class',
    `@Injectable() class Base { constructor(config: ConfigService) {} }
    @Injectable() class Options extends Base { createJwtOptions() { return {}; } }${app('JwtModule.registerAsync({ useClass: Options })')}`,
    advice,
    [['{ useClass', '{ imports: [ConfigModule], useClass']],
  );
});

describe("a guard's configured dependency", () => {
  const GUARD = `@Injectable() export class Guard { constructor(private jwt: JwtService) {}
    canActivate() { return !!this.jwt.sign({}); } }`;
  const SIGNING = "JwtModule.register({ secret: 'x' })";
  const app = (guard, binding, auth = `imports: [${SIGNING}], exports: [JwtModule]`) => ({
    'app.module': root('imports: [Auth, Invoices]'),
    auth: `@Module({ ${auth} }) export class Auth {}`,
    guard,
    invoices: `${binding} @Controller() class List { @Get() all() {} }
      @Module({ controllers: [List] }) export class Invoices {}`,
  });
  const importing: [string, string] = ['controllers:', 'imports: [Auth], controllers:'];
  const advice = /Invoices does not import Auth, which exports a configured JwtModule.*Add Auth to/;
  // A second, empty JwtModule would start too, and answer 500.
  const signs = {
    observe: async ({ error, http }) => error?.message ?? (await http.get('/')).status,
    cured: 200,
  };
  cures('bound directly', app(GUARD, '@UseGuards(Guard)'), advice, [importing], signs);
  cures(
    'in a composed decorator',
    app(`${GUARD} export const Signed = () => applyDecorators(UseGuards(Guard));`, '@Signed()'),
    advice,
    [importing],
    signs,
  );
  cures(
    'in a base class, with async options in a constant',
    app(
      `${GUARD} @Injectable() export class Strict extends Guard {}
      export const jwt = JwtModule.registerAsync({ useFactory: () => ({ secret: 'x' }) });`,
      '@UseGuards(Strict)',
      'imports: [jwt], exports: [jwt]',
    ),
    advice,
    [importing],
    signs,
  );
  cures(
    'that its module keeps',
    app(GUARD, '@UseGuards(Guard)', `imports: [${SIGNING}]`),
    /Add JwtModule to the `exports` of Auth.*, and Auth to the `imports` of Invoices/,
    [importing, [`${SIGNING}]`, `${SIGNING}], exports: [JwtModule]`]],
    signs,
  );
  cures(
    'that the root module sets up',
    {
      ...app(GUARD, '@UseGuards(Guard)', ''),
      'app.module': root(`imports: [${SIGNING}, Invoices]`),
    },
    'Move that call into a module that exports JwtModule',
    [
      importing,
      [`[${SIGNING},`, '[Auth,'],
      ['({  })', `({ imports: [${SIGNING}], exports: [JwtModule] })`],
    ],
    signs,
  );
});

describe('connections', () => {
  const MONGOOSE = `import { InjectConnection, InjectModel, MongooseModule } from '@nestjs/mongoose';
    import { createConnection, Schema } from 'mongoose'; class Reading {}
    // No server is needed for a connection that is never opened.
    const offline = { uri: '', lazyConnection: true,
      connectionFactory: (refused) => (refused.asPromise().catch(() => {}), createConnection()) };`;
  const MODELS =
    '[{ name: Reading.name, schema: new Schema({}, { autoCreate: false, autoIndex: false }) }]';
  const mongo = (parameter, name = "'sensors'", prelude = '', feature = `, ${name}`) =>
    `${MONGOOSE} ${prelude} ${needs(parameter)}${root(
      `imports: [MongooseModule.forRootAsync({ connectionName: ${name}, useFactory: () => offline }),
      MongooseModule.forFeature(${MODELS}${feature})], providers: [Needy]`,
    )}`;
  const unnamed =
    /model is registered on the connection 'sensors'.*Pass 'sensors' as the second argument where it is injected\.$/;
  const naming: Remedy = [['InjectModel(Reading.name)', "InjectModel(Reading.name, 'sensors')"]];
  cures('a model without its connection', mongo('@InjectModel(Reading.name) a'), unnamed, naming);
  cures(
    'the same behind an enum and a decorator',
    mongo(
      '@Readings() a',
      'Db.Sensors',
      "enum Db { Sensors = 'sensors' } const Readings = () => InjectModel(Reading.name);",
    ),
    unnamed,
    naming,
  );
  cures(
    'the same in a base class',
    mongo(
      '',
      'NAME',
      "const NAME = 'sensors'; class Base { @InjectModel(Reading.name) a; }",
    ).replace('Needy { constructor() {} }', 'Needy extends Base {}'),
    unnamed,
    naming,
  );
  cures(
    'a misspelt connection',
    mongo("@InjectConnection('sensor') a"),
    "Did you mean 'sensors'?",
    [["'sensor'", "'sensors'"]],
  );
  cures(
    'a forFeature() without the only connection',
    mongo('', "'sensors'", '', ''),
    "Pass 'sensors' wherever the connection is used",
    [[MODELS, `${MODELS}, 'sensors'`]],
  );

  const sql = (parameter, imports, options = "name: 'audit'") =>
    `import { InjectDataSource } from '@nestjs/typeorm';
    @Entity() class Log { @PrimaryGeneratedColumn() id: number; } ${needs(parameter)}${root(
      `imports: [TypeOrmModule.forRoot({ type: 'sqljs', entities: [Log], ${options} }), ${imports}], providers: [Needy]`,
    )}`;
  cures(
    'a repository without its data source',
    sql('@InjectRepository(Log) a', "TypeOrmModule.forFeature([Log], 'audit')"),
    "Pass 'audit' as the second argument where it is injected.",
    [['(Log)', "(Log, 'audit')"]],
  );
  cures(
    'a named repository that is not registered',
    sql("@InjectRepository(Log, 'audit') a", '/**/'),
    "Add TypeOrmModule.forFeature([Log], 'audit')",
    [['/**/', "TypeOrmModule.forFeature([Log], 'audit')"]],
  );
  cures(
    'a data source that is never named',
    sql("@InjectDataSource('audit') a", '', '/**/'),
    "Give the name 'audit' to a forRoot() call",
    [['/**/', "name: 'audit'"]],
  );
  describeExamples(rule, {
    guilty: [],
    innocent: [
      [
        'a computed data source name',
        sql("@InjectDataSource('audit') a", '', 'name: process.env.DB'),
      ],
      [
        'a computed connection name',
        mongo("@InjectModel('Reading', 'a') a", 'process.env.DB', '', ", 'a'"),
      ],
    ],
  });
});

describe('queues', () => {
  // An app that fails to start leaves its queue open, so that must not reconnect.
  const redis = useRedis();
  beforeAll(() => void (process.env.SPEC_REDIS_PORT = String(redis.port)));
  const app = (parameter, prelude = '') =>
    `import { BullModule, InjectQueue } from '@nestjs/bullmq'; ${prelude} ${needs(parameter)}${root(
      `imports: [BullModule.forRoot({ connection: { host: '${redis.host}', port: +process.env.SPEC_REDIS_PORT, retryStrategy: () => null } }),
      BullModule.registerQueue({ name: 'receipts' })], providers: [Needy]`,
    )}`;
  const ready = (token) => ({
    observe: ({ app: started, error }) =>
      error?.message ??
      started
        .get(token)
        .count()
        .then(() => 'started'),
  });
  cures(
    'a misspelt queue',
    app('@InjectQueue(Queues.Receipts) a', "enum Queues { Receipts = 'reciepts' }"),
    /no queue is registered as 'reciepts'.*Did you mean 'receipts', registered at app.module.ts/,
    [['reciepts', 'receipts']],
    ready('BullQueue_receipts'),
  );
  cures(
    'a queue that is not registered',
    app("@InjectQueue('mail') a"),
    "Add BullModule.registerQueue({ name: 'mail' })",
    [["'receipts'", "'mail'"]],
    ready('BullQueue_mail'),
  );
});

describe('beside an undescribed library in another module', () => {
  const app = (parameter, metadata, prelude = '') =>
    `import { Acme } from 'acme'; ${prelude} ${needs(parameter)}
    @Module({ ${metadata} }) class Users {}${root('imports: [Acme.forRoot(), Users]')}`;
  const MAILER = "providers: [Needy, { provide: 'MAILER', useValue: 1 }]";
  describeExamples(rule, {
    guilty: [
      ['a misspelt token', app("@Inject('MAILLER') a", MAILER), "Did you mean 'MAILER'"],
      [
        'a misspelt queue',
        app(
          "@InjectQueue('emial') a",
          "imports: [BullModule.registerQueue({ name: 'email' })], providers: [Needy]",
          "import { BullModule, InjectQueue } from '@nestjs/bullmq';",
        ),
        /no queue is registered as 'emial'.*Did you mean 'email'/,
      ],
      [
        'a repository without its data source',
        app(
          '@InjectRepository(Log) a',
          "imports: [TypeOrmModule.forFeature([Log], 'audit')], providers: [Needy]",
          'class Log {}',
        ),
        "Pass 'audit'",
      ],
    ],
    innocent: [
      ['a token that the library may provide', app("@Inject('ACME_CLIENT') a", MAILER)],
      [
        'a like token where it is imported',
        app("@Inject('MAILERS') a", `imports: [Acme], ${MAILER}`),
      ],
    ],
  });
});
