import { coversLine, directivesOfText } from '../engine/parse/directives';
import { applySplices } from '../fix/splice';
import { ignoreEdit } from './ignore';
import { SourceText } from './source-text';

/** `«` marks the place, and `»` its end. */
function marked(written: string) {
  const at = (mark: string) => {
    const lines = written
      .slice(0, written.indexOf(mark))
      .replace('«', '')
      .split(/\r\n|[\n\u2028]/);
    return [lines.length, lines.at(-1)!.length + 1];
  };
  const [line, column] = at('«');
  const [endLine, endColumn] = written.includes('»') ? at('»') : [];
  const source = new SourceText(written.replace(/[«»]/g, ''));
  return { source, place: { line, column, endLine, endColumn } };
}

it.each([
  ['run("😀", «this.users.find()»);', 'this.users.find()'],
  ['«@Module({\r\n  imports: [],\r\n})\r\nexport class Änderung» {}', 'Änderung'],
  ['  «@Get()\n  async findAll»() {}', 'findAll'],
  ['«this.emit(a,  \n  b)»', 'this.emit(a,'],
  ['"\u2028"; «a.b(1)', 'a.b'],
  ['«  private readonly users: Users,', 'users'],
  ['«@Get(":id")', '@Get'],
  ['import x from «"./x";', '"./x"'],
  ['a «= = 1', '= = 1'],
  ['a\n«', ''],
])('underlines in %j only %j', (written, expected) => {
  const { source, place } = marked(written);
  const { start, end } = source.underline(place);
  expect(source.text.slice(start, end)).toBe(expected);
});

it.each([
  ['a\r\n\t«eval(x)', 'a\r\n\t// nestjs-doctor-ignore-next-line r\r\n\teval(x)'],
  [
    '// nestjs-doctor-ignore-next-line q -- why\n«eval(x)',
    '// nestjs-doctor-ignore-next-line r, q -- why\neval(x)',
  ],
  [
    '// eslint-disable-next-line\n«eval(x)',
    '// eslint-disable-next-line\n/* nestjs-doctor-ignore-line r */ eval(x)',
  ],
  ['`a\n${«eval(x)}`', '`a\n${/* nestjs-doctor-ignore-line r */ eval(x)}`'],
])('ignores a finding in %j', (written, expected) => {
  const { source, place } = marked(written);
  const edit = ignoreEdit({ ...place, rule: 'r', filePath: '/a.ts' } as never, source)!;
  const after = applySplices(source.text, [edit]);
  expect(after).toBe(expected);
  const [directive] = directivesOfText(after);
  expect(coversLine(directive, after.split('\n').length)).toBe(true);
  expect(directive.rules).toContain('r');
});
