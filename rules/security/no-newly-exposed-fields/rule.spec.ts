import {
  afterEdits,
  changesIn,
  compareFiles,
  edited,
  lossesIn,
  STAFF,
} from '../../../test/support/revisions';

it.each([
  ['@Exclude()', '', 'GET /users and POST /users'],
  [/app\.useGlobalInterceptors.*/g, '', 'GET /users and POST /users'],
  ['{ user: this.users.find() }', '{ ...this.users.find() }', 'POST /users'],
])('reports %s becoming "%s"', async (from, to, routes) => {
  const report = await afterEdits([from, to]);

  expect(changesIn(report)).toEqual([`User.password: now sent by ${routes}`]);
  expect(lossesIn(report)).toEqual(['error User.password']);
});

it('follows request.user to what the strategy gives', async () => {
  const before = edited(
    STAFF,
    ['return payload;', 'return new User();'],
    ['export const Public', "import { User } from './users/user';\nexport const Public"],
    ['{ Body,', '{ Req, Body,'],
    ['  @Post()', "  @Get('me') me(@Req() request: Request) { return request.user; }\n  @Post()"],
  );

  const report = await compareFiles(before, edited(before, ['@Exclude()', '']));

  expect(report.changes![0].description).toContain('GET /users/me');
});

it('only lists a new field, unless it is a column named as a secret', async () => {
  const columns = '@Column() nickname: string; @Column() totpSecret: string; @Column() email';

  const report = await afterEdits(['@Column() email', columns]);

  expect(changesIn(report)).toContain('User.nickname: now sent by GET /users and POST /users');
  expect(lossesIn(report)).toEqual(['error User.totpSecret']);
});

it('sees no change when the column is hidden in another way', async () => {
  const report = await afterEdits(['@Exclude()\n  @Column()', '@Column({ select: false })']);

  expect(report.changes).toEqual([]);
});

it('only warns where the field may be removed by hand', async () => {
  const byHand = 'const user = new User(); delete user.password; return user;';

  const report = await afterEdits(['@Exclude()', ''], ['return new User();', byHand]);

  expect(changesIn(report)).toEqual([
    'User.password: may now be sent by GET /users and POST /users',
  ]);
  expect(lossesIn(report)).toEqual(['warning User.password']);
});

it("goes by a route's groups", async () => {
  const grouped = edited(
    STAFF,
    ['{ Exclude }', '{ Exclude, Expose }'],
    ['{ Body,', '{ SerializeOptions, Body,'],
    ['@Column() email', "@Expose({ groups: ['me'] }) @Column() email"],
  );
  const shown = edited(grouped, ['@Post()', "@Post() @SerializeOptions({ groups: ['me'] })"]);

  expect(changesIn(await compareFiles(grouped, shown))).toEqual([
    'User.email: now sent by POST /users',
  ]);
  expect(changesIn(await compareFiles(shown, grouped))).toEqual([
    'User.email: no longer sent by POST /users',
  ]);
});
