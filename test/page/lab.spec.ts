import { once } from 'node:events';
import * as fs from 'node:fs';
import * as http from 'node:http';
import * as path from 'node:path';
import { EXAMPLES } from '../../lib/page/ui/lab/examples';

import { createProject, packageRoot, writeFiles } from '../support/project';
import { open, openTab, runRule, seriousViolations, textOf, typeInto } from './browser';
import { clinic } from './clinic';
import { buildClinic, scanWithCli, startClinic, writeReport } from './running';

const ruleWith = (id: string, body: string) => `
import { SyntaxKind } from 'ts-morph';
export const rule = {
  meta: { id: '${id}', category: 'architecture', severity: 'info', description: 'A test.', help: 'None.' },
  ${body}
};`;

// It needs the type checker, and tsconfig's paths to follow the import in src/unused.ts.
const TYPED_RULE = ruleWith(
  'typed',
  `check({ sourceFile, filePath, report }) {
    if (filePath.includes('/checks/')) report({ filePath, line: 1, column: 1, help: 'None.', message: 'Not the app.' });
    for (const name of sourceFile.getDescendantsOfKind(SyntaxKind.Identifier)) {
      if (name.getText() !== 'VisitsModule') continue;
      const home = name.getType().getSymbol()?.getDeclarations()[0].getSourceFile().getBaseName();
      const line = name.getStartLineNumber();
      report({ filePath, line, column: 1, help: 'None.', message: 'Line ' + line + ' means ' + home + '.' });
    }
  }`,
);

const editorOf = (page) => page.getByRole('textbox', { name: 'Rule' });

let directory: string;
let report: string;
beforeAll(async () => {
  directory = buildClinic();
  report = await writeReport(directory);
});

describe.each(['live', 'offline'])('the %s Rule Lab', (kind) => {
  const address = async () => (kind === 'live' ? (await startClinic(directory)).page : report);

  it('finds what the downloaded rule finds from customRulesDir', async () => {
    const page = await open(await address());
    await textOf(page, 'Overview', 'Fix first');
    expect(page.workers()).toEqual([]);
    expect(await page.evaluate('typeof createLabEditor')).toBe('undefined');

    await openTab(page, 'Rule Lab');
    await page.getByLabel('Time limit').selectOption('120');
    const text = await runRule(page, TYPED_RULE, 'custom/typed');
    const shown = [...text.matchAll(/info (Line .*?\.) (src\S+)/g)].map(
      (match) => `${match[2]} ${match[1]}`,
    );
    expect(shown).toContain('src/unused.ts:5 Line 5 means visits.ts.');
    expect(await seriousViolations(page)).toEqual([]);

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download rule' }).click(),
    ]);
    expect(download.suggestedFilename()).toBe('typed.ts');
    const copy = createProject(clinic);
    const config = { customRulesDir: 'checks' };
    writeFiles(copy, {
      'checks/typed.ts': fs.readFileSync(await download.path()),
      'nestjs-doctor.config.json': JSON.stringify(config),
    });
    const { diagnostics } = await scanWithCli(copy);
    expect(diagnostics.filter(({ filePath }) => filePath?.includes('/checks/'))).toEqual([]);
    const found = diagnostics
      .filter(({ rule }) => rule === 'custom/typed')
      .map(({ filePath, line, message }) => `${path.relative(copy, filePath)}:${line} ${message}`);
    expect(shown.toSorted()).toEqual(found.toSorted());
  });

  it('shows errors, has no network, stops a loop, and goes on', async () => {
    let hits = 0;
    const server = http.createServer((_, response) => response.end(String(hits++))).unref();
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const target = `127.0.0.1:${(server.address() as { port: number }).port}`;
    const url = await address();
    const page = await open(`${url}#lab?on=snippet`, { expected: /Content Security Policy/ });

    expect(await runRule(page, 'export const = 1', 'could not be loaded')).toContain('rule.ts:1:');
    expect(
      await runRule(page, ruleWith('x', `check() { throw new Error('<b>no</b>'); }`), 'threw'),
    ).toMatch(/custom\/x threw: .*<b>no<\/b>/);

    const reaching = `async check({ filePath, report }) {
      const attempts = await Promise.allSettled([
        fetch('http://${target}/', { mode: 'no-cors' }),
        fetch('${url}'),
        (async () => importScripts('http://${target}/a.js'))(),
        eval('import("http://${target}/b.js")'),
        new Promise((resolve, reject) => Object.assign(new WebSocket('ws://${target}'), { onopen: resolve, onerror: reject })),
      ]);
      report({ filePath, line: 1, column: 1, help: 'None.', message: attempts.map((one) => one.status).join() });
    }`;
    expect(await runRule(page, ruleWith('net', reaching), 'custom/net')).toMatch(
      /info (rejected,?){5} /,
    );
    server.close();
    expect(hits).toBe(0);

    await page.getByLabel('Time limit').selectOption('5');
    expect(await runRule(page, ruleWith('loop', 'check() { for (;;); }'), 'stopped')).toContain(
      '5 seconds',
    );
    await page.getByLabel('Time limit').selectOption('120');
    await typeInto(page, 'Snippet', 'class A { host = process.env.HOST; port = process.env.PORT }');
    expect(await runRule(page, EXAMPLES.visitor.code, 'no-env-in-classes')).toContain(
      '2 findings in 1 file',
    );
  });
});

