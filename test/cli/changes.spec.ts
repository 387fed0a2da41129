import * as fs from 'node:fs';
import * as path from 'node:path';
import { writeFiles } from '../support/project';
import { changesIn, edited, STAFF } from '../support/revisions';
import { createRepository, doctor, evil, git, read, reportIn } from './support';

type Edit = [string | RegExp, string];

// An error that the base has already, which must not look new when its file moves.
const BASE = { ...STAFF, 'src/users/run.ts': evil('run') };

function branchWith(...edits: Edit[]) {
  const directory = createRepository(BASE);
  fs.rmSync(path.join(directory, 'src'), { recursive: true });
  writeFiles(directory, edited(BASE, ...edits));
  return directory;
}

function runWorkflow(directory: string) {
  doctor(directory, 'ci install');
  const workflow = read(directory, '.github/workflows/nestjs-doctor.yml');
  return doctor(directory, /--format github.*/.exec(workflow)![0]);
}

it.each<[Edit, string, string]>([
  [['@UseGuards(JwtGuard, RolesGuard)', ''], 'no-weakened-access', 'admin → anyone'],
  [["@Roles('admin')", ''], 'no-weakened-access', 'admin → any signed-in user'],
  [['@Exclude()', ''], 'no-newly-exposed-fields', 'now sent by GET /users and POST /users'],
  [[/app\.useGlobalPipes.*/g, ''], 'no-lost-validation', 'body is no longer validated'],
])("fails the generated workflow's command on %s", (edit, rule, change) => {
  const { status, stdout } = runWorkflow(branchWith(edit));

  expect(status).toBe(1);
  expect(stdout).toMatch(new RegExp(`^::error file=src/.*title=security/${rule}::`, 'm'));
  expect(stdout).toContain(`| **${change}** |`);
  expect(stdout).toMatch(new RegExp(`^  \\S.*  ${change}$`, 'm'));
});

it('passes a rename and moved files, with no change listed', () => {
  const directory = branchWith(['UsersService', 'People'], ['/users/', '/people/']);

  expect(runWorkflow(directory)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('No change'),
  });
  expect(reportIn(directory, '--scope changed')).toMatchObject({
    changes: [],
    diagnostics: [],
    scope: { fixed: 0 },
  });
});

it('compares what is staged, and reports a loss in a file that is not', () => {
  const directory = branchWith([/app\.useGlobalPipes.*/g, '']);
  git(directory, 'add', '-A');
  writeFiles(directory, edited(BASE, ['@Exclude()', '']));

  const report = reportIn(directory, '--staged');

  expect(changesIn(report)).toEqual(['POST /users: body is no longer validated']);
  expect(report.diagnostics).toContainEqual(
    expect.objectContaining({
      rule: 'security/no-lost-validation',
      filePath: path.join(directory, 'src/users/users.controller.ts'),
    }),
  );
});

it('sees a migration, and keeps the comparison out of the cache', () => {
  const directory = branchWith(['@Column() email', '@Column({ unique: true }) email']);
  const columnIn = () => reportIn(directory, '--scope changed').changes![0].description;

  expect(columnIn()).toContain('no migration came with it');
  expect(reportIn(directory)).not.toHaveProperty('changes');
  writeFiles(directory, { 'migrations/002.sql': '' });
  expect(columnIn()).not.toContain('migration');
});
