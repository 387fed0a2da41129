import * as fs from 'node:fs';
import * as path from 'node:path';
import fc from 'fast-check';
import { explainRule, listRules } from '../../lib/engine/rule/catalog';
import { createSession } from '../../lib/engine/session';
import { ruleFile } from '../engine/support';
import { exampleOf } from '../support/markdown';
import { writeFiles } from '../support/project';
import {
  appModule,
  cacheOf,
  cold,
  mail,
  orders,
  outcomeOf,
  packsIn,
  relinks,
  SHOP,
  shop,
  tsconfig,
} from './support';

const linesOf = ({ report }, rule: string) =>
  report.diagnostics
    .filter((one) => one.rule === rule)
    .map(({ filePath, line }) => `${path.basename(filePath)}:${line}`);

/** Aborts itself when the scan looks at it for the given time, wherever that is. */
function abortingAt(step: number) {
  const controller = new AbortController();
  controller.signal.throwIfAborted = () => {
    if (step-- === 0) controller.abort(new Error('Cancelled.'));
    AbortSignal.prototype.throwIfAborted.call(controller.signal);
  };
  return controller.signal;
}

async function started(files = {}) {
  const directory = shop(files);
  const session = createSession({ directory, cache: false });
  return { directory, session, first: await session.scan() };
}

it('never changes a diagnosis that it has handed out', async () => {
  const { directory, session, first } = await started();
  const before = JSON.stringify(first);
  for (const [name, text] of Object.entries(SHOP)) {
    if (name.endsWith('.ts')) session.setDocument(`${directory}/${name}`, `\n\n${text}`);
  }

  let second;
  expect(await relinks(async () => (second = await session.scan()))).toBe(false);

  expect(second.apps[0].routes[0].at.line).toBe(first.apps[0].routes[0].at.line + 2);
  expect(JSON.stringify(first)).toBe(before);
});

it("leaves a diagnosis as it was when the code of any rule's example moves", async () => {
  for (const { id } of listRules()) {
    const files = { ...SHOP, ...exampleOf(explainRule(id), 'Bad') };
    const { directory, session, first } = await started(files);
    const before = JSON.stringify(first);
    for (const [name, text] of Object.entries(files)) {
      if (name.endsWith('.ts')) session.setDocument(`${directory}/${name}`, `\n${text}`);
    }
    await session.scan();
    expect([id, JSON.stringify(first)]).toEqual([id, before]);
  }
});

it('takes an unsaved edit, and its closing, without linking again', async () => {
  const { directory, session } = await started();
  const file = `${directory}/src/mail.ts`;
  const evals = async () => linesOf(await session.scan({ changedFiles: [] }), 'security/no-eval');

  const relinked = await relinks(async () => {
    session.setDocument(file, mail('\n\neval(text);'));
    expect(await evals()).toEqual(['mail.ts:7']);
    session.closeDocument(file);
    expect(await evals()).toEqual(['mail.ts:5']);
  });

  expect(relinked).toBe(false);
});

it('scans a new file in a new folder, and writes neither it nor the cache', async () => {
  const directory = shop();
  const session = createSession({ directory });
  session.setDocument(`${directory}/src/new/job.ts`, 'eval(process.argv[2]);');

  expect(linesOf(await session.scan(), 'security/no-eval')).toEqual(['mail.ts:5', 'job.ts:1']);
  expect(fs.existsSync(`${directory}/src/new`)).toBe(false);
  expect(packsIn(cacheOf(directory))).toEqual([]);
});

it('lets an event cancel a running scan, and keeps what that scan got done', async () => {
  const slow = ruleFile(
    `compilerVisitors: { SourceFile(_, { filePath }) {
      require('node:fs').appendFileSync(__dirname + '/visited', filePath + '\\n');
      for (const end = Date.now() + 15; Date.now() < end; );
    } }`,
  );
  const directory = shop({
    'nestjs-doctor.config.json': '{ "customRulesDir": ".rules" }',
    '.rules/slow.ts': slow,
  });
  const session = createSession({ directory, cache: false });
  const visited = () => fs.readFileSync(`${directory}/.rules/visited`, 'utf8').trim().split('\n');
  const controller = new AbortController();
  setImmediate(() => controller.abort(new Error('A newer edit.')));

  await expect(session.scan({ signal: controller.signal })).rejects.toThrow('A newer edit.');
  expect(visited()).toHaveLength(1);
  const { files } = await session.scan();
  expect(visited()).toEqual(files);
});

