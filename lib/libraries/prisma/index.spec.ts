import { describeQueries } from '../../../test/support/queries';
import { generatedClient, loadClient } from '../../../test/support/prisma';
import { testRule } from '../../engine/rule-tester';
import { noFireAndForgetAsync } from '../../../rules/correctness/no-fire-and-forget-async/rule';
import { queries } from './queries';

const { client, exported } = loadClient();
afterAll(() => client.$disconnect());

describeQueries(queries, [client, client.user], exported);

it('knows a subclass of the generated client under any name', async () => {
  const findings = await testRule(noFireAndForgetAsync, {
    ...generatedClient(),
    'src/db.ts': `import { PrismaClient } from './generated/client';
      export class Db extends PrismaClient {}
      export class Users { constructor(private db: Db) {} wipe() { this.db.user.deleteMany(); } }`,
  });
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining('the query never runs'),
  ]);
});
