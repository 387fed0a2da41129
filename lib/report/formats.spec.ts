import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { finding, reportOf, WITHOUT_FILE } from '../../test/support/report';
import { formatDiff } from './diff';
import { formatAnnotations, withoutCommands } from './github';
import { buildCodeQuality } from './gitlab';
import { formatJson } from './json';
import { formatMarkdown } from './markdown';
import { buildSarif } from './sarif';

const mixed = reportOf(
  [
    finding({
      filePath: '/app/src/[é] 1%.ts',
      related: [{ filePath: '/app/src/a.ts', line: 1, column: 1, note: 'first' }],
    }),
    finding({ ...WITHOUT_FILE, severity: 'warning', rule: 'custom/mine' }),
    finding({ severity: 'info', baselined: true, message: 'Old.' }),
    finding({ surfaces: ['cli'], message: 'For the terminal.' }),
  ],
  { warnings: ['A file was skipped.'], ruleErrors: [{ ruleId: 'custom/other', error: 'Oops' }] },
);

// Its main build is an ES module, which jest cannot load.
const { marked } = require('../../node_modules/marked/lib/marked.umd.js');

describe('SARIF', () => {
  const rules = [
    {
      id: 'security/no-eval',
      category: 'security',
      severity: 'error',
      impact: 'risk',
      scope: 'file',
      description: 'No eval.',
      help: 'Parse it.',
    },
  ] as const;
  const log = JSON.parse(formatJson(buildSarif(mixed, { rules, version: '1.0.0' })));

  it('is valid by the OASIS schema', () => {
    // It is written in draft 4, and uses nothing that changed since but these two keys.
    const {
      id: _id,
      $schema: _draft,
      ...schema
    } = require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
    validate(log);
    expect(validate.errors).toBeNull();
    const broken = JSON.parse(JSON.stringify(log).replace('"startLine":18', '"startLine":0'));
    expect(validate(broken)).toBe(false);
  });

  it('describes each rule as GitHub requires', () => {
    const odd = {
      ...rules[0],
      id: 'custom/a',
      category: 'schema',
      description: '',
      help: '',
    } as const;
    const long = { ...odd, id: 'custom/b', description: 'a'.repeat(2000) };
    const { runs } = buildSarif(mixed, {
      rules: [...rules, odd, long],
      version: '1.0.0',
    }) as typeof log;
    const described = runs[0].tool.driver.rules;
    for (const { shortDescription, fullDescription, help } of described) {
      for (const { text } of [shortDescription, fullDescription])
        expect(text).toMatch(/^.{1,1024}$/);
      expect(help.text).not.toBe('');
    }
    expect(described.slice(0, 2).map(({ properties }) => properties)).toEqual([
      { tags: ['security'], 'security-severity': '8.0' },
      { tags: ['schema'], 'problem.severity': 'error' },
    ]);
  });

  it('keeps the worst of more results than GitHub takes, and says so', () => {
    const many = reportOf([...Array(25_000).fill(finding({ severity: 'info' })), finding({})]);
    const [{ results, invocations }] = (buildSarif(many, { rules, version: '1' }) as typeof log)
      .runs;
    expect([results.length, results[0].level]).toEqual([25_000, 'error']);
    expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('25000 of 25001');
  });

  it('has every rule, and a place and fingerprint for each result on its surface', () => {
    const [{ tool, results }] = log.runs;
    expect(tool.driver.rules[0].id).toBe('security/no-eval');
    expect(
      results.map(({ level, ruleIndex, locations: [{ physicalLocation: at }], baselineState }) => [
        level,
        tool.driver.rules[ruleIndex].id,
        `${at.artifactLocation.uri}:${at.region.startLine}`,
        baselineState,
      ]),
    ).toEqual([
      ['error', 'correctness/no-shadowed-routes', 'src/%5B%C3%A9%5D%201%25.ts:18', undefined],
      ['warning', 'custom/mine', 'package.json:1', undefined],
      ['note', 'correctness/no-shadowed-routes', 'src/users.controller.ts:18', 'unchanged'],
    ]);
    expect(results[0].partialFingerprints).toEqual({
      'nestjsDoctorModule/v1': mixed.diagnostics[0]?.fingerprint,
    });
  });
});