it('stays on the fast path after a cancelled edit', async () => {
  const { directory, session } = await started();
  const expected = await cold({ directory });
  const relinked = await relinks(async () => {
    session.setDocument(`${directory}/src/mail.ts`, mail('\neval(text);'));
    await expect(session.scan({ signal: abortingAt(10) })).rejects.toThrow('Cancelled.');
    session.closeDocument(`${directory}/src/mail.ts`);
    expect(await outcomeOf(session.scan({ changedFiles: [] }))).toEqual(expected);
  });
  expect(relinked).toBe(false);
});

it('renews a line number that a finding quotes from another file', async () => {
  const module = (gap: string) => `import { Module } from '@nestjs/common';
import { Orders } from './orders';${gap}
@Module({ controllers: [Orders], providers: [] })
export class AppModule {}`;
  const { directory, session, first } = await started({ 'src/app.module.ts': module('') });
  expect(JSON.stringify(first.report)).toContain('app.module.ts:3');
  writeFiles(directory, { 'src/app.module.ts': module('\n') });
  expect(await outcomeOf(session.scan())).toEqual(await cold({ directory }));
});

it('equals a cold scan of the same texts, after any edits, saves and cancellations', async () => {
  const texts = {
    'src/mail.ts': [
      mail(),
      mail('\n\nreturn;'),
      mail('eval(text);'),
      `\n${mail('eval(text);')}`,
      'class {{',
    ],
    'src/mail/index.ts': [mail(), 'eval(process.argv[2]);'],
    'src/orders.ts': [orders(':id'), `\n${orders(':id')}`, `\n\n${orders(':id')}`, orders('all')],
    'src/app.module.ts': [appModule('Mail'), appModule(''), `\n${appModule('')}`],
    'src/mocks/prefix.ts': ["export const PREFIX = 'orders';", "export const PREFIX = 'basket';"],
    'tsconfig.json': [tsconfig(), tsconfig({ emitDecoratorMetadata: false })],
    'nestjs-doctor.config.json': ['{}', '{ "exclude": ["src/mail.ts"] }', '{'],
  };
  const step = fc.record({
    edit: fc.constantFrom(
      ...Object.entries(texts).flatMap(([name, all]) => all.map((text) => ({ name, text }))),
    ),
    action: fc.constantFrom('type', 'type', 'type', 'close', 'save'),
    // Before it starts, among the files, among the rules, or never.
    cancelAt: fc.constantFrom(0, 2, 4, 20, 50, undefined, undefined, undefined, undefined),
  });

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 14, maxLength: 14 }), async (steps) => {
      const { directory, session } = await started();
      const [saved, open] = [{ ...SHOP }, {}];
      for (const {
        edit: { name, text },
        action,
        cancelAt,
      } of steps) {
        const file = `${directory}/${name}`;
        if (action === 'type') session.setDocument(file, (open[name] = text));
        else if (action === 'save') writeFiles(directory, { [name]: (saved[name] = text) });
        else {
          session.closeDocument(file);
          delete open[name];
        }
        const signal = cancelAt === undefined ? undefined : abortingAt(cancelAt);
        const changedFiles = action === 'save' ? [file] : [];
        const outcome = await outcomeOf(session.scan({ changedFiles, signal }));
        if (signal?.aborted && outcome.refusal === 'Cancelled.') continue;
        const twin = shop({ ...saved, ...open });
        const expected = JSON.stringify(await cold({ directory: twin })).replaceAll(
          twin,
          directory,
        );
        expect(outcome).toEqual(JSON.parse(expected));
      }
    }),
    { seed: 11, numRuns: 15 },
  );
});
