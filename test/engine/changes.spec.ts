import { afterEdits, changesIn, compareFiles, edited, STAFF } from '../support/revisions';

type Edit = [string | RegExp, string];

it.each<[string, Edit[]]>([
  [
    'a whole feature renamed and moved',
    [
      ['User', 'Member'],
      [/(?<=\/)user/g, 'member'],
    ],
  ],
  [
    'guards and their decorator renamed',
    [
      ['JwtGuard', 'TokenGuard'],
      ['Roles', 'Needs'],
    ],
  ],
  [
    'handlers and a job renamed',
    [
      ['list()', 'findAll()'],
      ['sweep', 'tidy'],
    ],
  ],
  [
    "a route's parameter renamed",
    [
      ["':id'", "':key'"],
      ["'id'", "'key'"],
    ],
  ],
  [
    'imports reordered',
    [['ScheduleModule.forRoot(), UsersModule', 'UsersModule, ScheduleModule.forRoot()']],
  ],
  ['handlers reordered', [[/( {2}@Roles[^]*?\n {2}\}\n\n)( {2}@Post[^]*?\n {2}\}\n\n)/g, '$2$1']]],
  [
    'guards moved from the controller to each route',
    [
      ['@UseGuards(JwtGuard, RolesGuard)', ''],
      [/@(?:Get|Post|Delete)\(/g, '@UseGuards(JwtGuard, RolesGuard) $&'],
    ],
  ],
])('sees no change in %s', async (_name, edits) => {
  expect(await afterEdits(...edits)).toMatchObject({ changes: [], diagnostics: [], warnings: [] });
});

it.each<[Edit, string[]]>([
  [["@Delete(':id')", ''], ['DELETE /users/:id: removed']],
  [
    ['  @Post()', "  @Get('me') me() {}\n  @Post()"],
    ['GET /users/me: a new route, for any signed-in user'],
  ],
  [["'0 * * * *'", "'0 0 * * *'"], ['0 0 * * *: was 0 * * * *']],
  [['UsersService, Cleaner]', 'UsersService]'], ['0 * * * *: removed, a scheduled job']],
  [
    [
      '@Injectable()\nexport class UsersService',
      '@Injectable({ scope: Scope.REQUEST })\nexport class UsersService',
    ],
    ['UsersService: singleton → request scope, and 1 provider with it'],
  ],
  [['ScheduleModule.forRoot(), ', ''], ['AppModule: no longer imports ScheduleModule']],
  [
    ['@Column() email', '@Column({ unique: true }) email'],
    ['User.email: string → string, unique; no migration came with it'],
  ],
  [["'people'", "'staff'"], ['User: table people → staff; no migration came with it']],
])('lists %j', async (edit, changes) => {
  expect(changesIn(await afterEdits(edit))).toEqual(changes);
});

it.each([
  ['process.env.PORT, process.env.SMTP_HOST', 'SMTP_HOST: a new variable, not in .env.example'],
  ['3000', 'PORT: a variable that is no longer read'],
  [
    'process.env[process.argv[2]]',
    'PORT: a variable that is no longer read, unless by a name that is computed',
  ],
])('lists the variables of listen(%s)', async (args, change) => {
  expect(changesIn(await afterEdits(['process.env.PORT ?? 3000', args]))).toEqual([change]);
});

it('names the provider that took the others back to singletons', async () => {
  const scoped = edited(STAFF, [
    /\(\)(?=\nexport class UsersService)/g,
    '({ scope: Scope.REQUEST })',
  ]);

  expect(changesIn(await compareFiles(scoped, STAFF))).toEqual([
    'UsersService: request scope → singleton, and 1 provider with it',
  ]);
});

it('says that a file could not be read, and calls nothing certain', async () => {
  const { changes } = await afterEdits(['export class UsersController {', 'export class {{']);

  expect(changes!.length).toBeGreaterThan(0);
  for (const change of changes!) {
    expect(change.uncertain).toBe(true);
    expect(change.description).toContain('src/users/users.controller.ts could not be read');
  }
});
