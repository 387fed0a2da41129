import { open, openTab, seriousViolations, textOf } from './browser';
import { MARKUP } from './clinic';
import { buildClinic, startClinic, writeReport } from './running';

const TABS = [
  'Overview',
  'Findings',
  'Modules',
  'Routes',
  'Schema',
  'Rules',
  'Rule Lab',
  'Traces',
  'Variables',
];

let directory: string;
let report: string;
beforeAll(async () => {
  directory = buildClinic();
  report = await writeReport(directory);
});

const link = (page, name) => page.getByRole('link', { name, exact: true });

// Both are one bundle, so each takes one theme and width.
it.each([
  ['live', 'light', 1400],
  ['offline', 'dark', 400],
])(
  'the %s page shows every tab, accessible in the %s theme at %i px',
  async (kind, theme, width) => {
    const isLive = kind === 'live';
    const page = await open(isLive ? (await startClinic(directory)).page : report, {
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    await textOf(page, 'Overview', 'Fix first');
    await page.setViewportSize({ width, height: 800 });
    await page.getByLabel('Theme').selectOption(theme);
    for (const tab of TABS) {
      const { x, width: length } = (await page
        .getByRole('navigation')
        .getByRole('link', { name: tab })
        .boundingBox())!;
      expect([tab, x + length <= width]).toEqual([tab, true]);
    }
    for (const tab of TABS) {
      await openTab(page, tab);
      expect([tab, await seriousViolations(page)]).toEqual([tab, []]);
      expect([tab, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([
        tab,
        width,
      ]);
    }

    await page.setViewportSize({ width: 1400, height: 900 });
    await openTab(page, 'Overview');
    await expectOverview(page, isLive);
    await expectFindings(page);
    await expectModules(page);
    await expectRoutes(page);
    await expectSchema(page);
    await expectGraphKeys(page);
    if (isLive) await expectBoot(page);
  },
);

async function expectOverview(page, isLive: boolean) {
  const text = await textOf(page, 'Overview', 'Fix first');
  expect(text).toMatch(/^\d+ defects? /);
  expect(text).toContain(isLive ? 'The app boots.' : 'Nothing was found that stops the app');
  expect(text).toContain(isLive ? 'The container heard' : 'The container not heard');
  expect(text).toMatch(/costs the most points.*correctness\/no-shadowed-routes 1 finding −\d/);
}

async function expectFindings(page) {
  await link(page, 'correctness/no-shadowed-routes').click();
  const detail = await textOf(page, 'Selected finding', 'never runs');
  expect(detail).toMatch(
    /src\/patients\.ts:23 .*@Get\('me'\).* RELATED ?1 src\/patients\.ts:18 .* REMEDY /,
  );
  expect(await link(page, 'src/patients.ts:23').getAttribute('href')).toBe(
    `vscode://file${directory}/src/patients.ts:23:3`,
  );
  await link(page, 'correctness/no-shadowed-routes').click();
  expect(await textOf(page, 'Selected rule', 'Bad')).toMatch(/BAD .*@Get.* GOOD /);

  await openTab(page, 'Findings');
  await link(page, 'Clear filters').click();
  await page.getByLabel('Severity').selectOption('error');
  await page.getByLabel('Category').selectOption('security');
  await page.getByLabel('File').selectOption('src/patients.ts');
  await page.getByLabel('Search findings').fill('key');
  await page.reload();
  const frame = await textOf(page, 'Selected finding', 'no-hardcoded-secrets');
  expect(await page.locator('a[data-row]').count()).toBe(1);
  expect(page.url()).toMatch(/#findings\?severity=error&category=security&file=.*&q=key$/);
  expect(frame).toContain(MARKUP);
  expect(await page.locator('img').count()).toBe(0);
}

async function expectModules(page) {
  await openTab(page, 'Modules');
  const side = 'Modules and providers';
  expect(await textOf(page, side, 'Import cycles')).toMatch(/(\w+Module) → \w+Module → \1/);
  expect(await page.locator('.edges .cycle').count()).toBe(2);
  const faulty = page.locator('.node.error', { hasText: 'PatientsModule' });
  expect(await faulty.textContent()).toMatch(/PatientsModule: \d defects?/);
  expect(await page.locator('.node.library').count()).toBe(0);
  await page.getByLabel('Library modules').check();
  await page.locator('.node.library', { hasText: 'ConfigModule' }).waitFor();
  await page.getByRole('button', { name: 'Copy as Mermaid' }).click();
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  expect(await page.evaluate('navigator.clipboard.readText()')).toMatch(
    /^flowchart LR\n.*\["AppModule"\].* -\.->\|cycle\| /s,
  );

  await faulty.click();
  await link(page, 'PatientsService').click();
  const provider = await textOf(page, side, 'Scope');
  expect(provider).toContain('Because it injects VisitLog, which declares Scope.REQUEST.');
  expect(provider).toMatch(/VisitLog from VisitsModule INJECTED BY ?1 PatientsController/);
  expect(await seriousViolations(page)).toEqual([]);
  await page.getByLabel('Search modules').fill('onerror');
  expect(await textOf(page, side, 'onerror')).toContain(MARKUP);
}

async function expectRoutes(page) {
  await openTab(page, 'Routes');
  expect(await textOf(page, 'Entry points', 'shadowed')).toMatch(
    /1 GET \/api\/v1\/patients\/:id .* 2 GET \/api\/v1\/patients\/me shadowed .* 3 POST /,
  );
  await page.getByLabel('URL').fill('http://localhost:3000/api/v1/patients/me?x=1');
  await page.getByText('PatientsController.findOne() answers').waitFor();
  expect(await textOf(page, 'Selected route', 'findOne')).toMatch(
    /helmet.*TraceMiddleware.*StaffGuard.*OwnerGuard.*AuditInterceptor.*ParseIntPipe.*findOne.*RangeFilter/,
  );
  await page.getByLabel('Method').selectOption('DELETE');
  await page.getByRole('heading', { name: /No (known )?controller answers/ }).waitFor();
}

async function expectSchema(page) {
  await openTab(page, 'Schema');
  expect(await page.locator('.edges > path').count()).toBe(1);
  await link(page.getByRole('region', { name: 'Entities' }), 'Visit').click();
  expect(await textOf(page, 'Entities', 'table visits')).toContain('patient → Patient many-to-one');
}

async function expectGraphKeys(page) {
  const transform = () => page.locator('.drawing').getAttribute('transform');
  const graph = page.getByRole('group', { name: 'Entity diagram' });
  await graph.press('0');
  const fitted = await transform();
  await graph.press('ArrowLeft');
  await graph.press('+');
  expect(await transform()).not.toBe(fitted);
  await graph.press('0');
  expect(await transform()).toBe(fitted);
  await graph.press('Escape');
}

async function expectBoot(page) {
  await page.keyboard.press('0');
  await textOf(page, 'Boot', 'Boot took');
  await page.getByLabel('Steps under').press('Space');
  await page.keyboard.press('j');
  expect(await page.locator('tbody tr:focus-within').count()).toBe(1);
}
