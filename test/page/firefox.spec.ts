import * as fs from 'node:fs';
import * as path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Browser, KeyInput, Page } from 'puppeteer-core';
import { buildClinic, startClinic, writeReport } from './running';

const onPath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .flatMap((folder) => ['firefox-esr', 'firefox'].map((name) => path.join(folder, name)));
const executablePath = process.env.FIREFOX_PATH ?? onPath.find((file) => fs.existsSync(file));
if (!executablePath) console.warn('Firefox is not tested: install it, or set FIREFOX_PATH.');

const PREFERENCES = {
  // Puppeteer loosens this, and a user's Firefox does not.
  'security.fileuri.strict_origin_policy': true,
  // No background networking. The pages are files or on 127.0.0.1, so no name needs looking up.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
};

const CONTROL = process.platform === 'darwin' ? 'Meta' : 'Control';

const RULE = `export const rule = {
meta: { id: 'classes', category: 'architecture', severity: 'info', description: 'd', help: 'h' },
check({ sourceFile, filePath, report }) {
for (const one of sourceFile.getClasses()) report({ filePath, line: 1, column: 1, help: 'h', message: 'Saw ' + one.getName() });
} };`;

(executablePath ? describe : describe.skip)('in Firefox', () => {
  let browser: Browser;
  let page: Page;
  let problems: string[];
  let directory: string;
  let report: string;

  beforeAll(async () => {
    directory = buildClinic();
    report = await writeReport(directory);
    // Playwright drives only its own build of Firefox. Puppeteer speaks WebDriver BiDi to any.
    const { launch } = require('puppeteer-core');
    browser = await launch({
      browser: 'firefox',
      executablePath,
      extraPrefsFirefox: PREFERENCES,
      defaultViewport: { width: 1400, height: 700 },
      timeout: 60_000,
    });
  });
  afterAll(() => browser?.close());

  beforeEach(async () => {
    problems = [];
    page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(String(error)));
  });
  afterEach(async () => {
    await page.close();
    if (problems.length > 0) throw new Error(`The page logged errors:\n${problems.join('\n')}`);
  });

  async function press(...keys: KeyInput[]) {
    for (const key of keys) await page.keyboard.press(key);
  }

  async function pressWithControl(key: KeyInput) {
    await page.keyboard.down(CONTROL);
    await press(key);
    await page.keyboard.up(CONTROL);
  }

  /** Polls from outside, because the live page's policy forbids the `eval` of `waitForFunction`. */
  async function shown(part: string) {
    let text = '';
    for (const end = Date.now() + 60_000; Date.now() < end; await setTimeout(100)) {
      text = (await page.evaluate('document.body.innerText')) as string;
      if (text.includes(part)) return text;
    }
    throw new Error(`The page does not show "${part}":\n${text}`);
  }

  it('the offline file shows every tab, and follows the keys and Back', async () => {
    await page.goto(report);
    await shown('Fix first');
    for (const [key, part] of [
      ['3', 'PatientsModule'],
      ['4', '/api/v1/patients/me'],
      ['5', 'Visit'],
      ['6', 'rules ran'],
      ['8', 'PatientsController.findOne'],
      ['9', 'VAULT'],
      ['2', 'REMEDY'],
    ] as const) {
      await press(key);
      await shown(part);
    }

    await press('/', 'z', 'z', 'Escape');
    await shown('No finding matches');
    await page.evaluate('history.back()');
    await shown('REMEDY');
    await press('j', 'Enter');
    expect(await page.evaluate('document.activeElement.ariaLabel')).toBe('Selected finding');
    expect(await page.evaluate('location.hash')).toMatch(/^#findings\?finding=\w+$/);

    await press('3');
    await page.evaluate(`document.querySelector('.graph > svg').focus()`);
    await press('Tab');
    expect(await page.evaluate('document.activeElement.ariaLabel')).toBe('Zoom in');
  });

  it.each(['offline', 'live'])(
    'the %s Lab runs a rule, and gives the line of a typed error',
    async (kind) => {
      const live = kind === 'live' && (await startClinic(directory));
      await page.goto(`${live ? `http://127.0.0.1:${live.port}/__doctor` : report}#lab`);
      await page.locator('main >>> [role=textbox][aria-label=Rule]').click();
      await pressWithControl('a');
      await press('Backspace');
      await page.evaluate(`document.execCommand('insertText', false, ${JSON.stringify(RULE)})`);
      await pressWithControl('Enter');
      await shown('Saw PatientsService');

      await page.keyboard.type("\nthrow Error('typed');");
      await pressWithControl('Enter');
      expect(await shown('could not be loaded')).toContain('rule.ts:6: typed');
    },
  );
});