it('has examples that each find something, and says all that a run gave', async () => {
  const page = await open(`${report}#lab?on=snippet`);
  for (const { title, code } of Object.values(EXAMPLES)) {
    const [, id] = /id: '(.*)'/.exec(code);
    await page.getByLabel('Example').selectOption({ label: title });
    await editorOf(page).filter({ hasText: id }).press('ControlOrMeta+Enter');
    expect(await textOf(page, 'Results', id)).toMatch(/^1 finding in 1 file/);
  }
  await editorOf(page).press('x');
  await textOf(page, 'Results', 'Out of date: the rule has changed');

  await typeInto(
    page,
    'Snippet',
    `import { Controller, Post } from '@nestjs/common';\n@Controller('a') class A { @Post() add() {} }`,
  );
  expect(await runRule(page, EXAMPLES.app.code, 'guard-writes')).toMatch(
    /^The snippet starts no app.* 1 finding .*POST \/a has no guard.* Line 2 .* Add @UseGuards/,
  );
  const endless = `visitors: { ClassDeclaration(node, { report }) { for (;;) report(node, 'Again.'); } }`;
  expect(await runRule(page, ruleWith('endless', endless), 'custom/endless')).toContain(
    'rule.ts:5: The Lab takes at most 5000 reports.',
  );

  await page.getByLabel('Run on').selectOption('');
  await textOf(page, 'Results', 'Out of date: what it runs on has changed');
  const failing = 'check({ filePath }) {\n\n type Gone = 1;\n throw new Error(filePath); }';
  const failed = await runRule(page, ruleWith('failing', failing), 'custom/failing');
  expect(failed.match(/threw/g)).toHaveLength(1);
  expect(failed).toMatch(/threw: rule\.ts:8: .* and \d+ more\)/);
  await runRule(page, '\n\ntype Gone = 1;\nnull.x;', /could not be loaded: rule\.ts:4: /);

  const manual = fs.readFileSync(path.join(packageRoot, 'docs/custom-rules.md'), 'utf8');
  const [, knownEnv] = /known-env\.ts\n(.*?)```/s.exec(manual);
  expect(await runRule(page, knownEnv, 'custom/known-env')).toMatch(
    /^readText gave nothing for \.env\.example: .*VAULT is not in \.env\.example/,
  );
  const reading = `judge({ apps: [{ model }], environment, readText, report }) {
    readText(environment.root + '/package.json');
    const [first] = model.modules;
    report(first, { message: 'Read.', help: 'Mend it.', related: [{ at: model.at, note: 'started here' }] });
  }`;
  expect(await runRule(page, ruleWith('reading', reading), 'custom/reading')).toMatch(
    /^readText gave a part of package\.json: .* src\/main\.ts:8 started here Mend it\.$/,
  );
});

it('keeps the draft through fast keys, an example and a second tab', async () => {
  const { page: url } = await startClinic(directory);
  const page = await open(url);
  // As 0.1.0 stored it.
  const key = `nest-doctor:rule:${fs.realpathSync(directory)}`;
  await page.evaluate(`localStorage.setItem(${JSON.stringify(key)}, '// saved ${'x'.repeat(30)}')`);
  const shows = (tab, text) =>
    editorOf(tab)
      .filter({ hasText: new RegExp(`^${text}$`) })
      .waitFor();
  await openTab(page, 'Rule Lab');
  const second = await page.context().newPage();
  await second.goto(`${url}#lab`);
  await shows(second, '// saved x{30}');

  await editorOf(page).press('ControlOrMeta+End');
  await Promise.all(Array.from({ length: 30 }, () => page.keyboard.down('Backspace')));
  await page.keyboard.up('Backspace');
  await Promise.all([...'abcdef'].map((letter) => page.keyboard.down(letter)));
  await page.keyboard.type(' key by key');
  await shows(page, '// saved abcdef key by key');

  await shows(second, '// saved abcdef key by key');
  await editorOf(second).press('ControlOrMeta+End');
  await second.keyboard.press('!');
  await shows(page, '// saved abcdef key by key!');

  await page.getByLabel('Example').selectOption('app');
  await editorOf(page).filter({ hasText: 'guard-writes' }).press('z');
  await page.getByRole('button', { name: 'Restore example' }).click();
  await shows(page, 'import .*');
  await page.getByLabel('Example').selectOption('');
  await shows(page, '// saved abcdef key by key!');
  await page.reload();
  expect(await editorOf(page).innerText()).toBe('// saved abcdef key by key!');
});
