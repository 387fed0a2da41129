import {
  afterEdits,
  changesIn,
  compareFiles,
  edited,
  lossesIn,
  STAFF,
} from '../../../test/support/revisions';

const GUARDS = '@UseGuards(JwtGuard, RolesGuard)';
const IGNORE = '// nestjs-doctor-ignore-next-line no-weakened-access';

it('reports each route of a controller that lost its guards', async () => {
  const report = await afterEdits([GUARDS, '']);

  expect(changesIn(report)).toEqual([
    'DELETE /users/:id: any signed-in user → anyone',
    'GET /users: admin → anyone',
    'POST /users: any signed-in user → anyone',
  ]);
  expect(lossesIn(report)).toEqual([
    'error GET /users',
    'error POST /users',
    'error DELETE /users/:id',
  ]);
});

it.each([
  ["@Roles('admin')", '', 'admin → any signed-in user', ['error GET /users']],
  [GUARDS, '@UseGuards(JwtGuard)', 'admin → any signed-in user', ['error GET /users']],
  ["'admin'", "'guest', 'admin'", 'admin → admin, guest', ['error GET /users']],
  ["'admin'", "'owner'", 'admin → owner', ['warning GET /users']],
  ["@Roles('admin')", '@Public()', 'admin → anyone, by @Public()', []],
])('judges %s becoming "%s"', async (from, to, change, losses) => {
  const report = await afterEdits([from, to]);

  expect(changesIn(report)).toEqual([`GET /users: ${change}`]);
  expect(lossesIn(report)).toEqual(losses);
});

it('lists stronger access, and passes it', async () => {
  const report = await compareFiles(edited(STAFF, ["@Roles('admin')", '']), STAFF);

  expect(changesIn(report)).toEqual(['GET /users: any signed-in user → admin']);
  expect(lossesIn(report)).toEqual([]);
});

it('follows a route whose path changes with its access', async () => {
  const report = await afterEdits(["@Roles('admin')\n  @Get()", "@Get('all')"]);

  expect(changesIn(report)).toEqual([
    'GET /users/all: admin → any signed-in user',
    'GET /users/all: was GET /users',
  ]);
});

it('only warns where the new guard cannot be followed', async () => {
  const report = await afterEdits([GUARDS, "import { Gate } from 'gates';\n@UseGuards(Gate)"]);

  expect(report.changes!.map(({ uncertain }) => uncertain)).toEqual([true, true, true]);
  expect(changesIn(report)[1]).toMatch(/^GET \/users: admin → unknown/);
  expect(report.summary).toMatchObject({ errors: 0, warnings: 3 });
});

it('is accepted by a comment with a reason, on the route or its controller', async () => {
  const onRoute = await afterEdits(["@Roles('admin')", `${IGNORE} -- all staff may look`]);
  const onController = await afterEdits([GUARDS, `${IGNORE} -- the gateway checks`]);
  const withoutReason = await afterEdits(["@Roles('admin')", IGNORE]);

  expect(onRoute).toMatchObject({ diagnostics: [], changes: [{ accepted: true }] });
  expect(lossesIn(onController)).toEqual([]);
  expect(lossesIn(withoutReason)).toEqual(['error GET /users']);
});
