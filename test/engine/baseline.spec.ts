import * as fs from 'node:fs';
import { diagnose } from '../../lib/api';
import { BASELINE_FILE, updateBaseline } from '../../lib/engine/config/baseline';
import { failedGates } from '../../lib/engine/findings/gates';
import { writeFiles } from '../support/project';
import { NO_DEBUGGER, probedProject, ruleFile, service } from './support';

const FILES = {
  'src/b.ts': service('B', 'debugger;\n    debugger;'),
  'src/a.ts': service('A', 'debugger;'),
};
const GATES = { minScore: 100, blocking: 'warning' } as const;
const fingerprintsOf = async (directory) =>
  (await diagnose(directory)).diagnostics.map(({ fingerprint }) => fingerprint);

describe('fingerprints', () => {
  it('are unique, and survive another folder, moved lines, line ends and new wording', async () => {
    const before = await fingerprintsOf(probedProject(FILES));
    const after = await fingerprintsOf(
      probedProject({
        'src/a.ts': `\n\n${FILES['src/a.ts']}`.replaceAll('\n', '\r\n'),
        'src/b.ts': FILES['src/b.ts'].replaceAll('  ', '\t'),
        '.rules/no-debugger.ts': NO_DEBUGGER.replace('A debugger.', 'Other words.'),
      }),
    );

    expect(new Set(before).size).toBe(3);
    expect(after).toEqual(before);
  });
});

describe('a baseline', () => {
  it('lets the gates fail on new findings only', async () => {
    const directory = probedProject(FILES);
    const first = await diagnose(directory);
    expect(failedGates(first, GATES)).toHaveLength(2);

    expect(updateBaseline(first)).toEqual({ file: `${directory}/${BASELINE_FILE}`, count: 3 });
    writeFiles(directory, { 'src/a.ts': `// moved\n${FILES['src/a.ts']}` });
    const adopted = await diagnose(directory);
    expect(failedGates(adopted, GATES)).toEqual([]);
    expect(adopted.score).toEqual(first.score);

    writeFiles(directory, { 'src/a.ts': service('A', 'debugger;\n    debugger;') });
    const worse = await diagnose(directory);
    expect(worse.diagnostics.map(({ baselined }) => baselined)).toEqual([
      true,
      undefined,
      true,
      true,
    ]);
    expect(failedGates(worse, GATES)).toEqual([
      expect.stringContaining('outside the baseline is 90'),
      expect.stringContaining('1 new warning'),
    ]);
  });

  it('is sorted and versioned, and a second update changes nothing', async () => {
    const directory = probedProject(FILES);
    const update = async () =>
      fs.readFileSync(updateBaseline(await diagnose(directory)).file, 'utf8');

    const text = await update();

    expect(JSON.parse(text)).toMatchObject({
      version: 1,
      findings: [
        { file: 'src/a.ts', rule: 'custom/no-debugger', subject: 'A.run' },
        { file: 'src/b.ts' },
        { file: 'src/b.ts' },
      ],
    });
    expect(await update()).toBe(text);
  });

  it('never excuses a fatal finding, even one that it lists', async () => {
    const rule = (fatal) =>
      ruleFile(
        `judge({ codebase, report }) { report(codebase.classes[0], { message: 'Bad.', fatal: ${fatal} }); }`,
      );
    const directory = probedProject({ 'src/a.ts': service('A'), '.rules/probe.ts': rule(false) });
    updateBaseline(await diagnose(directory));

    writeFiles(directory, { '.rules/probe.ts': rule(true) });
    const report = await diagnose(directory);

    expect(report.diagnostics[0].baselined).toBeUndefined();
    expect(failedGates(report, { minScore: 0 })).toHaveLength(1);
    expect(updateBaseline(report).count).toBe(0);
  });

  it.each([
    ['{\n<<<<<<< HEAD', 'line 2'],
    ['[]', 'no object'],
    ['{ "version": 2, "findings": [] }', 'version is 2'],
    ['{ "version": 1 }', 'not a list'],
    ['{ "version": 1, "findings": [{}] }', 'entry 1'],
  ])('is refused as %j', async (text, cause) => {
    await expect(
      diagnose(probedProject({ ...FILES, [BASELINE_FILE]: text })),
    ).rejects.toMatchObject({
      name: 'ConfigurationError',
      message: expect.stringMatching(new RegExp(`${BASELINE_FILE}.*${cause}`)),
    });
  });
});
