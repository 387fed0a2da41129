import { testRule } from '../../../lib/engine/rule-tester';
import { scanInMemory } from '../../../lib/engine/scan-memory';
import { appFiles, describeWiring, root } from '../../../test/support/wiring-cases';
import { noUnresolvedDependencies } from './rule';

const MAIL = `@Injectable() class Mail {}
@Injectable() class SignUp { constructor(mail: Mail) {} }
`;
const mailModule = (exports) => `@Module({ providers: [Mail], ${exports} }) class MailModule {}\n`;

const CONFIGURABLE = `import { ConfigurableModuleBuilder } from '@nestjs/common';
const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN } = new ConfigurableModuleBuilder().build();
@Injectable() class Mail { constructor(@Inject(MODULE_OPTIONS_TOKEN) options) {} }
@Module({ providers: [Mail] }) class MailModule extends ConfigurableModuleClass {}`;
const THROTTLED = `import { ThrottlerGuard, ThrottlerModule } from '@nestjs/throttler';
@Injectable() class Limit extends ThrottlerGuard {}`;

describeWiring(noUnresolvedDependencies, {
  guilty: [
    [
      'a configurable module that is never configured',
      CONFIGURABLE + root('imports: [MailModule]'),
      /^fatal: .*AppModule imports the bare MailModule/,
    ],
    [
      'a configured module that is imported bare as well',
      CONFIGURABLE +
        '@Module({ imports: [MailModule] }) class Users {}' +
        root('imports: [MailModule.register({}), Users]'),
      'Users imports the bare MailModule',
    ],
    [
      'the bare class of a dynamic module',
      MAIL +
        '@Module({}) class MailModule { static forRoot() { return { module: MailModule, providers: [Mail], exports: [Mail] }; } } @Module({ imports: [MailModule], providers: [SignUp] }) class Users {}' +
        root('imports: [MailModule.forRoot(), Users]'),
      'Users does not import the MailModule.forRoot() at app.module.ts:4',
    ],
    [
      "a library's guard without its module",
      THROTTLED + root('providers: [{ provide: APP_GUARD, useClass: Limit }]'),
      /^fatal: Limit needs .*Add ThrottlerModule.forRoot\(\)/,
    ],
    [
      "a library's service in place of its module",
      `import { HttpService } from '@nestjs/axios';` + root('providers: [HttpService]'),
      /^fatal: .*import HttpModule/,
    ],
    [
      'a service that is listed again, at the listing',
      MAIL +
        '@Module({ providers: [Mail, SignUp], exports: [SignUp] }) class Users {}' +
        root('imports: [Users], providers: [SignUp]'),
      /^fatal: SignUp belongs to Users.*cannot find Mail\. Remove SignUp from/,
    ],
    [
      'one missing import once',
      MAIL +
        mailModule('exports: [Mail]') +
        '@Injectable() class Invite extends SignUp {}' +
        root('providers: [SignUp, Invite]'),
      'Likewise, Invite needs Mail. Add MailModule',
    ],
    [
      "providers made from an object's entries",
      `@Injectable() class A { constructor(@Inject('a') a, @Inject('b') b) {} }` +
        root(
          'providers: [A, ...Object.entries({ a: 1 }).map(([provide, useValue]) => ({ provide, useValue }))]',
        ),
      /^fatal: A needs 'b'/,
    ],

    [
      'repositories without a connection',
      `import { TypeOrmModule } from '@nestjs/typeorm'; class User {} class Team {}` +
        root('imports: [TypeOrmModule.forFeature([User, Team])]'),
      /^fatal: .*Add TypeOrmModule.forRoot\(\) to the `imports` of AppModule/,
    ],
    [
      "a library's async options",
      root(
        'imports: [JwtModule.registerAsync({ useFactory: (config) => ({}), inject: [ConfigService] })]',
      ),
      /^fatal: .*Add ConfigModule to the `imports` option of this JwtModule call/,
    ],
    [
      'a provider that is not exported',
      MAIL + mailModule('') + root('imports: [MailModule], providers: [SignUp]'),
      /^fatal: Mail is provided by MailModule but not exported.*`exports` of MailModule at app.module.ts:3/,
    ],
    [
      'a module that is not imported',
      MAIL + mailModule('exports: [Mail]') + root('providers: [SignUp]'),
      /^fatal: .*AppModule does not import MailModule, which exports it/,
    ],
    [
      'a provider that is nowhere',
      MAIL + root('providers: [SignUp]'),
      /^fatal: .*Add Mail to the `providers` of AppModule/,
    ],
    [
      'an import that is not passed on',
      MAIL +
        mailModule('exports: [Mail]') +
        '@Module({ imports: [MailModule] }) class Shared {}' +
        root('imports: [Shared], providers: [SignUp]'),
      'Add MailModule to the `imports` of AppModule',
    ],
    [
      'a global module that does not export',
      MAIL +
        '@Global()' +
        mailModule('') +
        '@Module({ providers: [SignUp] }) class Users {}' +
        root('imports: [MailModule, Users]'),
      'but not exported',
    ],
    [
      'another class of the same name',
      {
        mail: '@Injectable() export class Mail {}',
        'app.module': `import { Mail as Other } from './mail'; ${MAIL} ${root('providers: [Other, SignUp]')}`,
      },
      'SignUp needs Mail',
    ],
    [
      'another symbol of the same description',
      `const A = Symbol('X'); const B = Symbol('X');` +
        root(
          `providers: [{ provide: A, useValue: 1 }, { provide: 'f', useFactory: (x) => x, inject: [B] }]`,
        ),
      "The factory for 'f' needs Symbol(X)",
    ],
    [
      'a string token beside a described library',
      `@Injectable() class A { constructor(@Inject('URL') url: string) {} }` +
        root('imports: [ConfigModule.forRoot({ isGlobal: true })], providers: [A]'),
      "A needs 'URL'",
    ],
    [
      "a library's service",
      `@Injectable() class A { constructor(jwt: JwtService) {} }` + root('providers: [A]'),
      'Add JwtModule.register() to the `imports`',
    ],
    [
      'a guard in the module that binds it',
      `@Injectable() class Mail {} @Injectable() class G { constructor(mail: Mail) {} canActivate() { return true; } } const Auth = () => applyDecorators(UseGuards(G)); @Controller() class C { @Get() @Auth() one() {} }` +
        root('controllers: [C]'),
      /^fatal: G needs Mail/,
    ],
    [
      'an inherited constructor',
      MAIL + '@Injectable() class Invite extends SignUp {}' + root('providers: [Invite]'),
      'Invite needs Mail',
    ],
    [
      'an injected property',
      `@Injectable() class Mail {} @Injectable() class A { @Inject() mail: Mail; }` +
        root('providers: [A]'),
      'A needs Mail',
    ],
    [
      "a project's own dynamic module",
      MAIL +
        '@Module({}) class MailModule { static forRoot(options) { return { module: MailModule, global: options.global, providers: [Mail], exports: options.shared ? [Mail] : [] }; } }' +
        root('imports: [MailModule.forRoot({ shared: false })], providers: [SignUp]'),
      'but not exported',
    ],
  ],
  innocent: [
    [
      "a library's guard with its module",
      THROTTLED +
        root(
          'imports: [ThrottlerModule.forRoot([])], providers: [{ provide: APP_GUARD, useClass: Limit }]',
        ),
    ],

    [
      'a re-exported module',
      MAIL +
        mailModule('exports: [Mail]') +
        '@Module({ imports: [MailModule], exports: [MailModule] }) class Shared {}' +
        root('imports: [Shared], providers: [SignUp]'),
    ],
    [
      'a global module',
      MAIL +
        '@Global()' +
        mailModule('exports: [Mail]') +
        '@Module({ providers: [SignUp] }) class Users {}' +
        root('imports: [Users, MailModule]'),
    ],
    [
      'an optional dependency',
      `class Mail {} @Injectable() class A { constructor(@Optional() mail: Mail) {} }` +
        root(
          `providers: [A, { provide: 'f', useFactory: (x) => x, inject: [{ token: Mail, optional: true }] }]`,
        ),
    ],
    [
      "Nest's own providers",
      `@Injectable() class A { constructor(ref: ModuleRef, reflector: Reflector, @Inject(REQUEST) request) {} }` +
        root('providers: [A]'),
    ],
    ['a computed list', MAIL + root('providers: [SignUp, ...new Set([Mail])]')],
    [
      'a list that is filled later',
      MAIL + 'const providers: any[] = [SignUp]; providers.push(Mail);' + root('providers'),
    ],
    [
      'providers made in a loop',
      `const make = (name) => ({ provide: 'queue:' + name, useValue: name }); @Injectable() class A { constructor(@Inject('queue:b') b) {} }` +
        root(`providers: [A, ...['a', 'b'].map(make)]`),
    ],
    [
      'a configurable module made global by its extras',
      `import { ConfigurableModuleBuilder } from '@nestjs/common';
  const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN } = new ConfigurableModuleBuilder().setClassMethodName('forRoot').setExtras({ isGlobal: false }, (definition, extras) => ({ ...definition, global: extras.isGlobal })).build();
  @Injectable() class Mail { constructor(@Inject(MODULE_OPTIONS_TOKEN) options) {} }
  @Injectable() class SignUp { constructor(mail: Mail) {} }
  @Module({ providers: [Mail], exports: [Mail] }) class MailModule extends ConfigurableModuleClass {}
  @Module({ providers: [SignUp] }) class Users {}` +
        root('imports: [Users, MailModule.forRoot({ isGlobal: true })]'),
    ],
  ],
});