it('builds a GitLab Code Quality report', () => {
  expect(buildCodeQuality(mixed)).toEqual([
    {
      description: 'GET /users/me never runs. Move findMe() above findOne().',
      check_name: 'correctness/no-shadowed-routes',
      fingerprint: mixed.diagnostics[0]?.fingerprint,
      severity: 'major',
      location: { path: 'src/[é] 1%.ts', lines: { begin: 18 } },
    },
    expect.objectContaining({
      severity: 'minor',
      location: { path: 'package.json', lines: { begin: 1 } },
    }),
    expect.objectContaining({ severity: 'info' }),
  ]);
});

describe('Markdown', () => {
  it('opens with the marker, and lists the new findings on its surface', () => {
    const text = formatMarkdown(mixed);
    expect(text.startsWith('<!-- nestjs-doctor:summary -->\n')).toBe(true);
    expect(text).toContain('| correctness | 1 | 1 | 0 |');
    expect(text).toContain('at `UsersController.findMe`');
    expect(text).not.toMatch(/Old\.|For the terminal/);
  });

  it('lists the worst 50, with the fatal ones above the score', () => {
    const infos = Array.from({ length: 60 }, () => finding({ severity: 'info' }));
    const text = formatMarkdown(
      reportOf([...infos, finding({ fatal: true, message: 'Unresolved.' })]),
    );
    expect(text.match(/^- /gm)).toHaveLength(50);
    expect(text).toMatch(/will not boot[^]*Unresolved[^]*11 more[^]*Score/);
  });

  it("keeps the user's text from becoming markup, links or mentions", () => {
    const odd = '<img src=x> [a](b) ![c](d) _e_ `f` | ~~g~~ https://h.test\n# i';
    const one = finding({ message: `${odd} @Injectable`, help: odd, filePath: `/app/${odd}` });
    const html = marked.parse(formatMarkdown(reportOf([one]))) as string;
    expect(html).not.toMatch(/<(img|a|em|del|h1)\b|@Injectable/);
    expect(html.match(/<code>/g)).toHaveLength(2);
    expect(html).toContain('&lt;img src=x&gt; [a](b)');
  });
});

describe('GitHub annotations', () => {
  it('escapes them, and needs no file', () => {
    expect(formatAnnotations(mixed)).toEqual([
      '::error file=src/[é] 1%25.ts,line=18,endLine=18,col=3,endColumn=13,title=correctness/no-shadowed-routes::GET /users/me never runs.%0AMove findMe() above findOne().',
      '::warning title=custom/mine::GET /users/me never runs.%0AMove findMe() above findOne().',
    ]);
  });

  it('gives ten of each level at most', () => {
    const many = Array.from({ length: 30 }, (_, index) =>
      finding({ severity: index % 2 ? 'info' : 'error' }),
    );
    expect(formatAnnotations(reportOf(many)).map((line) => line.split(' ')[0])).toEqual([
      ...Array(10).fill('::error'),
      ...Array(10).fill('::notice'),
    ]);
  });

  it('leaves no workflow command in plain text', () => {
    expect(withoutCommands('  ::error::a\n:::b\nc::d ##[group]')).toBe(
      '  : :error::a\n: ::b\nc::d ## [group]',
    );
  });
});

it('writes JSON that is the same value and holds no raw control character', () => {
  const value = { text: 'a\u009b\u202e\u001bb' };
  expect(formatJson(value, { compact: true })).toBe('{"text":"a\\u009b\\u202e\\u001bb"}');
  expect(JSON.parse(formatJson(value))).toEqual(value);
});

it('masks secrets in a diff and keeps its line ends', () => {
  const secret = `ghp_${'a1B2c3'.repeat(6)}`;
  const text = (name: string) => `const token = '${secret}';\r\nlet ${name};\r\n`;
  const diff = formatDiff('a.ts', text('a'), text('b'), false);
  expect(diff).toContain('-let a;\r\n+let b;\r');
  expect(diff).not.toContain(secret);
});
