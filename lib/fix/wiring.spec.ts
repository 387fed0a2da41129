// The wiring fixes, from an app that real Nest refuses to one that it starts.
import { exampleFiles } from '../../test/support/example';
import { repaired } from '../../test/support/repair';
import { runExample } from '../../test/support/symptom';
import { root } from '../../test/support/wiring-cases';

const MAIL = '@Injectable() export class Mail {}';
const SIGN_UP = '@Injectable() export class SignUp { constructor(readonly mail: Mail) {} }';
const app = (mail, users = 'providers: [SignUp]', imports = 'MailModule, UsersModule') => ({
  'app.module': root(`imports: [${imports}]`),
  'mail/mail': MAIL,
  'mail/mail.module': `@Module({${mail}}) export class MailModule {}`,
  'users/sign-up': SIGN_UP,
  'users/users.module': `@Module({ ${users} }) export class UsersModule {}`,
});
const EXPORTING = 'providers: [Mail], exports: [Mail]';

/** The example with the sources that `--fix` leaves. */
async function fixed(example) {
  const { files } = await repaired(exampleFiles(example));
  const sources = Object.keys(example).map((name) => [name, files[`src/${name}.ts`]]);
  return { files, after: Object.fromEntries(sources) };
}
const failureOf = (example) =>
  runExample(example, ({ error }) => error?.message, { mayFail: true });

it.each([
  [
    'imports the module that exports it',
    app(EXPORTING),
    'providers: [SignUp], imports: [MailModule]',
  ],
  [
    'imports one that is in no app',
    app(EXPORTING, undefined, 'UsersModule'),
    "from '../mail/mail.module'",
  ],
  ['exports and imports', app('providers: [Mail]'), 'providers: [Mail], exports: [Mail]'],
  ["registers it in its folder's module", app(''), '({ providers: [Mail], exports: [Mail] })'],
  [
    'registers it in the module above its folder',
    { 'app.module': root('providers: [SignUp]'), 'sign-up': SIGN_UP, 'services/mail': MAIL },
    'providers: [SignUp, Mail]',
  ],
  [
    'keeps the layout of a list',
    app(EXPORTING, 'providers: [SignUp], imports: [\n  ConfigModule, // first\n]'),
    '[\n  ConfigModule, // first\n  MailModule,\n]',
  ],
])('%s', async (_, example, expected) => {
  const { files, after } = await fixed(example);
  expect(Object.values(files).join('\n')).toContain(expected);
  expect(await failureOf(example)).toContain("can't resolve");
  expect(await failureOf(after)).toBeUndefined();
});

it.each([
  [
    'two modules export it',
    {
      ...app(EXPORTING),
      'fake.module': `@Module({ ${EXPORTING} }) export class Fake {}`,
      'app.module': root('imports: [MailModule, Fake, UsersModule]'),
    },
  ],
  ['the import closes a cycle', app(`imports: [UsersModule], ${EXPORTING}`)],
  ['the list may be spread in', app(EXPORTING, '...{ imports: [] }, providers: [SignUp]')],
  [
    'the module is imported under a condition',
    app(EXPORTING, undefined, 'UsersModule, ...(process.env.MAIL ? [MailModule] : [])'),
  ],
  ['its folder has two modules', { ...app(''), 'mail/other': '@Module({}) export class Other {}' }],
])('edits nothing where %s', async (_, example) => {
  expect((await fixed(example)).files).toEqual(exampleFiles(example));
});

it('registers more providers in one list than there are idle passes', async () => {
  const names = Array.from({ length: 30 }, (_, index) => `Part${index}`);
  const { after } = await fixed({
    'app.module': `${names.map((name) => `@Injectable() class ${name} {}`).join('\n')}
      ${names.map((name) => `@Injectable() class Uses${name} { constructor(part: ${name}) {} }`).join('\n')}
      ${root(`providers: [${names.map((name) => `Uses${name}`).join(', ')}]`)}`,
  });
  expect(await failureOf(after)).toBeUndefined();
});

it('moves a shadowed route up, with its comments', async () => {
  const one = `  @Get(':id')\n  one() {\n    return 'one';\n  } // any`;
  const me = `  /** The caller. */\n  @Get('me')\n  me() {\n    return 'me';\n  } // own`;
  const users = (...members) =>
    `@Controller() export class Users {\n  size = 1; // rows\n\n${members.join('\n\n')}\n}`;
  const example = { 'app.module': root('controllers: [Users]'), users: users(one, me) };
  const { after } = await fixed(example);
  expect(after.users).toContain(users(me, one));
  const answerOf = (parts) => runExample(parts, async ({ http }) => (await http.get('/me')).text);
  expect([await answerOf(example), await answerOf(after)]).toEqual(['one', 'me']);
});

it("registers a controller in its folder's module", async () => {
  const example = {
    ...app(EXPORTING, ''),
    'users/list': "@Controller('users') export class List { @Get() all() { return []; } }",
  };
  const { after } = await fixed(example);
  expect(after['users/users.module']).toContain('controllers: [List]');
  const statusOf = (parts) =>
    runExample(parts, async ({ http }) => (await http.get('/users')).status);
  expect([await statusOf(example), await statusOf(after)]).toEqual([404, 200]);
});
