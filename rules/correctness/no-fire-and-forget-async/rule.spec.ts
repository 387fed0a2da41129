import { describeSnippets, findingsOf } from '../../../test/support/snippets';
import { noFireAndForgetAsync } from './rule';

const calling = (statement, decorator = '') => `
  import { unlink } from 'node:fs/promises';
  interface Port { store(): Promise<void>; size(): number }
  interface OrderPort extends Port {}
  class PrismaService extends PrismaClient {}
  class Mail {
    async send() {}
    later() { return this.send(); }
    deleteKey() {}
    async safely() { try { await this.send(); } catch (error) { console.error(error); } }
  }
  class Orders {
    constructor(private mail: Mail, private repo: Repository<Order>, private port: OrderPort, private prisma: PrismaService, private db: DataSource, private model: Model<Order>, private other) {}
    ${decorator} place() { ${statement}; }
  }`;

describeSnippets(noFireAndForgetAsync, {
  guilty: [
    [
      'an async method',
      calling('this.mail.send()'),
      'Orders.place() does not await this.mail.send()',
    ],
    ['a handler', calling('this.mail.send()', '@Post()'), 'escapes the exception filters'],
    ['an inferred promise', calling('this.mail?.later()'), 'later()'],
    ['an inherited method of an interface', calling('this.port.store()'), 'this.port.store()'],
    ['a call behind a condition', calling('ready && this.mail.send()'), 'send()'],
    [
      'a call for each item',
      calling('ids.forEach((id) => this.repo.delete(id))'),
      'this.repo.delete()',
    ],
    ['a TypeORM repository', calling('this.repo.save({})'), 'unhandled rejection'],
    [
      'a query builder',
      calling('this.db.createQueryBuilder().delete().from(Order).execute()'),
      'execute()',
    ],
    ['a Prisma query', calling('this.prisma.order.create({})'), 'never runs'],
    ['a Mongoose query', calling('this.model.updateOne({})'), 'never runs'],
    ['fs/promises', calling(`unlink('a')`), 'unlink()'],
    ['a then without a catch', calling('this.other.load().then(use)'), 'this.other.load()'],
    [
      'a catch that throws again',
      calling('this.mail.send().catch((error) => { log(error); throw error; })'),
      'send()',
    ],
    [
      'a then that throws after the catch',
      calling('this.mail.send().catch(log).then(() => { throw new Error(); })'),
      'send()',
    ],
  ],
  innocent: [
    [
      'a mailer that is given a callback',
      `import { Transporter } from 'nodemailer'; class Mail { mailer: Transporter; send() { this.mailer.sendMail({}, (error) => log(error)); } }`,
    ],
    ['void', calling('void this.mail.send()')],
    ['a catch', calling('this.mail.send().then(use).catch(log).finally(done)')],
    ['a then with two callbacks', calling('this.mail.send().then(use, log)')],
    [
      'a synchronous method with a suspect name',
      calling('this.mail.deleteKey(); this.other.deleteKey(); this.port.size()'),
    ],
    [
      'synchronous calls of a library',
      calling('this.repo.create({}); this.repo.merge(a, b); this.db.createQueryBuilder().delete()'),
    ],
    ['a method that catches its own errors', calling('this.mail.safely()')],
    ["the entry file's call", `async function bootstrap() {} bootstrap();`],
  ],
});

it.each([
  ['repo: any', 'repo.save(1)', 1],
  ['mail: Unread', 'mail.sendWelcome(1)', 1],
  ['repo: Map<number, string>', 'repo.delete(1)', 0],
  ['cache: any', 'cache.deleteKey(1)', 0],
])('with `%s`, gives for this.%s %i findings', async (member, call, count) => {
  const code = `import { Unread } from './unread'; class Users { ${member}; add() { this.${call}; } }`;
  expect(await findingsOf(noFireAndForgetAsync, code)).toHaveLength(count);
});
