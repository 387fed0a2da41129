import { startEditor } from '../support/editor';
import { createProject } from '../support/project';
import { CONTROLLER, EXPORT, MAIL, MAIL_MODULE, SHOP, USERS, USERS_MODULE } from './shop';

const MODERN = {
  workspace: { workspaceEdit: { documentChanges: true } },
  textDocument: {
    codeAction: { resolveSupport: { properties: ['edit'] } },
    hover: { contentFormat: ['markdown' as const] },
  },
};
const ME = "\n  @Get('me')\n  findMe() {\n    return this.users.find('me');\n  }\n}\n";

let plain: Awaited<ReturnType<typeof startEditor>>;
let modern: typeof plain;

beforeAll(async () => {
  // Some of the edits go into files that are not open, with a mark and other line ends.
  const saved = `\uFEFF${SHOP[MAIL_MODULE].replaceAll('\n', '\r\n')}`;
  const directory = createProject({ ...SHOP, [MAIL_MODULE]: saved }, { installed: false });
  [plain, modern] = await Promise.all([
    startEditor(directory),
    startEditor(directory, { capabilities: MODERN }),
  ]);
});
afterEach(() => [plain, modern].forEach((editor) => editor.closeAll()));

describe.each(['plain', 'modern'])('quick fixes for a %s client', (kind) => {
  const editorOf = () => (kind === 'plain' ? plain : modern);
  async function take(action) {
    const editor = editorOf();
    expect(action.edit === undefined).toBe(kind === 'modern' && action.isPreferred === true);
    editor.apply((action.edit ? action : await editor.request('codeAction/resolve', action)).edit);
  }

  it.each([
    [
      'exports a provider',
      [MAIL_MODULE, EXPORT, ''],
      [USERS, 'mail:'],
      /^Add MailService to the exports/,
    ],
    [
      'imports its module',
      [
        USERS_MODULE,
        SHOP[USERS_MODULE],
        SHOP[USERS_MODULE].replace(/.*MailModule.*\n/g, '').replace("common';", "common';\n"),
      ],
      [USERS, 'mail:'],
      /^Add MailModule to the imports/,
    ],
    [
      'registers a provider',
      [USERS_MODULE, '[UsersService]', '[]'],
      [CONTROLLER, 'users:'],
      /^Add UsersService to the providers/,
    ],
    [
      'registers a controller',
      [USERS_MODULE, '[UsersController]', '[]'],
      [CONTROLLER, 'class Users'],
      /UsersController to the controllers/,
    ],
    [
      'moves a shadowed route up',
      [CONTROLLER, '  }\n}\n', `  }\n${ME}`],
      [CONTROLLER, "@Get('me')"],
      /^Move findMe/,
    ],
    ['adds a modifier', [USERS, 'readonly ', ''], [USERS, 'mail:'], /readonly/],
  ] as const)('%s', async (_, [file, old, text], [place, snippet], title) => {
    const editor = editorOf();
    editor.replace(file, old, text);
    const [fix] = await editor.actions(place, snippet);
    expect(fix).toMatchObject({ title: expect.stringMatching(title), kind: 'quickfix' });
    await take(fix);
    expect(await editor.underlines()).toEqual([]);
  });

  it('ignores a finding here', async () => {
    const editor = editorOf();
    editor.replace(MAIL, 'return to', 'return eval(to)');
    const actions = await editor.actions(MAIL, 'eval');
    expect(actions).toMatchObject([{ title: 'Ignore security/no-eval here' }]);
    await take(actions[0]);
    expect(editor.textOf(MAIL)).toContain(
      '{\n    // nestjs-doctor-ignore-next-line security/no-eval\n    return',
    );
    expect(await editor.underlines()).toEqual([]);
  });
});

describe('a fix that is not safe', () => {
  const breakImport = (editor) => editor.replace(USERS_MODULE, 'imports: [MailModule],', '');

  it('is left out, or refused with the reason', async () => {
    for (const editor of [plain, modern]) {
      breakImport(editor);
      editor.replace(USERS_MODULE, '@Module', 'let a = ;\n@Module');
    }
    expect(await plain.actions(USERS, 'mail:')).toMatchObject([
      { title: expect.stringMatching(/^Ignore/) },
    ]);
    const [fix] = await modern.actions(USERS, 'mail:');
    await expect(modern.request('codeAction/resolve', fix)).rejects.toThrow(
      'Not fixed: users.module.ts has a syntax error.',
    );
  });

  it('is refused when it would bring a new error, as by --fix', async () => {
    breakImport(modern);
    modern.replace('src/app.module.ts', '[MailModule, ', '[');
    modern.replace(MAIL, '{ Injectable }', '{ Inject, Injectable }');
    modern.replace(
      MAIL,
      '  send',
      "  constructor(@Inject('HOST') readonly host: string) {}\n  send",
    );
    const [fix] = await modern.actions(USERS, 'mail:');
    await expect(modern.request('codeAction/resolve', fix)).rejects.toThrow(
      /^Not fixed: it would bring a new error.*'HOST'/,
    );
  });

  it('is refused once its finding is gone', async () => {
    breakImport(modern);
    const [fix] = await modern.actions(USERS, 'mail:');
    modern.close(USERS_MODULE);
    await expect(modern.request('codeAction/resolve', fix)).rejects.toMatchObject({ code: -32801 });
  });
});

