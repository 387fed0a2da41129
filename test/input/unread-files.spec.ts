import { scan } from '../../lib/engine/session';
import type { Report } from '../../lib/model/report';
import { createProject } from '../support/project';
import { SHOP } from './shop';
import { projectOf, scanSources } from './support';

const findingsOf = ({ diagnostics }: Report) =>
  diagnostics.map(({ rule, message }) => `${rule}: ${message}`);

const onlyAbout = (name: string) => [
  expect.stringContaining(`no-unloadable-files: ${name.split('/').at(-1)} is part of the app`),
];

it('the app has no finding while every file can be read', async () => {
  expect(findingsOf(await scanSources(SHOP))).toEqual([]);
});

describe.each(Object.entries(SHOP))('%s', (name, text) => {
  it.each([
    ['a syntax error', `${text}\nconst = ;`],
    ['nesting that is too deep', `${text}\nconst deep = ${'['.repeat(600)}${']'.repeat(600)};`],
  ])('with %s is an error, and nothing is blamed for its absence', async (_, broken) => {
    const report = await scanSources({ ...SHOP, [name]: broken });

    expect(report.warnings).toEqual([expect.stringContaining(`src/${name}`)]);
    expect(findingsOf(report)).toEqual(onlyAbout(name));
  });
});

it.each(['main.ts', 'store.module.ts', 'orders.service.ts'] as const)(
  '%s over 5 MB is an error, and nothing is blamed for its absence',
  async (name) => {
    const files = projectOf({ ...SHOP, [name]: `${SHOP[name]}\n//${'x'.repeat(5_300_000)}` });
    const { report } = await scan({ directory: createProject(files, { installed: false }) });

    expect(report.warnings).toEqual([expect.stringMatching(`src/${name}.*5 MB`)]);
    expect([...findingsOf(report), ...report.ruleErrors]).toEqual(onlyAbout(name));
  },
);
