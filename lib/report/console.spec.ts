import { finding, reportOf, WITHOUT_FILE } from '../../test/support/report';
import { summarize } from '../model/score';
import { formatBrief } from './brief';
import { formatConsole } from './console';

const warning = (changes = {}) =>
  finding({ severity: 'warning', impact: 'risk', message: 'Dubious.', ...changes });

describe('the console report', () => {
  it('gives the fact, the place, the remedy and the score', () => {
    const related = [
      { filePath: '/app/src/users.controller.ts', line: 12, column: 3, note: 'matched here first' },
    ];
    expect(formatConsole(reportOf([finding({ related })]))).toBe(
      `shop  NestJS 11.0.1, express, 4 modules
1 defect found.

Defects: the code does not do what it says

error  correctness/no-shadowed-routes
GET /users/me never runs.

  src/users.controller.ts:18:3
  > 18 |   @Get('me')
       |   ^^^^^^^^^^
  src/users.controller.ts:12:3  matched here first

Move findMe() above findOne().

1 defect found.
Score 98/100 (Excellent)  1 error
Read the source (20 files) in 412 ms.
--explain <rule> gives a rule's reasons.`,
    );
  });

  it('puts fatal findings first, then defects, then risks, between the verdict', () => {
    const text = formatConsole(
      reportOf([warning(), finding(), finding({ fatal: true, message: 'Unresolved.' })]),
    );
    expect(text).toMatch(
      /will not boot[^]*Unresolved[^]*never runs[^]*Dubious[^]*will not boot.*\nScore/,
    );
  });

  it('folds 500 findings by rule, but no fatal one, and unfolds them when verbose', () => {
    const many = Array.from({ length: 500 }, (_, index) =>
      finding({
        rule: `correctness/rule-${index % 9}`,
        severity: index < 15 ? 'error' : (['error', 'warning', 'info'] as const)[index % 3],
        impact: index < 15 ? 'defect' : (['defect', 'risk', 'convention'] as const)[index % 3],
        fatal: index < 15 || undefined,
        message: `Fault ${index}.`,
      }),
    );
    const folded = formatConsole(reportOf(many));
    expect(folded.split('\n').length).toBeLessThan(250);
    expect(folded).toContain('--verbose shows everything');
    for (const { message, rule, fatal } of many) expect(folded).toContain(fatal ? message : rule);
    expect(formatConsole(reportOf(many), { verbose: true }).match(/Fault \d+/g)).toHaveLength(500);
  });

  it('shows a few errors in full beside a crowd of warnings', () => {
    const text = formatConsole(reportOf([...Array(30).fill(warning()), finding(), finding()]));
    expect(text.match(/^(error|warning) .*/gm)).toEqual([
      'error  correctness/no-shadowed-routes',
      'error  correctness/no-shadowed-routes',
      'warning  correctness/no-shadowed-routes  (30 findings)',
    ]);
  });

  it('shows a decorated member down to its name', () => {
    const texts = ['  @Get()', '  @Public()', '  findMe() {', '    return me;'];
    const sourceLines = texts.map((text, index) => ({ line: 18 + index, text }));
    const text = formatConsole(reportOf([finding({ endLine: 20, sourceLines })]));
    expect(text).toMatch(/@Get\(\)\n +\| {3}\^{6}\n.*@Public.*\n.*findMe\(\) \{\n\n/);
  });

  it('counts what was unknown and in the baseline, and lists it when verbose', () => {
    const report = reportOf([finding({ baselined: true })], {
      witnesses: ['source', 'container'],
      unknowns: [{ reason: 'imports is computed', filePath: '/app/src/a.ts', line: 4 }],
    });
    const text = formatConsole(report);
    expect(text).toContain('Read the source (20 files) and the container');
    expect(text).toContain('1 thing could not be followed');
    expect(text).toContain('1 finding in the baseline');
    expect(text).not.toContain('never runs');
    const verbose = formatConsole(report, { verbose: true });
    expect(verbose).toContain('src/a.ts:4  imports is computed');
    expect(verbose).toContain('(in the baseline)\nGET /users/me never runs');
  });

  it("shows each project's score, failed rules, and only what is on its surface", () => {
    const score = { value: 61, label: 'Fair' } as const;
    const text = formatConsole(
      reportOf([finding({ surfaces: ['score'] })], {
        projects: [
          {
            name: 'api',
            root: '/app/api',
            verdict: { status: 'defects', defects: 2, risks: 0 },
            score,
            summary: summarize([warning()]),
            fileCount: 3,
          },
        ],
        ruleErrors: [{ ruleId: 'custom/mine', error: 'x is not a function' }],
      }),
    );
    expect(text).toMatch(/api +2 defects +61\/100 \(Fair\) +1 warning/);
    expect(text).toContain('custom/mine  x is not a function');
    expect(text).not.toContain('never runs');
  });

  it('names the subject of a finding without a file', () => {
    const text = formatConsole(reportOf([finding(WITHOUT_FILE)]));
    expect(text).toContain('\n  UsersController.findMe\n');
    expect(text).not.toContain(':0');
  });

  it.each([
    ['tabs', '\t\tconst a = eval(b);'],
    ['a very long line', `${'x; '.repeat(200)}eval(b);${' y;'.repeat(200)}`],
  ])('underlines the span in %s', (_name, text) => {
    const column = text.indexOf('eval') + 1;
    const one = finding({ column, endColumn: column + 7, sourceLines: [{ line: 18, text }] });
    const [, code = '', carets = ''] =
      /(.*eval.*)\n(.*)/.exec(formatConsole(reportOf([one]))) ?? [];
    expect(code.slice(carets.indexOf('^'), carets.length)).toBe('eval(b)');
    expect(code.length).toBeLessThan(125);
  });

  it('allows for characters of double width', () => {
    const one = finding({
      column: 7,
      endColumn: 11,
      sourceLines: [{ line: 18, text: "'用户', eval" }],
    });
    expect(formatConsole(reportOf([one]))).toContain(`| ${' '.repeat(8)}^^^^\n`);
  });

  it("lets no control character of the user's through", () => {
    const odd = 'a\u001b[2J\u0007\u009b\u202e\rb';
    const one = finding({
      message: odd,
      help: odd,
      rule: odd,
      project: odd,
      filePath: `/app/${odd}`,
      sourceLines: [{ line: 18, text: odd }],
      related: [{ filePath: `/app/${odd}`, line: 1, column: 1, note: odd }],
    });
    const changes = { unknowns: [{ reason: odd }], ruleErrors: [{ ruleId: odd, error: odd }] };
    const crowd = reportOf(Array(20).fill(one), changes);
    const texts = [
      formatConsole(crowd),
      formatConsole(crowd, { verbose: true }),
      ...formatBrief(crowd),
    ];
    expect(texts.join('').replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  it('wraps sentences only when given a width', () => {
    const report = reportOf([finding({ message: 'one two three four' })]);
    expect(formatConsole(report, { width: 9 })).toContain('one two\nthree\nfour\n');
    expect(formatConsole(report)).toContain('one two three four');
  });
});

describe('the brief report', () => {
  it('gives the verdict, fatal findings, the costliest of the rest, and the score', () => {
    const report = reportOf([
      warning({ category: 'performance', message: 'Cheap.' }),
      warning({ category: 'security', message: 'Costly.', rule: 'security/x' }),
      finding({ ...WITHOUT_FILE, fatal: true, message: 'Unresolved.', help: 'Export it.' }),
    ]);
    expect(formatBrief(report, { limit: 1 })).toEqual([
      'The app will not boot: 1 fatal finding.',
      '  fatal UsersController.findMe  Unresolved. [correctness/no-shadowed-routes]',
      '    Export it.',
      '  warning src/users.controller.ts:18:3  Costly. [security/x]',
      '  … and 1 more',
      'Score 96/100 (Excellent): 1 error, 2 warnings',
    ]);
  });
});
