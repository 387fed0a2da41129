import { linkSources, show } from '../../../../test/support/linked';

const CLASSES = 'export class A {} export class B {} export class C {}';

/** The value of `x`, in a file that can see the classes A, B and C and an undecidable `flag`. */
function valueOf(code: string, others: Record<string, string> = {}) {
  const { codebase } = linkSources({
    'x.ts': `import { A, B, C } from './classes'; const flag = process.env.FLAG; ${code}`,
    'classes.ts': CLASSES,
    ...others,
  });
  return show(codebase.evaluate(codebase.variablesOf('/repo/src/x.ts').get('x')!));
}

const inFunction = (body: string) => `function f() { ${body} } const x = f();`;

describe('imports', () => {
  const others = {
    'index.ts': `export * from './loop'; export * from './classes'; export { B as Bee } from './classes';
      export * as all from './classes'; export { default as Main } from './default';`,
    'loop.ts': "export * from './index';",
    'default.ts': 'export default class D {}',
    'packages.ts': "export * from 'one'; export * from 'two';",
    'package.ts': "export * from './classes'; export * from 'one';",
    'broken.ts': 'export const y = [;',
  };
  it.each([
    ["import { A as Z, Bee } from './index'; const x = [Z, Bee];", '[A, B]'],
    ["import * as ns from './index'; const x = [ns.C, ns.all.A, ns['B']];", '[C, A, B]'],
    ["import E from './default'; import { Main } from './loop'; const x = [E, Main];", '[D, D]'],
    ["const { A: Z } = await import('./loop'); const x = Z;", 'A'],
    ["const x = require('./classes').B;", 'B'],
    ["import { Other } from './package'; const x = Other;", 'Other'],
    ["import { Other } from './packages'; const x = Other;", '?'],
    ["import { Nothing } from './index'; const x = Nothing;", '?'],
    ["import { y } from './broken'; import { z } from './gone'; const x = [y, z];", '[?, ?]'],
  ])('%s', (code, expected) => expect(valueOf(code, others)).toBe(expected));
});

describe('what is known', () => {
  it.each([
    ["const base = 'v' + 1; const x = `${base}/${'Users'.toLowerCase()}`;", "'v1/users'"],
    ["enum E { P = 'p', Q = P } const x = [E.Q, Object.values(E)];", "['p', ['p', 'p']]"],
    ['enum E { P, Q = 5, R } const x = [E.P, E.R];', '[0, 6]'],
    ['const one = [A]; const x = [...one, ...(flag ? [B] : []), C];', '[A, B?, C]'],
    ['const o = { a: A, b: B }; const x = { ...o, b: C };', '{a: A, b: C}'],
    ['const x = { a: A, ...(flag && { a: B }) };', '{a: A | B}'],
    ['const x = [A, flag && B].filter(Boolean).concat([C]);', '[A, B?, C]'],
    ["const x = ['a'].map((provide) => ({ provide }));", "[{provide: 'a'}]"],
    [
      'const f = ({ a = A, ...rest }, ...more) => [a, rest, more]; const x = f({ b: B }, C);',
      '[A, {b: B}, [C]]',
    ],
    ['const f = (a = A) => a; const x = f(flag ? B : undefined);', 'B | A'],
    [
      "class K { static T = Symbol('t'); static get() { return [this.T, this.name]; } } class L extends K {} const x = L.get();",
      "[Symbol(t), 'L']",
    ],
    [
      inFunction('const l = [A]; if (flag) l.push(B); for (const c of [C]) l.push(c); return l;'),
      '[A, B?, C]',
    ],
    [inFunction('if (flag) return A; if (!A) return B; return C;'), 'A | C'],
    [inFunction('const o = { a: A, b: B }; delete o.a; return o.a;'), 'undefined'],
    [inFunction('const o = flag ? { a: A } : { a: B }; o.a = C; return o.a;'), 'C'],
    ['const l = [A]; l.push(B); const x = l;', '[A, B?]'],
    ['const l = [A]; function g(l) { l.push(B); } const x = l;', '[A]'],
    ['const x = null + 1;', '1'],
  ])('%s', (code, expected) => expect(valueOf(code)).toBe(expected));
});

describe('what only looks known', () => {
  it.each([
    ['const x = (2).toString();', '?'],
    ["const x = { a: A }.hasOwnProperty('a');", '?'],
    ['enum E { P } const x = E[E.P];', '?'],
    ["enum E { P = 'p' } enum E { Q = 'q' } const x = E.P;", '?'],
    ['const a = b; const b = [a]; const x = a;', '[?]'],
    ['const l = [A]; function add() { l.push(B); } const x = l;', '?'],
    ['const l = [A]; (l as unknown[]).push(B); const x = l;', '[A, B?]'],
    ['const l = [A]; const add = (to) => to.push(B); add(l); const x = l;', '?'],
    ['const o = { a: A }; delete o.a; const x = o;', '?'],
    ['let made = new A(); if (flag) made = new B(); const x = made;', '?'],
    ['let f = () => A; if (flag) f = () => B; const x = f();', '?'],
    ['class K { static l = [A]; static add() { this.l.push(B); } } const x = K.l;', '?'],
    [inFunction('const l = []; new A().fill(l); return l;'), '[...?]'],
    [inFunction('const l = []; each(process.argv, () => l.push(A)); return l;'), '[A?]'],
    [inFunction('const l = []; [A].some((c) => l.push(c)); return l;'), '[??]'],
    [
      inFunction('const l = []; [A].reduce((to, c) => [to.push(c), to][1], l); return l;'),
      '[...?]',
    ],
    [inFunction('const l = []; let i = 0; while (i < 2) l.push([A, B][i++]); return l;'), '[??]'],
    [
      inFunction('const l = []; let i = 0; while (i < 2) { l.push([A, B][i]); i++; } return l;'),
      '[??]',
    ],
    [inFunction('let a = A; [a] = [B]; return a;'), '?'],
    [inFunction('const l = [A]; l[0] = B; return l[0];'), '?'],
    [inFunction('const o = { a: A }; o[flag] = B; return o;'), '{a: A | ?, ...?}'],
    [inFunction('const o = {}; o.self = o; return o;'), '?'],
  ])('%s', (code, expected) => expect(valueOf(code)).toBe(expected));

  it.each([
    ["import { l as list } from './state'; list.push(B);", 'l', '[A, B?]'],
    ["import * as state from './state'; export const add = () => state.l.push(B);", 'l', '?'],
    ["import { o } from './state'; o.b = B;", 'o', '?'],
    ["import { K } from './state'; K.path = 'b';", 'K.path', '?'],
    ["import { K } from './state'; K.other = 'b';", 'K.path', "'a'"],
  ])('after another file has run %s', (change, name, expected) => {
    const others = {
      'state.ts': `import { A } from './classes';
        export const l = [A], o = {}; export class K { static path = 'a'; }`,
      'change.ts': `import { B } from './classes'; ${change}`,
    };
    expect(valueOf(`import { l, o, K } from './state'; const x = ${name};`, others)).toBe(expected);
  });
});
