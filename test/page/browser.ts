import * as fs from 'node:fs';
import * as path from 'node:path';
import type { AxeResults } from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:/Program Files/Google/Chrome/Application/chrome.exe',
  'C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe',
];

function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  const candidates = [
    process.env.CHROME_PATH,
    chromium.executablePath(),
    ...onPath,
    ...USUAL_PLACES,
  ];
  const found = candidates.find((file) => file && fs.existsSync(file));
  if (found) return found;
  throw new Error(
    'The page tests need Chromium. Run "npx playwright-core install --with-deps chromium", ' +
      'or set CHROME_PATH to an installed Chrome.',
  );
}

let browser: Promise<Browser> | undefined;
let problems: string[] = [];

// Import this file before ./running: its hook then closes the pages before the apps are stopped.
afterEach(async () => {
  for (const context of (await browser)?.contexts() ?? []) await context.close();
  const seen = problems;
  problems = [];
  if (seen.length > 0) throw new Error(`The page logged errors:\n${seen.join('\n')}`);
});

afterAll(async () => (await browser)?.close());

/** Opens a page. A console error fails the test, unless it matches `expected`. */
export async function open(
  url: string,
  { expected, ...options }: BrowserContextOptions & { expected?: RegExp } = {},
) {
  browser ??= chromium.launch({ executablePath: findChromium() });
  const context = await (
    await browser
  ).newContext({ viewport: { width: 1400, height: 900 }, ...options });
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  const note = (text: string) => expected?.test(text) || problems.push(text);
  page.on('console', (message) => message.type() === 'error' && note(message.text()));
  page.on('pageerror', (error) => note(error.message));
  page.on('dialog', (dialog) => note(`A dialog opened: ${dialog.message()}`));
  await page.goto(url);
  return page;
}

export async function openTab(page: Page, title: string) {
  await page.getByRole('navigation').getByRole('link', { name: title }).click();
  await page.getByRole('heading', { level: 1, name: title }).waitFor({ state: 'attached' });
  if (title === 'Rule Lab') await page.getByRole('textbox', { name: 'Rule' }).waitFor();
}

/** Waits for `part` to show in the region, and gives all of its text on one line. */
export async function textOf(page: Page, region: string, part: string | RegExp) {
  const pane = page.getByRole('region', { name: region, exact: true }).filter({ hasText: part });
  return (await pane.innerText()).replace(/\s+/g, ' ');
}

export async function runRule(page: Page, rule: string, awaited: string | RegExp) {
  await typeInto(page, 'Rule', rule);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  return textOf(page, 'Results', awaited);
}

export async function typeInto(page: Page, editor: string, text: string) {
  await page.getByRole('textbox', { name: editor }).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

export async function seriousViolations(page: Page) {
  await page.evaluate(fs.readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate<AxeResults>(
    'axe.run({ resultTypes: ["violations"] })',
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
}
