import { createProject } from '../support/project';
import { open, openTab, textOf } from './browser';
import { clinic } from './clinic';
import { writeReport } from './running';

const ROWS = 230;
const handlers = Array.from(
  { length: ROWS },
  (_, at) => `@Get('r${at}') r${at}() { return eval(process.env.V${1000 + at} + '${at}'); }`,
);

let report: string;
beforeAll(async () => {
  const directory = createProject({
    ...clinic,
    'src/unused.ts': `
import { Controller, Get, Module } from '@nestjs/common';
@Controller('many') export class ManyController {\n${handlers.join('\n')}\n}
@Module({ controllers: [ManyController] }) export class ManyModule {}`,
    'src/app.module.ts':
      `import { ManyModule } from './unused';${clinic['src/app.module.ts']}`.replace(
        '    PatientsModule,',
        '    PatientsModule, ManyModule,',
      ),
  });
  report = await writeReport(directory);
});

async function visit(address: string, width = 1400) {
  const page = await open(`${report}#${address}`, { viewport: { width, height: 700 } });
  await page.locator('.pane').first().waitFor();
  return page;
}

async function press(page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

const selectedIndex = (page) =>
  page.evaluate(
    `[...document.querySelectorAll('[data-row]')].findIndex((row) => row.ariaCurrent === 'true')`,
  );
const focusedText = (page) => page.evaluate('document.activeElement.innerText');
const focusedLabel = (page) => page.evaluate('document.activeElement.ariaLabel');
const isOnSelectedRow = (page) => page.evaluate(`document.activeElement.ariaCurrent === 'true'`);
const steps = (page) => page.evaluate('history.length');
const hashOf = (page) => page.evaluate('location.hash');
const scrollOf = (page) =>
  page
    .locator('.pane')
    .first()
    .evaluate((pane) => pane.scrollTop);

describe('history', () => {
  it('has a step for each filter and each search, and none for j', async () => {
    const page = await visit('findings');
    const before = await steps(page);
    await page.getByLabel('Category').selectOption('security');
    await press(page, '/', 'e', 'v', 'a', 'l', 'Escape', 'j', 'j', 'j', 'k');
    expect(await selectedIndex(page)).toBe(2);
    expect(await steps(page)).toBe(before + 2);

    await page.goBack();
    expect(await hashOf(page)).toBe('#findings?category=security');
    expect(await page.getByLabel('Search findings').inputValue()).toBe('');
    await page.goBack();
    expect(await page.getByLabel('Category').inputValue()).toBe('');
  });

  it('has a step for a click, after whose undoing j goes on from the selected row', async () => {
    const page = await visit('findings');
    await page.locator('[data-row]').nth(3).click();
    await page.goBack();
    await page.locator('[data-row][aria-current=true]:focus').waitFor();
    await press(page, 'j');
    expect(await selectedIndex(page)).toBe(1);
  });

  it('keeps filters, the scroll position and the view of a graph over a visit elsewhere', async () => {
    const page = await visit('findings?category=security');
    await page.getByRole('button', { name: 'Show more' }).click();
    await page.locator('[data-row]').nth(220).hover();
    const top = await scrollOf(page);
    expect(top).toBeGreaterThan(10_000);

    await openTab(page, 'Modules');
    await page.getByRole('group', { name: 'Module graph' }).press('+');
    const view = () => page.locator('.drawing').getAttribute('transform');
    const zoomed = await view();
    for (const comeBack of [
      () => press(page, '2'),
      () => openTab(page, 'Findings'),
      () => page.goBack(),
    ]) {
      await comeBack();
      expect(await page.getByLabel('Category').inputValue()).toBe('security');
      expect(await scrollOf(page)).toBe(top);
      await press(page, '3');
      expect(await view()).toBe(zoomed);
    }
  });
});

describe('keys', () => {
  it('go from a row to its detail and back', async () => {
    const page = await visit('findings');
    for (const tab of ['Findings', 'Routes', 'Traces', 'Rules']) {
      await openTab(page, tab);
      await page.locator('[data-row]').first().waitFor();
      const before = await steps(page);
      await press(page, 'j', 'Enter');
      expect(await page.locator('.detail:focus').count()).toBe(1);
      await press(page, 'Escape');
      expect(await isOnSelectedRow(page)).toBe(true);
      await press(page, 'Enter', 'j');
      expect([tab, await selectedIndex(page)]).toEqual([tab, 2]);
      expect(await steps(page)).toBe(before);
    }
  });

  it('go past row 200, and write the address once for a held key', async () => {
    const page = await visit('findings');
    await page.locator('[data-row]').nth(198).click();
    await press(page, 'j', 'j', 'j', 'k');
    expect(await selectedIndex(page)).toBe(200);

    await page.evaluate(`moves = 0; addEventListener('hashchange', () => moves++)`);
    for (let repeats = 0; repeats < 20; repeats++) await page.keyboard.down('j');
    await page.keyboard.up('j');
    expect(await selectedIndex(page)).toBe(220);
    expect(await page.evaluate('moves')).toBe(2);
    const { y, height } = (await page.locator('[aria-current=true]').boundingBox())!;
    expect(y + height).toBeLessThanOrEqual(700);
  });

  it.each([
    ['modules?q=Module', 'Modules and providers'],
    ['schema', 'Entities'],
  ])(
    'move through the list of %s, open an entry, and pass the graph with one Tab',
    async (address, region) => {
      const page = await visit(address);
      await press(page, 'j', 'j', 'j');
      const last = await focusedText(page);
      await press(page, 'k');
      const name = await focusedText(page);
      expect(name).not.toBe(last);
      await press(page, 'Enter');
      await page.getByRole('heading', { level: 2, name }).waitFor();
      expect(await focusedLabel(page)).toBe(region);
      await press(page, 'Escape');
      expect(await page.locator('.side a:focus').innerText()).toBe(name);
      await page.locator('.graph > svg').press('Tab');
      expect(await focusedLabel(page)).toBe('Zoom in');
    },
  );

  it('move through lists that select nothing', async () => {
    const page = await visit('variables?q=V10');
    await press(page, 'j', 'j', 'j', 'k');
    expect(await page.locator('tr:focus-within').innerText()).toContain('V1001');
    await press(page, '1', 'j', 'Enter');
    await textOf(page, 'Selected finding', 'Remedy');
  });

  it('leave the search with Esc, which keeps its text, also when nothing matches', async () => {
    const page = await visit('findings');
    await press(page, '/', 'j', '3', '/', 'Escape', '6');
    await textOf(page, 'Selected rule', 'Remedy');
    await press(page, '2');
    expect(await page.getByLabel('Search findings').inputValue()).toBe('j3/');
  });

  it('keep the list in view in a narrow window until Enter, and return to the same row', async () => {
    const page = await visit('findings', 500);
    await press(page, ...'jjjjjjjjjjjj');
    const [row, top] = [await focusedText(page), await scrollOf(page)];
    expect(top).toBeGreaterThan(0);
    await press(page, 'Enter');
    expect(await focusedLabel(page)).toBe('Selected finding');
    expect(await selectedIndex(page)).toBe(12);
    await press(page, 'Escape');
    expect([await focusedText(page), await scrollOf(page)]).toEqual([row, top]);
  });
});

it('says that what an address names is gone, and selects nothing in its place', async () => {
  const page = await visit('rules');
  for (const [address, noun] of [
    ['rules?rule', 'rule'],
    ['traces?of', 'trace'],
    ['routes?route', 'entry point'],
    ['modules?module', 'module'],
    ['schema?entity', 'entity'],
  ]) {
    await page.goto(`${report}#${address}=removed`);
    await page.getByText(`This ${noun} is gone`).waitFor();
    expect(await selectedIndex(page)).toBe(-1);
    await press(page, '/', 'e');
    expect(await page.getByText('is gone').count()).toBe(0);
  }
});
