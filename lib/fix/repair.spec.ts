import * as fs from 'node:fs';
import * as path from 'node:path';
import { repaired } from '../../test/support/repair';
import { createProject } from '../../test/support/project';
import { appFiles, bootedModel, root } from '../../test/support/wiring-cases';
import { createSession } from '../engine/session';
import { planFix } from './repair';

const UNPROVIDED = `class Options {}
class Retry { constructor(readonly options: Options) { this.options ??= new Options(); } }`;
const MUTABLE = `@Injectable() export class Repo {}
@Injectable() export class Users { constructor(private repo: Repo) {} }`;

it('drops the fix that stops the boot, and keeps the others', async () => {
  const { files, reasons } = await repaired(
    appFiles(`${UNPROVIDED}\n${MUTABLE}${root('providers: [Retry, Repo, Users]')}`),
  );
  expect(reasons).toEqual([expect.stringMatching(/new error.*Retry needs Options/)]);
  expect(files['src/app.module.ts']).toContain(UNPROVIDED);
  expect(files['src/app.module.ts']).toContain('private readonly repo');
  expect(await bootedModel(files)).toBeDefined();
});

it('keeps an import type that breaks a file cycle', async () => {
  const before = appFiles({
    'app.module': `import { Users } from './users';${root('controllers: [Users]')}`,
    users: `import type { Dto } from './dto'; export const LIMITS = { each: true };
      @Controller() export class Users { @Post() add(@Body() dto: Dto) { return dto; } }`,
    dto: `import { LIMITS } from './users';
      export class Dto { @IsString({ each: LIMITS.each }) name: string; }`,
    main: 'app.useGlobalPipes(new ValidationPipe())',
  });
  const { files, reasons } = await repaired(before);
  expect(reasons).toEqual([expect.stringContaining('no-import-cycle-faults')]);
  expect(files).toEqual(before);
});

it.each([
  ["users['repo'] = {};", false],
  ['users.repo ??= {};', false],
  ["({ a: users['repo'] } = fakes);", false],
  ["delete users['repo'];", false],
  ['class Fake extends Users { reset() { this.repo = {}; } }', false],
  ['(users as any).repo = {};', true],
  ["users['repo'].find = jest.fn(); const { repo } = { repo: users['repo'] };", true],
  ['class Other { reset() { this.repo = {}; } }', true],
])('beside a spec with %s, adds readonly: %s', async (spec, adds) => {
  const { files, reasons } = await repaired({
    ...appFiles(MUTABLE + root('providers: [Repo, Users]')),
    'test/users.spec.ts': `\n${spec}`,
  });
  expect(files['src/app.module.ts'].includes('readonly repo')).toBe(adds);
  expect(reasons).toEqual(adds ? [] : ['test/users.spec.ts:2 assigns to repo']);
});

it('checks one fix on unsaved text, and leaves the session as it was', async () => {
  const directory = createProject({
    ...appFiles(root('')),
    'package.json': '{ "dependencies": { "@nestjs/core": "11" } }',
  });
  const file = path.join(directory, 'src/app.module.ts');
  const saved = fs.readFileSync(file, 'utf8');
  const code = `${UNPROVIDED}\n${MUTABLE}${root('providers: [Retry, Repo, Users]')}`;
  const text = appFiles(code)['src/app.module.ts'];
  const session = createSession({ directory, cache: false });
  session.setDocument(file, text);
  const { diagnostics } = (await session.scan()).report;
  const fixOf = (subject) =>
    planFix(
      diagnostics.find((one) => one.fix && one.subject === subject),
      session,
      directory,
    );

  expect((await fixOf('Users.repo')).changes).toEqual([
    { file, before: text, after: text.replace('private repo', 'private readonly repo') },
  ]);
  expect(await fixOf('Retry')).toMatchObject({
    changes: [],
    refused: [{ reason: expect.stringContaining('Retry needs Options') }],
  });
  expect((await session.scan()).report.diagnostics).toEqual(diagnostics);
  expect(fs.readFileSync(file, 'utf8')).toBe(saved);
});
