import * as fs from 'node:fs';
import * as path from 'node:path';
import { succeed } from '../support/process';
import { createProject, writeFiles } from '../support/project';
import { open, openTab, seriousViolations, textOf } from './browser';
import { clinic } from './clinic';
import { doctor, scanWithCli, writeReport } from './running';

const evaluating = (name: string) => `export function ${name}(text: string) { return eval(text); }`;
const config = (settings: object) => ({
  'nestjs-doctor.config.json': JSON.stringify({ categories: { performance: false }, ...settings }),
});

let directory: string;
let report: string;
let scanned;
beforeAll(async () => {
  directory = createProject({ ...clinic, ...config({}) });
  await succeed(directory, [...doctor, '--update-baseline']);
  writeFiles(directory, {
    'src/tools/run.ts': evaluating('run'),
    'src/tools/deep/walk.ts': evaluating('walk'),
    'src/tools-old/jump.ts': evaluating('jump'),
  });
  scanned = await scanWithCli(directory);
  writeFiles(directory, config({ minScore: 100 }));
  report = await writeReport(directory);
});

const placesListed = (page) => page.locator('[data-row] .place').allInnerTexts();
const cardOf = (page, title: string) => page.locator('.card', { hasText: title });

describe('the Overview', () => {
  it('leads with the impacts, which open their findings, and puts new risks before old defects', async () => {
    const page = await open(report);
    const { defects, risks } = scanned.verdict;
    await textOf(page, 'Overview', 'Fix first');
    expect(await page.locator('.totals a').allTextContents()).toEqual([
      expect.stringMatching(`^${defects} defects?.*0 new$`),
      expect.stringMatching(`^${risks} risks.*3 new$`),
      expect.stringMatching(/^\d+ conventions?/),
    ]);
    expect(await cardOf(page, 'Fix first').locator('.tags').allTextContents()).toEqual([
      ...Array(3).fill(expect.stringMatching(/^risk src\/tools/)),
      expect.stringMatching(/^defectin the baseline /),
    ]);
    await page.locator('.totals a', { hasText: 'risks' }).press('Enter');
    await textOf(page, 'Findings', 'risk');
    expect(await placesListed(page)).toHaveLength(
      scanned.diagnostics.filter(({ impact }) => impact === 'risk').length,
    );
  });

  it('says that a category is off, there and in the list', async () => {
    const page = await open(report);
    expect(await textOf(page, 'Overview', 'Categories')).toContain('performance off in the config');
    await page.getByRole('link', { name: 'performance', exact: true }).press('Enter');
    await page.getByText('Not checked: performance').waitFor();
  });

  it('shows a missed minimum as failing on every tab, and a risk as amber though it is an error', async () => {
    const page = await open(report);
    expect(await page.getByRole('alert').innerText()).toBe(
      `Failing. The score of the findings outside the baseline is ${scanned.scoreWithoutBaseline.value}, below the minimum of 100.`,
    );
    expect(await page.locator('.ring.error').count()).toBe(1);
    expect(await seriousViolations(page)).toEqual([]);
    await openTab(page, 'Rules');
    expect(await page.locator('.brand').innerText()).toContain('Failing');
    const count = page.getByRole('link', { name: 'security/no-eval' }).locator('.tag');
    expect(scanned.diagnostics).toContainEqual(
      expect.objectContaining({ rule: 'security/no-eval', impact: 'risk', severity: 'error' }),
    );
    expect(await count.getAttribute('class')).toBe('tag warning');
  });

  it('lets a minimum pass that only the baseline misses, and checks no schema without entities', async () => {
    const other = createProject({}, { name: 'other' });
    fs.cpSync(path.join(directory, 'src'), path.join(other, 'src'), { recursive: true });
    fs.rmSync(path.join(other, 'src/entities.ts'));
    writeFiles(other, { 'package.json': clinic['package.json'], ...config({ minScore: 100 }) });
    await succeed(other, [...doctor, '--update-baseline']);
    const page = await open(await writeReport(other));
    const text = await textOf(page, 'Overview', 'meets the minimum of 100');
    expect(text).toContain('schema no entities to check');
    expect(await page.getByText('Failing').count()).toBe(0);
  });
});

describe('the Findings', () => {
  it('filter by a folder with all below it, and by the baseline', async () => {
    const page = await open(`${report}#findings`);
    await page.getByLabel('Folder').selectOption({ label: 'src/tools (2)' });
    expect((await placesListed(page)).sort()).toEqual([
      'src/tools/deep/walk.ts:1',
      'src/tools/run.ts:1',
    ]);
    await page.goBack();
    await page.getByLabel('Baseline').selectOption('new');
    expect(await placesListed(page)).toHaveLength(3);
  });

  it('say that a finding is gone, and show no other until one is chosen', async () => {
    const { fingerprint } = scanned.diagnostics.find((one) => one.filePath.endsWith('jump.ts'));
    const page = await open(`${report}#findings?finding=${fingerprint}`);
    await textOf(page, 'Selected finding', 'src/tools-old/jump.ts');
    await page.goto(`${report}#findings?impact=defect&finding=${fingerprint}`);
    expect(await textOf(page, 'Selected finding', 'leaves this finding out')).toContain('jump.ts');

    fs.rmSync(path.join(directory, 'src/tools-old'), { recursive: true });
    await writeReport(directory);
    await page.reload();
    expect(await textOf(page, 'Selected finding', 'This finding is gone')).not.toContain('REMEDY');
    expect(await page.locator('[data-row][aria-current=true]').count()).toBe(0);
    await page.keyboard.press('j');
    await textOf(page, 'Selected finding', 'Remedy');
    await page.keyboard.type('/zzz');
    await page.getByText('No finding matches these filters').waitFor();
  });
});