it('reports every cause in one run', async () => {
  const code =
    `${MAIL} @Injectable() class B { constructor(@Inject('x') x, @Inject('y') y) {} }` +
    root('providers: [SignUp, B]');
  expect(await testRule(noUnresolvedDependencies, appFiles(code))).toHaveLength(3);
});

it("does not take an unknown library for the source of the project's class, unless it was handed over", async () => {
  const app = (argument) =>
    appFiles(
      `import { Acme } from 'acme'; ${MAIL}` +
        root(`imports: [Acme.forRoot(${argument})], providers: [SignUp]`),
    );
  expect(await testRule(noUnresolvedDependencies, app('{}'))).toHaveLength(1);
  expect(await testRule(noUnresolvedDependencies, app('{ services: [Mail] }'))).toEqual([]);
});

it('is not fatal in a module that is imported only sometimes', async () => {
  const code =
    MAIL +
    '@Module({ providers: [SignUp] }) class Users {}' +
    root('imports: process.env.USERS ? [Users] : []');
  expect(
    (await testRule(noUnresolvedDependencies, appFiles(code))).map(({ fatal }) => fatal),
  ).toEqual([undefined]);
});

it('does not report what a file with a syntax error may declare', async () => {
  const files = appFiles({
    broken: 'export class Broken {',
    'app.module':
      `import { Broken } from './broken'; ${MAIL}` + root('imports: [Broken], providers: [SignUp]'),
  });
  const { report } = await scanInMemory({ files, rules: [noUnresolvedDependencies] });
  expect(report.diagnostics).toEqual([]);
  expect(report.warnings).toEqual([expect.stringContaining('broken.ts')]);
});

