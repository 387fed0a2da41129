import { linkSources, show, showAll } from '../../../test/support/linked';

function classOf(code: string) {
  const { codebase } = linkSources({
    'x.ts': `import { applyDecorators, Get, Injectable, mixin, SetMetadata, UseGuards } from '@nestjs/common';
      import * as nest from '@nestjs/common';
      import { Base } from 'library';
      import { lost } from './nowhere';
      class Guard {} ${code}`,
  });
  return codebase.classes.find(({ name }) => name === 'X')!;
}

it.each([
  ['', "@nest.Get('a') @UseGuards(Guard)", "UseGuards(Guard) Get('a')"],
  ['const Read = Get;', '@Read()', 'Get()'],
  [
    "const Auth = (...roles) => applyDecorators(SetMetadata('roles', roles), UseGuards(Guard));",
    "@Auth('admin')",
    "SetMetadata('roles', ['admin']) UseGuards(Guard)",
  ],
  [
    'function Auth(open) { const all = [Get()]; if (!open) all.push(UseGuards(Guard)); return applyDecorators(...all); }',
    '@Auth(true) @Auth(process.env.OPEN)',
    'Get() UseGuards(Guard)? Get()',
  ],
  [
    'const Auth = () => (t, k, d) => { UseGuards(Guard)(t, k, d); };',
    '@Auth()',
    'UseGuards(Guard)',
  ],
  [
    'const Auth = () => (t, k, d) => { for (const one of [Get(), UseGuards(Guard)]) one(t, k, d); };',
    '@Auth()',
    'Get() UseGuards(Guard)',
  ],
  [
    "const Open = (t, k, d) => Reflect.defineMetadata('open', true, d.value);",
    '@Open',
    "SetMetadata('open', true)",
  ],
  ["const Path = (t, k, d) => Reflect.defineMetadata('path', 'a', d.value);", '@Path', "?('path')"],
  ['const Wrap = (t, k, d) => { d.value = () => 1; };', '@Wrap', '?()'],
  ['const Log = (t, k) => console.log(t, k);', '@Log', ''],
  ['', '@lost()', '?()'],
  ['const Self = () => applyDecorators(Self());', '@Self()', '?()'],
])('reads the decorators of: %s %s', (declarations, decorators, expected) => {
  const [method] = classOf(`${declarations} class X { ${decorators} run() {} }`).methods;
  const applied = method!.decorators.map(
    ({ name, args, conditional }) => `${name}(${showAll(args)})${conditional ? '?' : ''}`,
  );
  expect(applied.join(' ')).toBe(expected);
});

it.each([
  ['class P extends Guard {} class X extends P {}', 'X P Guard', undefined],
  ['class P extends Base {} class X extends P {}', 'X P', 'Base'],
  [
    'function Make() { class M extends Guard {} return mixin(M); } class X extends Make() {}',
    'X M Guard',
    undefined,
  ],
  ['const Timed = (B) => class M extends B {}; class X extends Timed(Guard) {}', 'X M', '?'],
  ['class P extends X {} class X extends P {}', 'X P', '?'],
])('reads the ancestors of: %s', (code, names, base) => {
  const { lineage, foreignBase } = classOf(code);
  expect(lineage.map(({ name }) => name).join(' ')).toBe(names);
  expect(foreignBase && show(foreignBase)).toBe(base);
});
