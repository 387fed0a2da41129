import { FLAGS } from '../../lib/cli/flags';
import { parseOptions } from '../../lib/cli/options';
import { packageRoot } from '../support/project';
import { APP, createApp, createRepository, doctor, evil, read, reportIn } from './support';

const page = read(packageRoot, 'docs/cli.md');
const ciPage = read(packageRoot, 'docs/ci.md');
const jsonPage = read(packageRoot, 'docs/json.md');
const commandsIn = (text: string) =>
  [...text.matchAll(/^(?: +- )?npx --no-install nestjs-doctor-module(.*)$/gm)].map(
    ([, args = '']) => args.split(' ').filter(Boolean),
  );

describe('the pages on the CLI, CI and JSON', () => {
  const directory = createRepository({
    '.env.example': 'PORT=3000',
    'package.json': JSON.stringify({
      ...JSON.parse(APP['package.json']),
      devDependencies: { 'nestjs-doctor-module': 'github:acme/doctor' },
    }),
  });

  it.each(commandsIn(page + ciPage).map((args) => [args]))('runs %j on a healthy app', (args) => {
    const { status, stderr } = doctor(directory, args);
    expect(stderr).not.toMatch(/Warning|Error/);
    expect(status).toBe(0);
  });

  it('has the flags of --help', () => {
    const help = doctor(directory, '--help').stdout;
    const names = (text: string, pattern: RegExp) =>
      [...text.matchAll(pattern)].map(([, name]) => name);
    expect(names(page, /^\| `--([\w-]+)/gm)).toEqual([...FLAGS.keys()]);
    expect(names(help, /^ {2}(?:-\w, )?--([\w-]+)(?: <.*?>)? {2}/gm)).toEqual([...FLAGS.keys()]);
  });

  it('names every field of a report and a finding', () => {
    const report = reportIn(createApp({ 'src/a.ts': evil('a') }));
    const parts = [report, report.summary, report.project, ...report.diagnostics];
    expect(parts.flatMap(Object.keys).filter((key) => !jsonPage.includes(`\`${key}\``))).toEqual(
      [],
    );
  });
});

it.each(['nestjs-doctor', 'nestjs-doctor-create-rule'])(
  'the skill %s uses flags that exist',
  (skill) => {
    const commands = commandsIn(read(packageRoot, 'assets/skills', skill, 'SKILL.md'));
    const warnings: string[] = [];
    for (const args of commands) parseOptions(args, (text) => warnings.push(text));
    expect([commands.length > 1, warnings]).toEqual([true, []]);
  },
);
