import { finding, reportOf } from '../../test/support/report';
import { failedGates } from '../engine/findings/gates';
import { formatBrief } from './brief';
import { formatConsole } from './console';
import { formatAnnotations } from './github';
import { buildCodeQuality } from './gitlab';
import { formatMarkdown } from './markdown';
import { newsOf } from './news';
import { buildSarif } from './sarif';
import { describeVerdict } from './sentences';

const taste = (changes = {}) =>
  finding({ rule: 'architecture/taste', impact: 'convention', message: 'Taste.', ...changes });
const risk = (changes = {}) =>
  finding({ rule: 'security/risk', impact: 'risk', message: 'Risky.', ...changes });
const unpiped = (subject) =>
  finding({
    severity: 'info',
    message: `${subject} is open.`,
    subject,
    cause: { message: 'No pipe.' },
  });
const unseen = {
  files: [{ filePath: '/app/a.ts', line: 1, column: 1, reason: '', reached: true }],
};

it.each([
  [
    [finding({ fatal: true })],
    { unseen },
    'will-not-boot',
    'The app will not boot: 1 fatal finding.',
  ],
  [[], { unseen }, 'incomplete', 'Incomplete: part of the app was not seen.'],
  [
    [finding()],
    { unseen },
    'incomplete',
    'Incomplete: part of the app was not seen. 1 defect found.',
  ],
  [[unpiped('a'), unpiped('b'), finding()], {}, 'defects', '2 defects found.'],
  [[finding({ baselined: true })], {}, 'defects', '1 defect found (all in the baseline).'],
  [[risk(), taste()], {}, 'no-defects', 'No defects found, but 1 risk.'],
  [[], { scope: { mode: 'changed' as const } }, 'no-defects', 'No defects found in what changed.'],
])('gives the verdict, case %#', (findings, changes, status, words) => {
  const report = reportOf(findings, changes);
  expect([report.verdict.status, describeVerdict(report)]).toEqual([status, words]);
});

it.each([formatConsole, formatMarkdown, formatBrief])(
  'says "no findings" only when the baseline hides none, case %#',
  (format) => {
    expect(String(format(reportOf([finding({ baselined: true })])))).toContain('no new findings');
    expect(String(format(reportOf([])))).toContain('no findings');
  },
);

describe('errors of taste, a risk, and a defect that is only info', () => {
  const report = reportOf([taste(), taste(), taste(), risk(), ...['a', 'b', 'c'].map(unpiped)]);
  const mentions = (output) =>
    JSON.stringify(output)
      .match(/1 defect found|No pipe|is open|Risky|architecture\/taste|3 matters|Score/g)
      .join();

  it.each([
    ['console', formatConsole(report), 'No pipe,Risky,architecture/taste,1 defect found'],
    ['Markdown', formatMarkdown(report), 'No pipe,Risky,architecture/taste'],
    ['log', formatBrief(report), 'No pipe,Risky,3 matters'],
    ['failed gate', formatBrief(report, { hasFailed: true }), 'No pipe,Risky,architecture/taste'],
  ])('come by impact, each once, in the %s', (_name, output, expected) => {
    expect(mentions(output)).toBe(`1 defect found,${expected},Score`);
  });

  it('are three annotations', () => {
    expect(mentions(formatAnnotations(report))).toBe('No pipe,Risky,architecture/taste');
  });

  it('stay single findings for code scanning', () => {
    const [run] = buildSarif(report, { rules: [], version: '1' })['runs'];
    expect(run.properties.verdict).toEqual({ status: 'defects', defects: 1, risks: 1 });
    expect(run.results.map(({ properties }) => properties.impact[0]).join('')).toBe('dddrccc');
    expect(mentions(buildCodeQuality(report))).toMatch(/^(is open,){3}Risky/);
  });

  it('leave nothing green', () => {
    expect(formatConsole(report, { color: true })).not.toContain('\u001b[32m');
    expect(formatConsole(reportOf([taste()]), { color: true })).toContain('\u001b[32mScore');
  });
});

it("lets no rule's risks crowd the others out of a log", () => {
  const crowd = [...Array.from({ length: 9 }, () => risk()), risk({ rule: 'security/other' })];
  expect(formatBrief(reportOf(crowd)).join()).toMatch(/security\/risk.*security\/other.*8 more/);
});

it('names the preset only when conventions alone fail a run without one', () => {
  const hints = (findings, changes = {}, minScore = 0) =>
    /--preset/.test(
      failedGates(reportOf(findings, changes), { blocking: 'error', minScore }).join(),
    );
  expect(hints([taste(), risk({ severity: 'warning' })])).toBe(true);
  expect(hints([taste(), risk()])).toBe(false);
  expect(hints([taste()], { preset: 'recommended' })).toBe(false);
  expect(hints([taste()], {}, 100)).toBe(false);
  expect(hints([])).toBe(false);
});

describe('a later report of a watch', () => {
  const [old, mended, fatal] = [
    risk(),
    finding({ message: 'Mended.' }),
    finding({ fatal: true, message: 'Down.' }),
  ];

  it('lists what is new, fixed or fatal', () => {
    const report = reportOf([old, fatal, finding({ message: 'Fresh.' }), taste()]);
    const news = newsOf(report, [old, mended, fatal]);
    expect(formatBrief(report, { news }).join('\n')).toMatch(
      /Down[^]*new error .*Fresh[^]*1 new matter[^]*fixed {2}Mended/,
    );
    expect(formatConsole(report, { news })).toMatch(/Down[^]*Fresh[^]*fixed {2}Mended/);
    expect(formatConsole(report, { news }) + formatBrief(report, { news })).not.toContain('Risky');
  });

  it('takes what a half-typed file hides neither for fixed, nor later for new', () => {
    const hidden = newsOf(reportOf([], { unseen }), [old]);
    expect(hidden.fixed).toEqual([]);
    expect(newsOf(reportOf([old]), hidden.known).added).toEqual([]);
  });
});
