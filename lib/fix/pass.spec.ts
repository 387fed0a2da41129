import { finding } from '../../test/support/report';
import type { Fix } from '../model/finding';
import { memoryFileSystem } from '../static/project/memory';
import { createResolver } from '../static/project/resolver';
import { applyFixes } from './pass';

const file = '/app/src/a.ts';
const MAIL = { file, name: 'Mail', from: '/app/src/mail/mail.ts' };
const INJECTABLE = { file, name: 'Injectable', from: '@nestjs/common' };

function apply(text: string, fixes: Fix[], isEsm = false) {
  const fs = memoryFileSystem({
    [file]: text,
    '/app/src/mail/mail.ts': 'export class Mail {}',
    '/app/src/mail/index.ts': "export * from './mail';",
    '/app/src/other.ts': 'export class Mail {}',
  });
  const host = { resolve: createResolver(fs, '/app'), readText: fs.readText, isEsm: () => isEsm };
  const pass = applyFixes(
    fixes.map((fix) => finding({ fix })),
    host,
  );
  return { ...pass, text: pass.texts.get(file), reasons: pass.refused.map(({ reason }) => reason) };
}

function edit(line: number, column: number, endColumn: number, text: string) {
  return { at: { file, line, column, endLine: line, endColumn }, text };
}

describe('edits', () => {
  it("are applied together, with the file's line ends", () => {
    const fixes = [{ edits: [edit(2, 5, 6, 'c')] }, { edits: [edit(1, 1, 1, '// x\n')] }];
    expect(apply('let a;\r\nlet b;\r\n', fixes).text).toBe('// x\r\nlet a;\r\nlet c;\r\n');
  });

  it('count once when they are the same', () => {
    const fix = { edits: [edit(1, 1, 1, 'export ')] };
    expect(apply('let a;', [fix, fix]).text).toBe('export let a;');
  });

  it('wait, with their whole fix, when they collide', () => {
    const first = { edits: [edit(1, 8, 8, ' implements A')] };
    const second = { edits: [edit(2, 5, 6, 'c'), edit(1, 8, 8, ' implements B')] };
    const { text, applied, refused } = apply('class X {}\nlet b;', [first, second]);
    expect([text, applied.length, refused]).toEqual(['class X implements A {}\nlet b;', 1, []]);
  });

  it.each([
    ['lies outside the file', [edit(9, 1, 1, 'x')]],
    ['would not parse', [edit(1, 1, 1, '{')]],
    ['edits overlap', [edit(1, 1, 4, 'var'), edit(1, 2, 6, 'x')]],
    ['changes nothing', [edit(1, 1, 4, 'let')]],
  ])('are refused when the fix %s', (reason, edits) => {
    const { text, reasons } = apply('let a;', [{ edits }]);
    expect([text, reasons]).toEqual([undefined, [expect.stringContaining(reason)]]);
  });
});

describe('imports', () => {
  const withName = (text: string, needed: NonNullable<Fix['imports']>[number], isEsm = false) => {
    const lines = text.split('\n').length;
    const fix = { edits: [edit(lines + 1, 1, 1, 'used();')], imports: [needed] };
    const result = apply(`${text}\n`, [fix], isEsm);
    return result.text?.replace('\nused();', '') ?? result.reasons[0];
  };

  it.each([
    [
      "import { A } from '@nestjs/common';",
      INJECTABLE,
      "import { A, Injectable } from '@nestjs/common';",
    ],
    [
      "import {\n\tA,\n} from '@nestjs/common';",
      INJECTABLE,
      "import {\n\tA,\n\tInjectable,\n} from '@nestjs/common';",
    ],
    [
      "import { A } from '@nestjs/common';",
      { ...INJECTABLE, typeOnly: true },
      "import { A, type Injectable } from '@nestjs/common';",
    ],
    [
      'import type { A } from "@nestjs/common" // why',
      INJECTABLE,
      'import type { A } from "@nestjs/common" // why\nimport { Injectable } from "@nestjs/common"',
    ],
    [
      '/** Doc. */\nclass A {}',
      INJECTABLE,
      "import { Injectable } from '@nestjs/common';\n\n/** Doc. */\nclass A {}",
    ],
    [
      '// Licence\n\nclass A {}',
      MAIL,
      "// Licence\n\nimport { Mail } from './mail/mail';\n\nclass A {}",
    ],
    [
      "import { B } from './other.js';",
      MAIL,
      "import { B } from './other.js';\nimport { Mail } from './mail/mail.js';",
    ],
    ["import { B } from './mail/mail.js';", MAIL, "import { B, Mail } from './mail/mail.js';"],
    [
      "import { B } from './other';",
      INJECTABLE,
      "import { Injectable } from '@nestjs/common';\nimport { B } from './other';",
    ],
    [
      "import './tracing';",
      INJECTABLE,
      "import './tracing';\nimport { Injectable } from '@nestjs/common';",
    ],
    ["import { Mail } from './mail';", MAIL, "import { Mail } from './mail';"],
    ["import type { Mail } from './mail';", MAIL, "import { Mail } from './mail';"],
    ["import type { A, Mail } from './mail';", MAIL, "import { type A, Mail } from './mail';"],
    ["import { type Mail } from './mail';", MAIL, "import { Mail } from './mail';"],
  ])('follow the style of %j', (text, needed, expected) => {
    expect(withName(text, needed)).toBe(expected);
  });

  it('get an extension in an ES module', () => {
    expect(withName('let a;', MAIL, true)).toContain("from './mail/mail.js'");
  });

  it.each([
    'class Mail {}',
    'const { a: [Mail] } = b;',
    "import * as Mail from 'mail';",
    "import { Mail } from './other';",
    "import { Mail } from 'mail';",
    "import { Post as Mail } from './mail';",
  ])('refuse the fix beside %j', (text) => {
    expect(withName(text, MAIL)).toBe('the name Mail means something else there');
  });
});