it.each([
  ['', ', exports: [Mail]'],
  ['exports: []', 'Mail'],
  [`exports: ['x']`, ', Mail'],
])('fixes a module with %j by inserting %j', async (exports, text) => {
  const code = MAIL + mailModule(exports) + root('imports: [MailModule], providers: [SignUp]');
  const [finding] = await testRule(noUnresolvedDependencies, appFiles(code));
  expect(finding.fix.edits.map((edit) => edit.text)).toEqual([text]);
});

it('judges each of two alternative modules by itself', async () => {
  const app = (exports) =>
    appFiles(
      MAIL +
        mailModule('exports: [Mail]') +
        `@Module({ providers: [Mail], ${exports} }) class Fake {}` +
        root('imports: [process.env.FAKE ? Fake : MailModule], providers: [SignUp]'),
    );
  expect(await testRule(noUnresolvedDependencies, app('exports: [Mail]'))).toEqual([]);
  const findings = await testRule(noUnresolvedDependencies, app(''));
  expect(findings.map(({ fatal, message }) => [fatal, message])).toEqual([
    [undefined, expect.stringContaining('provided by Fake but not exported')],
  ]);
});

it.each([
  [`providers: [{ provide: 'mail', useClass: Mail }], exports: [Mail]`, `@Inject('mail') mail`],
  ['exports: [MailModule]', 'mail: Mail'],
])('leaves the consumers of a refused export alone: %s', async (metadata, parameter) => {
  const code = `@Injectable() class Mail {} ${mailModule('exports: [Mail]')}
    @Module({ ${metadata} }) class Core {} @Injectable() class A { constructor(${parameter}) {} }`;
  const files = appFiles(code + root('imports: [Core], providers: [A]'));
  expect(await testRule(noUnresolvedDependencies, files)).toEqual([]);
});
