import * as fs from 'node:fs';
import * as path from 'node:path';
import { createScanner, scan } from '../../lib/engine/session';
import { exampleFiles } from '../support/example';
import { createProject } from '../support/project';

const RULE = 'correctness/no-incomplete-testing-module';
const SPEC = 'test/seats.e2e-spec.ts';
const specWith = (providers: string, above = '') => `import { Test } from '@nestjs/testing';
import { Clock, Seats } from '../src/app.module';
${above}
it('a', () => Test.createTestingModule({ providers: [${providers}] }).compile().then(eval));`;
const APP = exampleFiles(`@Injectable() export class Clock {}
  @Injectable() export class Seats { constructor(private readonly clock: Clock) {} }
  @Module({ providers: [Clock, Seats] }) export class AppModule {}`);
const overrides = { tests: true };
const linesOf = ({ report }) =>
  report.diagnostics.filter(({ rule }) => rule === RULE).map(({ line }) => line);

it('reads specs only when asked, and keeps them out of the score and the other rules', async () => {
  const directory = createProject({ ...APP, [SPEC]: specWith('Seats') });
  const plain = await scan({ directory });
  const checked = await scan({ directory, overrides });

  expect([linesOf(plain), linesOf(checked)]).toEqual([[], [4]]);
  expect(checked.report.diagnostics).toHaveLength(plain.report.diagnostics.length + 1);
  expect(checked.report.score).toEqual(plain.report.score);
  expect(checked.files).toEqual(plain.files);
});

it('follows edits to a spec, in a session and through the cache', async () => {
  const directory = createProject({ ...APP, [SPEC]: specWith('Seats') });
  const scanner = createScanner({ directory, overrides });
  for (const [text, lines] of [
    [specWith('Seats'), [4]],
    [specWith('Seats', '\n'), [5]],
    [specWith('Seats', `// nestjs-doctor-ignore-next-line ${RULE}`), []],
    [specWith('Seats, Clock'), []],
    [specWith('Seats'), [4]],
  ] as const) {
    const file = path.join(directory, SPEC);
    fs.writeFileSync(file, text);
    expect(linesOf(await scanner.scan({ changedFiles: [file] }))).toEqual(lines);
    expect(linesOf(await scan({ directory, overrides }))).toEqual(lines);
  }
});

it('says so when there is no spec', async () => {
  const { report } = await scan({ directory: createProject(APP), overrides });
  expect(report.warnings).toEqual([expect.stringContaining('No test was checked')]);
});
