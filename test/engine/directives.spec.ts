import { defineRule, testRule } from '../../lib/rules';
import { META } from './support';

const meta = { ...META, id: 'security/no-debugger' };
const noDebugger = defineRule({
  meta,
  compilerVisitors: { DebuggerStatement: (node, context) => context.report(node, 'A debugger.') },
});
const linesOf = async (rule, code) => (await testRule(rule, code)).map(({ line }) => line);

describe('an ignore comment', () => {
  it.each([
    'debugger; // nestjs-doctor-ignore',
    'debugger; //nestjs-doctor-disable-line',
    '/* nestjs-doctor-ignore security/no-debugger */ debugger;',
    '/* nestjs-doctor-ignore*/ debugger;',
    '// nestjs-doctor-ignore-next-line\ndebugger;',
    '// nestjs-doctor-ignore-next-line\r\ndebugger;',
    '// nestjs-doctor-disable-next-line security/no-eval,security/no-debugger\ndebugger;',
    '// nestjs-doctor-ignore-next-line no-eval no-debugger -- for now\ndebugger;',
    '// nestjs-doctor-ignore-next-line -- see docs/debugging\ndebugger;',
    'debugger;\n\ndebugger;\n// nestjs-doctor-ignore-file',
    '/*\n nestjs-doctor-disable-file no-debugger\n*/\ndebugger;',
    "debugger; f('// nestjs-doctor-ignore no-eval'); // nestjs-doctor-ignore",
    'debugger; f(`${1 /* nestjs-doctor-ignore */}`);',
    "debugger; f(/* nestjs-doctor-ignore */ 'text');",
    'debugger; f(/* nestjs-doctor-ignore */);',
  ])('silences %j', async (code) => {
    expect(await linesOf(noDebugger, code)).toEqual([]);
  });

  it.each([
    ['// nestjs-doctor-ignore\ndebugger;', 2],
    ['// nestjs-doctor-ignore-next-line\n\ndebugger;', 3],
    ['debugger; // nestjs-doctor-ignore-next-line', 1],
    ['debugger; // nestjs-doctor-ignore-lines', 1],
    ['debugger; // nestjs-doctor-ignore-all', 1],
    ['debugger; // nestjs-doctor-ignore no-eval', 1],
    ['debugger; // nestjs-doctor-ignore performance/no-debugger', 1],
    ['debugger; // nestjs-doctor-ignore no-eval -- not security/no-debugger', 1],
    ['debugger; // use nestjs-doctor-ignore here', 1],
    ["debugger; f('// nestjs-doctor-ignore-file');", 1],
    ['debugger; f(`\n// nestjs-doctor-ignore-file\n`);', 1],
    ['debugger; f(`${1} // nestjs-doctor-ignore-file ${2} /* nestjs-doctor-ignore */`);', 1],
    ['debugger; f(/[/* nestjs-doctor-ignore */]/);', 1],
  ])('does not silence %j', async (code, line) => {
    expect(await linesOf(noDebugger, code)).toEqual([line]);
  });

  it("silences a route's finding from above the handler's first decorator", async () => {
    const routes = defineRule({
      meta,
      checkApp({ app, report }) {
        for (const route of app.model.routes) report(route, 'A route.');
      },
    });

    const code = `import { Controller, Get, HttpCode, Module } from '@nestjs/common';
      @Controller() class Pages {
        // nestjs-doctor-ignore-next-line no-debugger
        @HttpCode(200)
        @Get('a') a() {}
        @Get('b') b() {}
      }
      @Module({ controllers: [Pages] }) export class AppModule {}`;

    expect(await linesOf(routes, code)).toEqual([6]);
  });

  it.each([
    ['// nestjs-doctor-ignore-file no-debugger\nmodel A {}\nmodel B {}', []],
    ['// nestjs-doctor-ignore-next-line\nmodel A {}\nmodel B {}', [3]],
    ['x = "// nestjs-doctor-ignore-file"\nmodel A {}\nmodel B {}', [2, 3]],
  ])('works in a Prisma schema: %j', async (schema, expected) => {
    const file = '/project/prisma/schema.prisma';
    const models = defineRule({
      meta,
      judge({ report }) {
        for (const line of [2, 3])
          report({ file, line, column: 1, endLine: line, endColumn: 6 }, 'A model.');
      },
    });

    expect(await linesOf(models, { 'src/a.ts': '', [file]: schema })).toEqual(expected);
  });
});
