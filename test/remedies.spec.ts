// The advice of the wiring rules, applied to real apps. Unresolved dependencies have a spec of their own.
import { builtInRules } from '../rules';
import { describeSymptom, type Remedy } from './support/symptom';
import { root } from './support/wiring-cases';

const MAIL = '@Injectable() export class Mail {}';
const MAIL_MODULE = `${MAIL} @Module({ providers: [Mail], exports: [Mail] }) class MailModule {}`;
const needy = (parameters) => `@Injectable() export class Needy { constructor(${parameters}) {} }`;
const SIGNING = "JwtModule.register({ secret: 'x' })";
const CYCLE = `@Injectable() export class Mail { constructor(@Inject('needy') readonly needy: unknown) {} }
  @Injectable() export class Needy { constructor(@Inject('mail') readonly mail: unknown) {} }
  ${root("providers: [{ provide: 'mail', useClass: Mail }, { provide: 'needy', useClass: Needy }]")}`;
const WRAPPER = root(
  'imports: [MailModule], providers: [{ provide: Mail, useFactory: (mail) => ({ mail }), inject: [Mail] }]',
);
/** A module that counts its starts, with `more` in what its forRoot() returns. */
const store = (more = '') => `export let opened = 0;
  @Injectable() class Mail { onModuleInit() { opened++; } }
  @Module({}) class Store { static forRoot() { return { module: Store, providers: [Mail], exports: [Mail], ${more} }; } }
  ${needy('mail: Mail')}
  @Module({ imports: [Store.forRoot()], providers: [Needy] }) class Shop {}
  ${root('imports: [Store.forRoot(), Shop]')}`;
const HOOKS = root(
  "providers: [{ provide: 'hooks', useValue: 'a' }, { provide: 'hooks', useValue: 'b' }]",
);
const CQRS = `import { CommandBus, CommandHandler, CqrsModule } from '@nestjs/cqrs';
  class Greet { constructor(readonly name: string) {} }
  @CommandHandler(Greet) class GreetHandler { execute({ name }) { return name; } }
  export const greet = (app) => app.get(CommandBus).execute(new Greet('Ann'));`;

/** A start that fails is held against the finding's being fatal, whatever Nest's words for it. */
const FAILS = {
  observe: ({ error }) => (error ? 'fails' : 'starts'),
  symptom: 'fails',
  cured: 'starts',
};
/** What the app's `Needy` was given as `mail`. */
const GETS_MAIL = {
  observe: ({ app, error, load }) => !error && app.get(load().Needy).mail instanceof load().Mail,
  symptom: false,
  cured: true,
};
const sees = (look, symptom, cured) => ({ observe: look, symptom, cured });
const OPENS_ONCE = sees(({ load }) => load().opened, 2, 1);

type Row = [
  finding: string,
  broken: string | Record<string, string>,
  remedy: Remedy,
  seen?: object,
];

