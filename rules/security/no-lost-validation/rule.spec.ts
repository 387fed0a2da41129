import {
  afterEdits,
  changesIn,
  compareFiles,
  edited,
  lossesIn,
  STAFF,
} from '../../../test/support/revisions';

const PIPE = 'app.useGlobalPipes(new ValidationPipe({ whitelist: true }));';
const UNCHECKED = 'POST /users: body is no longer validated';

it.each([
  [PIPE, '', UNCHECKED, 'error POST /users'],
  ['dto: CreateUserDto', 'dto: Partial<CreateUserDto>', UNCHECKED, 'error POST /users'],
  [
    '@Body() dto: CreateUserDto',
    "@Body('email') email: string",
    'POST /users: body email is no longer validated',
    'error POST /users',
  ],
  [
    '{ whitelist: true }',
    '',
    'POST /users: body now keeps unknown properties',
    'error POST /users',
  ],
  [
    "'id', ParseIntPipe",
    "'id'",
    'DELETE /users/:id: param id is no longer validated',
    'error DELETE /users/:id',
  ],
  [
    ' @ValidateNested()',
    '',
    'CreateUserDto.address: IsString, ValidateNested → IsString',
    'error CreateUserDto.address',
  ],
  [
    PIPE,
    "require('setup')(app);",
    'POST /users: body may no longer be validated',
    'warning POST /users',
  ],
])('reports %s becoming "%s"', async (from, to, change, loss) => {
  const report = await afterEdits([from, to]);

  expect(changesIn(report)).toContain(change);
  expect(lossesIn(report)).toContain(loss);
});

it.each([
  ['@MinLength(8)', '@MinLength(6)', 'CreateUserDto.password: MinLength(8) → MinLength(6)'],
  ['@IsEmail() ', '', 'CreateUserDto.email: IsEmail → no validator'],
  [
    'city: string;',
    'city: string; @IsString() zip: string;',
    'Address.zip: a new input, with IsString',
  ],
  [
    ', ParseIntPipe) id: number',
    ') id: string',
    'DELETE /users/:id: param id is no longer validated',
  ],
])('only lists %s becoming "%s"', async (from, to, change) => {
  const report = await afterEdits([from, to]);

  expect(changesIn(report)).toEqual([change]);
  expect(lossesIn(report)).toEqual([]);
});

it('reports a property that lost its validators where no whitelist drops it', async () => {
  const lax = edited(STAFF, ['{ whitelist: true }', '']);

  const report = await compareFiles(lax, edited(lax, ['@IsEmail() ', '']));

  expect(lossesIn(report)).toEqual(['error CreateUserDto.email']);
});

it('sees no change when the pipe moves from the app to the parameter', async () => {
  const report = await afterEdits(
    [PIPE, ''],
    ['{ Body,', '{ ValidationPipe, Body,'],
    ['@Body()', '@Body(new ValidationPipe({ whitelist: true }))'],
  );

  expect(report.changes).toEqual([]);
});

it('takes one comment where the app is created for a global pipe', async () => {
  const comment = '// nestjs-doctor-ignore-next-line no-lost-validation -- the gateway validates';

  const report = await afterEdits([PIPE, ''], ['  const app =', `${comment}\n  const app =`]);

  expect(report).toMatchObject({ diagnostics: [], changes: [{ accepted: true }] });
});
