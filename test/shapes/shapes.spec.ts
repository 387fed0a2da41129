import * as path from 'node:path';
import { ConfigModule } from '@nestjs/config';
import { Test } from '@nestjs/testing';
import { scan } from '../../lib/engine/session';
import type { AppModel } from '../../lib/model/app-model';
import type { Report } from '../../lib/model/report';
import { readContainer } from '../../lib/runtime/read-container';
import { scanModule } from '../../lib/runtime/scan-module';
import { disagreements } from '../support/agreement';
import { run, succeed } from '../support/process';
import { buildApp } from '../support/witnesses';
import { EXPORT, LIBRARY, PRICES, SHAPES } from './shapes';

/** These apps have no authentication, so the advice to guard their routes is right. */
const overrides = { rules: { 'security/require-guards-on-endpoints': false } };

const RUN = `const { DoctorService } = require('nestjs-doctor-module');
require('./dist/main').bootstrap().then(async ({ apps, price }) => {
  const reports = await Promise.all(apps.map((app) => app.get(DoctorService).getReport()));
  for (const app of apps) await app.close();
  console.log(JSON.stringify({ price, reports }));
});`;
const RUNS = ['node', 'run.js'];
const TESTING = { NODE_ENV: 'test' };

function build(files: Record<string, string>, { isBroken = false } = {}) {
  const all = { ...files, 'prices.module.ts': isBroken ? PRICES.replace(EXPORT, '') : PRICES };
  const app = buildApp({
    'run.js': RUN,
    'nestjs-doctor.config.json': JSON.stringify(overrides),
    ...Object.fromEntries(
      Object.entries(all).map(([name, text]) => [path.join('src', name), text]),
    ),
  });
  const judge = async (container?: AppModel) =>
    (await scan({ directory: app.directory, container, cache: false })).report;
  return { ...app, judge };
}

const troubles = ({ diagnostics, warnings, ruleErrors }: Report) => [
  ...diagnostics.map(({ rule, message }) => `${rule}: ${message}`),
  ...warnings,
  ...ruleErrors,
];

/** The classes for which `PriceService` is reported as not exported. */
const unresolved = ({ diagnostics }: Report) =>
  diagnostics
    .filter(({ message }) => message.startsWith('PriceService is provided by PricesModule but not'))
    .flatMap(({ message }) => message.replace(/.* into |\..*/g, '').split(' and '))
    .sort();

const handlersOf = ({ handlers }: AppModel) =>
  handlers.map(({ kind, method }) => `${kind} ${method}`);

describe.each(Object.entries(SHAPES))('%s', (_, { files, consumers, handlers }) => {
  it('works, and gets no finding from the source, a scanned container or DoctorModule', async () => {
    const app = build(files);
    const main = app.apps.find(({ name }) => name === 'AppModule')!;
    const scanned = await scanModule(app.rootModule());

    expect(troubles(await app.judge())).toEqual([]);
    expect(troubles(await app.judge(scanned))).toEqual([]);
    expect(disagreements(main, scanned, app.codebase)).toEqual([]);
    expect(handlersOf(main)).toEqual(handlers);
    expect(handlersOf(scanned)).toEqual(handlers);

    const output = await succeed(app.directory, RUNS, TESTING);
    const { price, reports } = JSON.parse(output);
    expect(price).toBe(42);
    expect(reports[0].witnesses).toEqual(['source', 'container']);
    expect(reports.flatMap(troubles)).toEqual([]);
  });

  it('has a missing export found, with and without a container', async () => {
    const app = build(files, { isBroken: true });

    expect((await run(app.directory, RUNS, TESTING)).output).toContain(
      "can't resolve dependencies",
    );
    expect(unresolved(await app.judge())).toEqual(consumers);
    expect(unresolved(await app.judge(await scanModule(app.rootModule())))).toEqual(consumers);
  });
});

describe('a library with no entry file', () => {
  const host = (library: ReturnType<typeof build>) =>
    Test.createTestingModule({
      imports: [
        ConfigModule.forRoot({ isGlobal: true }),
        library.load('index').BillingModule.register(2),
      ],
    }).compile();

  it('works in a host, and gets no finding', async () => {
    const library = build(LIBRARY);
    const module = await host(library);

    expect(module.get(library.load('index').Billing).total()).toBe(84);
    expect(troubles(await library.judge())).toEqual([]);
    expect(troubles(await library.judge(readContainer(module)))).toEqual([]);
  });

  it('has a missing export found, which is not fatal without a host', async () => {
    const library = build(LIBRARY, { isBroken: true });
    const report = await library.judge();

    await expect(host(library)).rejects.toThrow(/can't resolve dependencies/);
    expect(unresolved(report)).toEqual(['Job']);
    expect(report.diagnostics.filter(({ fatal }) => fatal)).toEqual([]);
  });
});
