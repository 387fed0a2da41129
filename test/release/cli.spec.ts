import * as fs from 'node:fs';
import * as path from 'node:path';
import { doctor } from '../cli/support';
import { createExamples, createShop, fieldsOf, names, readPinned } from './support';

const shop = createShop();
fs.writeFileSync(path.join(shop, '.env'), '');
const examples = createExamples();
fs.writeFileSync(
  path.join(examples, 'nestjs-doctor.baseline.json'),
  readPinned('examples.baseline.json'),
);

const [shopReport, examplesReport] = [shop, examples].map((directory) =>
  JSON.parse(doctor(directory, '--json --no-cache').stdout),
);
const shopFindings = (rule: string) =>
  shopReport.diagnostics.filter((found) => found.rule === rule);

describe('flags', () => {
  // Flags are checked before --version answers, and nothing else is done.
  it.each([
    '--container --env-file .env --project api --config c.json --watch --no-cache --verbose --json',
    '--json-compact --score --output out --report --graph --min-score 1 --update-baseline --base main',
    '--staged --changed-files-from list --fix --dry-run --list-rules --explain no-eval --init --force',
    '--no-telemetry --timings --sources -v',
    '--format console --format json --format sarif --format gitlab --format markdown --format github',
    '--blocking none --blocking warning --blocking error',
    '--scope full --scope files --scope lines --scope changed',
    '--help -h',
  ])('accepts %s', (flags) => {
    expect(doctor(shop, `${flags} --version`)).toMatchObject({ status: 0 });
  });

  it.each(['--formats', '--format pdf'])('refuses %s in the same place', (flags) => {
    expect(doctor(shop, `${flags} --version`)).toMatchObject({ status: 2 });
  });
});

it('keeps each rule id and its default severity', () => {
  const rules = require('../..').getRules();
  expect(Object.fromEntries(rules.map(({ meta }) => [meta.id, meta.severity]))).toMatchObject(
    names.rules,
  );
});

it('keeps each field of the JSON report, and its type', () => {
  const lost = (fields: string[], report: object) =>
    fields.filter((field) => !fieldsOf(report).includes(field));
  expect(lost(names.reportFields, shopReport)).toEqual([]);
  expect(lost(names.monorepoFields, examplesReport)).toEqual([]);
});

describe('a config for the release', () => {
  it('loads without a warning', () => {
    expect([...shopReport.warnings, ...shopReport.ruleErrors]).toEqual([]);
  });

  it('silences and adjusts what it names', () => {
    const silenced = [
      'architecture/no-manual-instantiation',
      'correctness/no-async-without-await',
      'correctness/prefer-readonly-injection',
      'performance/no-sync-io',
      'security/no-eval',
      'security/no-exposed-env-vars',
    ];
    expect(silenced.flatMap(shopFindings)).toEqual([]);
    expect(shopFindings('security/no-weak-crypto')).toMatchObject([
      { severity: 'error', surfaces: ['cli', 'score'] },
    ]);
  });

  it.each([
    ['no-console', ['console.log in remove']],
    ['known-env', ['shop does not know SHARD']],
    ['declarations', ['["new",null,null,"keyword","remove+hashPassword+total",0,1,4]']],
    ['routes', ['["/orders/:id","OrdersModule","OrdersController","OrdersService","default",0]']],
    ['file-check', ['OrdersService, guarded: false', 'OrdersController, guarded: false']],
    ['project-check', ['OrdersModule: OrdersService, 3']],
  ])('runs the custom rule %s', (id, messages) => {
    expect(shopFindings(`custom/${id}`).map(({ message }) => message)).toEqual(messages);
  });
});

describe('fingerprints', () => {
  const unmatched = (entries, { diagnostics }) =>
    entries.filter(
      ({ fingerprint }) =>
        !diagnostics.some((found) => found.fingerprint === fingerprint && found.baselined),
    );

  it("match an app's baseline", () => {
    const { findings } = JSON.parse(readPinned('app/nestjs-doctor.baseline.json'));
    expect(unmatched(findings, shopReport)).toEqual([]);
  });

  it("match a monorepo's baseline, for the example of each rule", () => {
    const { findings } = JSON.parse(readPinned('examples.baseline.json'));
    // What other rules say of an example may be corrected.
    const own = findings.filter(({ rule, project }) => path.basename(rule) === project);
    expect(own).toHaveLength(74);
    expect(unmatched(own, examplesReport)).toEqual([]);
  });

  it('stay the same for fatal findings, which code scanning tracks by them', () => {
    const found = examplesReport.diagnostics.map(({ fingerprint, rule }) => [fingerprint, rule]);
    expect(Object.fromEntries(found)).toMatchObject(names.fatalFingerprints);
  });
});
