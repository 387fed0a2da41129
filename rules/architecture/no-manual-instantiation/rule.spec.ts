import { testRule } from '../../../lib/engine/rule-tester';
import { withImports } from '../../../test/support/nest-app';
import { describeSnippets, findingsOf } from '../../../test/support/snippets';
import { noManualInstantiation } from './rule';

const mail = '@Injectable() export class MailService {}';
const gate = '@Injectable() class AdminGuard { canActivate() {} }';
const guilty = `${mail} class Orders { place() { new MailService(); } }`;

describeSnippets(noManualInstantiation, {
  guilty: [
    ['a service', guilty, 'MailService is constructed with `new` in Orders.place'],
    [
      'an alias at the top level',
      { mail, use: `import { MailService as Sender } from './mail'; new Sender();` },
      'MailService',
    ],
    [
      'a provider of any name',
      `@Injectable() class Clock {} @Module({ providers: [Clock] }) class Shop {} class Orders { clock = new Clock(); }`,
      'Clock',
    ],
    ['a guard in a method', `${gate} class Orders { place() { new AdminGuard(); } }`, 'AdminGuard'],
  ],
  innocent: [
    [
      'a plain class with the suffix',
      `class TaxService {} class Orders { tax = new TaxService(); }`,
    ],
    [
      'a factory',
      `${mail} const provider = { provide: 'M', useFactory() { return new MailService(); } };`,
    ],
    [
      "a factory's helper",
      `${mail} function make() { return new MailService(); } @Module({ providers: [{ provide: 'M', useFactory: make }] }) class Shop {}`,
    ],
    [
      'bindings of a guard',
      `${gate} @UseGuards(new AdminGuard()) class Orders {} function setUp(app) { app.useGlobalGuards(new AdminGuard()); }`,
    ],
    [
      'a logger',
      `@Injectable() class LogService extends ConsoleLogger {} class Orders { log = new LogService('Orders'); }`,
    ],
  ],
});

it('accepts the classes in excludeClasses', async () => {
  expect(
    await findingsOf(noManualInstantiation, guilty, { excludeClasses: ['MailService'] }),
  ).toEqual([]);
});

it.each(['scripts/backfill.ts', 'src/db/data-source.ts', 'src/mail.int-spec.ts'])(
  'accepts %s, which has no container',
  async (file) => {
    const files = { [file]: withImports(guilty) };
    expect(await testRule(noManualInstantiation, files)).toEqual([]);
  },
);
