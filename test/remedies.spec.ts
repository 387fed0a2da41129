// The advice of the wiring rules, applied to real apps. Unresolved dependencies have a spec of their own.
import { builtInRules } from '../rules';
import { describeSymptom, type Remedy } from './support/symptom';
import { root } from './support/wiring-cases';

const MAIL = '@Injectable() export class Mail {}';
const MAIL_MODULE = `${MAIL} @Module({ providers: [Mail], exports: [Mail] }) class MailModule {}`;
const needy = (parameters) => `@Injectable() export class Needy { constructor(${parameters}) {} }`;
const SIGNING = "JwtModule.register({ secret: 'x' })";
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