const ROWS: Record<string, Row[]> = {
  'no-missing-injectable': [
    [
      'Add @Injectable() to Needy.',
      `${MAIL} export class Needy { constructor(readonly mail: Mail) {} }${root('providers: [Mail, Needy]')}`,
      [['export class Needy', '@Injectable() export class Needy']],
      GETS_MAIL,
    ],
    [
      'and make Mail available in AppModule',
      `${MAIL} export class Needy { constructor(readonly mail: Mail) {} }${root('providers: [Needy]')}`,
      [
        ['export class Needy', '@Injectable() export class Needy'],
        ['[Needy]', '[Mail, Needy]'],
      ],
      GETS_MAIL,
    ],
    [
      'Nest cannot inject `url` by type. Build Api yourself',
      `export class Api { constructor(readonly url: string) {} }${root('providers: [Api]')}`,
      [['[Api]', "[{ provide: Api, useFactory: () => new Api('/') }]"]],
      sees(({ app, load }) => app.get(load().Api).url, undefined, '/'),
    ],
    [
      'Replace Greet with GreetHandler in the `providers`',
      CQRS + root('imports: [CqrsModule], providers: [Greet]'),
      [['[Greet]', '[GreetHandler]']],
      sees(
        ({ app, load }) => (async () => load().greet(app))().catch(() => 'unhandled'),
        'unhandled',
        'Ann',
      ),
    ],
  ],
  'no-providers-in-imports': [
    [
      'Import MailModule, which exports Mail, in its place',
      MAIL_MODULE + needy('mail: Mail') + root('imports: [Mail], providers: [Needy]'),
      [['imports: [Mail]', 'imports: [MailModule]']],
    ],
    ['Move Mail to `providers`', MAIL + root('imports: [Mail]'), [['imports', 'providers']]],
    [
      'Move List to `controllers`',
      `@Controller() class List {}${root('imports: [List]')}`,
      [['imports', 'controllers']],
    ],
    [
      'Import JwtModule.register() in its place',
      root('imports: [JwtService]'),
      [['JwtService', SIGNING]],
    ],
    [
      'Remove it. Add Auth to the `imports` of AppModule',
      `@Module({ imports: [${SIGNING}], exports: [JwtModule] }) class Auth {} @Module({ imports: [Auth] }) class Login {}${needy('jwt: JwtService')}${root('imports: [Login, JwtService], providers: [Needy]')}`,
      [['Login, JwtService', 'Login, Auth']],
    ],
  ],
  'no-unknown-exports': [
    [
      'Add Mail to the `providers`',
      MAIL + root('exports: [Mail]'),
      [['exports', 'providers: [Mail], exports']],
    ],
    [
      'Add MailModule to the `imports`',
      MAIL_MODULE + root('exports: [MailModule]'),
      [['exports: [MailModule]', 'imports: [MailModule], exports: [MailModule]']],
    ],
    [
      'Export MailModule in its place',
      MAIL_MODULE + root('exports: [Mail], imports: [MailModule]'),
      [['[Mail], imports', '[MailModule], imports']],
    ],
    [
      "Export 'mail' in its place",
      MAIL + root("providers: [{ provide: 'mail', useClass: Mail }], exports: [Mail]"),
      [['[Mail]', "['mail']"]],
    ],
    [
      'Import JwtModule.register(), and export that module',
      root('exports: [JwtService]'),
      [['exports: [JwtService]', `imports: [${SIGNING}], exports: [JwtModule]`]],
    ],
  ],
  'no-erased-dependencies': [
    [
      'Import Mail without `type`',
      {
        mail: MAIL,
        needy: `import type { Mail } from './mail'; ${needy('mail: Mail')}`,
        'app.module': root('providers: [Mail, Needy]'),
      },
      [['import type', 'import']],
    ],
    [
      'Put @Inject(Mail) on `mail`',
      MAIL + needy('mail: Readonly<Mail>') + root('providers: [Mail, Needy]'),
      [['mail:', '@Inject(Mail) mail:']],
    ],
  ],
  'require-inject-decorator': [
    [
      'Give `mail` a class type',
      MAIL + needy('mail') + root('providers: [Mail, Needy]'),
      [['(mail)', '(mail: Mail)']],
    ],
  ],
  'no-inherited-inject-token': [
    [
      'Put @Inject(Mail) on `mail`',
      `${MAIL} class Base { constructor(@Inject('url') url) {} }
      @Injectable() export class Needy extends Base { constructor(readonly mail: Mail) { super(''); } }${root("providers: [Mail, Needy, { provide: 'url', useValue: '' }]")}`,
      [['readonly mail', '@Inject(Mail) readonly mail']],
      GETS_MAIL,
    ],
  ],
  'factory-inject-matches-params': [
    [
      'Add the token for `mail` to `inject`',
      `${MAIL} export class Needy {}${root('providers: [Mail, { provide: Needy, useFactory: (mail: Mail) => ({ mail }), inject: [] }]')}`,
      [['inject: []', 'inject: [Mail]']],
      GETS_MAIL,
    ],
  ],
  'no-import-cycle-faults': [
    [
      'Import Mail straight from',
      {
        'app.module': `import { Mail, Needy } from './parts';${root('providers: [Mail, Needy]')}`,
        'parts/index': "export * from './needy'; export * from './mail';",
        'parts/needy': `import { Mail } from './index'; ${needy('mail: Mail')}`,
        'parts/mail': MAIL,
      },
      [["'./index'", "'./mail'"]],
    ],
  ],
  'no-duplicate-instances': [
    [
      'Remove Mail from the providers of AppModule and import MailModule',
      `export let made = 0; @Injectable() class Mail { sent = []; constructor() { made++; } send(one) { this.sent.push(one); } }
      @Module({ providers: [Mail], exports: [Mail] }) class MailModule {}${needy('mail: Mail')}${root('imports: [MailModule], providers: [Needy, Mail]')}`,
      [['Needy, Mail]', 'Needy]']],
      sees(({ load }) => load().made, 2, 1),
    ],
  ],
  'no-circular-providers': [
    [
      'Move what they share into a third provider',
      CYCLE,
      [
        ["@Inject('needy')", "@Inject('shared')"],
        ['providers: [', "providers: [{ provide: 'shared', useValue: {} }, "],
      ],
    ],
    [
      'inject one of them with @Inject(forwardRef(',
      CYCLE,
      [["@Inject('needy')", "@Inject(forwardRef(() => 'needy'))"]],
    ],
    [
      'Provide the wrapper under a token of its own',
      MAIL_MODULE + WRAPPER,
      [['provide: Mail', "provide: 'wrapped'"]],
    ],
    [
      'or remove the dependency',
      MAIL_MODULE + WRAPPER,
      [['(mail) => ({ mail }), inject: [Mail]', '() => ({})']],
    ],
  ],
  'no-repeated-for-root': [
    [
      'Remove this call: the one in AppModule already serves the whole app',
      store('global: true'),
      [['imports: [Store.forRoot()], ', '']],
      OPENS_ONCE,
    ],
    [
      'share the first through a module that exports it',
      store(),
      [
        [
          '@Module({ imports: [Store.forRoot()],',
          '@Module({ imports: [Store.forRoot()], exports: [Store] }) class Shared {} @Module({ imports: [Shared],',
        ],
        ['Store.forRoot(), Shop', 'Shared, Shop'],
      ],
      OPENS_ONCE,
    ],
  ],
  'no-duplicate-provider-tokens': [
    [
      'Keep one entry',
      HOOKS,
      [[", { provide: 'hooks', useValue: 'b' }", '']],
      sees(({ app }) => app.get('hooks'), 'b', 'a'),
    ],
    [
      'provide one array',
      HOOKS,
      [["'a' }, { provide: 'hooks', useValue: 'b'", "['a', 'b']"]],
      sees(({ app }) => app.get('hooks'), 'b', ['a', 'b']),
    ],
  ],
  'no-missing-module-decorator': [
    [
      'Add @Module({ ... }) to Admin.',
      `@Controller('admin') class List { @Get() all() {} } class Admin {}${root('imports: [Admin]')}`,
      [['class Admin', '@Module({ controllers: [List] }) class Admin']],
      sees(async ({ http }) => (await http.get('/admin')).status, 404, 200),
    ],
  ],
  'no-unimported-router-module': [
    [
      'Add Admin to imports',
      `import { RouterModule } from '@nestjs/core'; @Controller() class List { @Get() all() {} } @Module({ controllers: [List] }) class Admin {}${root("imports: [RouterModule.register([{ path: 'admin', module: Admin }])]")}`,
      [['[RouterModule', '[Admin, RouterModule']],
      sees(async ({ http }) => (await http.get('/admin')).status, 404, 200),
    ],
  ],
};

describe.each(Object.entries(ROWS))('%s', (name, rows) => {
  const rule = builtInRules.find(({ meta }) => meta.id === `correctness/${name}`);
  for (const [finding, broken, remedy, seen] of rows)
    describeSymptom(rule, finding, { broken, finding, remedy, ...FAILS, ...seen });
});