it("names the version of each open file that a fix edits, and leaves the session's texts alone", async () => {
  modern.replace(MAIL_MODULE, EXPORT, '');
  const before = await modern.diagnostics();
  const { edit } = await modern.request(
    'codeAction/resolve',
    (await modern.actions(USERS, 'mail:'))[0],
  );
  expect(edit.documentChanges).toMatchObject([{ textDocument: { version: 2 }, edits: [{}] }]);
  modern.replace(MAIL, 'return to', 'return  to');
  expect(await modern.diagnostics()).toEqual(before);
});

describe('an injection', () => {
  const provide = (providers: string, more = '') => {
    modern.setText(
      MAIL_MODULE,
      `import { Inject, Injectable, Module, Scope } from '@nestjs/common';
      import { MailService } from './mail.service';
      ${more}
      @Module({ providers: [${providers}], exports: [MailService] }) export class MailModule {}`,
    );
  };

  it.each(['private', 'mail:', ': |MailService', 'this.|mail'])(
    'is told at %s',
    async (snippet) => {
      expect(await modern.hover(USERS, snippet)).toBe(
        'Nest gives `MailService`.\n- Module: `MailModule`\n- Scope: singleton',
      );
      expect(await modern.implementations(USERS, snippet)).toEqual([`${MAIL}: MailService`]);
    },
  );

  it('is followed through aliases, tokens and useClass, down to the method', async () => {
    provide(
      "{ provide: MailService, useExisting: 'MAILER' }, { provide: 'MAILER', useClass: Smtp }, Tenant",
      `@Injectable({ scope: Scope.REQUEST }) class Tenant {}
       class Transport { send() {} }
       @Injectable()
       class Smtp extends Transport { constructor(readonly tenant: Tenant) { super(); } }`,
    );
    expect((await modern.hover(USERS, 'mail:')).split('\n')).toEqual([
      'Nest gives `Smtp`.',
      "- Token: `MailService` → `'MAILER'`",
      '- Module: `MailModule`',
      '- Scope: request, because it needs `Tenant`',
    ]);
    expect(await modern.implementations(USERS, 'mail:')).toEqual([`${MAIL_MODULE}: Smtp`]);
    expect(await modern.implementations(USERS, '.|send')).toEqual([`${MAIL_MODULE}: send`]);
    expect(await modern.implementations(MAIL_MODULE, "useExisting: '|MAILER")).toEqual([
      `${MAIL_MODULE}: Smtp`,
    ]);
  });

  it('is told on its token, and leads to the entry of a value', async () => {
    provide(
      "MailService, Sender, { provide: 'a`b', useValue: 1 }",
      "@Injectable() class Sender { @Inject('a`b') limit: number; }",
    );
    expect(await modern.hover(MAIL_MODULE, '@Inject(')).toContain(
      "fixed value.\n- Token: `` 'a`b' ``",
    );
    expect(await modern.implementations(MAIL_MODULE, 'limit')).toEqual([
      `${MAIL_MODULE}: { provide: 'a\`b', useValue: 1 }`,
    ]);
  });

  it('is told for each module that builds its class', async () => {
    modern.setText(
      'src/app.module.ts',
      SHOP['src/app.module.ts']
        .replace(
          '\n@Module',
          "import { MailService } from './mail/mail.service';\nimport { UsersService } from './users/users.service';\n@Module",
        )
        .replace(
          '] })',
          '], providers: [UsersService, { provide: MailService, useFactory: () => 1 }] })',
        ),
    );
    expect(await modern.hover(USERS, 'mail:')).toMatch(
      /result of a factory[^]*For `UsersService` in `AppModule`\n\nNest gives `MailService`[^]*in `UsersModule`$/,
    );
  });

  it('says what is missing, and what cannot be known', async () => {
    modern.replace(MAIL_MODULE, EXPORT, '');
    expect(await modern.hover(USERS, 'mail:')).toBe(
      'Nothing provides `MailService` in `UsersModule`.',
    );
    expect(await modern.implementations(USERS, 'mail:')).toEqual([]);
    provide('...globalThis.plugins');
    expect(await modern.hover(USERS, 'mail:')).toBe(
      'The source does not tell what Nest gives here.',
    );
  });
});

describe('a route', () => {
  it.each(['@Get', "':id'", 'findOne'])('is told at %s', async (snippet) => {
    expect((await plain.hover(CONTROLLER, snippet)).split('\n')).toEqual([
      'GET /api/users/:id',
      '- Access: signed-in. KeyGuard refuses a request without credentials.',
      '- Decided by KeyGuard',
    ]);
  });

  it('follows unsaved edits elsewhere, and admits to a computed prefix', async () => {
    plain.replace(CONTROLLER, '@UseGuards(KeyGuard)', '');
    plain.replace('src/main.ts', "'api'", "'v2'");
    expect(await plain.hover(CONTROLLER, '@Get')).toMatch(
      /^GET \/v2\/users\/:id\n- Access: open\./,
    );
    plain.replace('src/main.ts', "'v2'", 'process.argv[2]');
    expect(await plain.hover(CONTROLLER, '@Get')).toContain('does not tell the whole prefix');
  });

  it('is not said to be served when no module lists its controller', async () => {
    plain.replace(USERS_MODULE, '[UsersController]', '[]');
    expect(await plain.hover(CONTROLLER, '@Get')).toContain('No app is seen to serve it.');
  });
});

it.each([
  [CONTROLLER, 'id: string'],
  [CONTROLLER, 'return'],
  [USERS, 'find('],
  [USERS, '.|send'],
])('leaves %s at %s to TypeScript', async (file, snippet) => {
  expect(await modern.hover(file, snippet)).toBeUndefined();
});
