import { linkSources } from '../../../../test/support/linked';

const IMPORTS = `
  import { Controller, Get, Inject, Injectable, Module, type CanActivate } from '@nestjs/common';
  import { Resolver } from '@nestjs/graphql';
  import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
  import { AuthGuard } from '@nestjs/passport';
  import { IsInt } from 'class-validator';
  import { Column, Repository } from 'typeorm';
  import { Foreign } from 'library';`;

function link(code) {
  const { codebase } = linkSources({ 'x.ts': IMPORTS + code });
  return { codebase, X: codebase.classes.find(({ name }) => name === 'X') };
}

const ROLES = [
  'isModule',
  'isInjectable',
  'isController',
  'isBuiltByNest',
  'isEnhancer',
  'isGuard',
  'isEntity',
  'isRepository',
];

it.each([
  ['class X { transform() {} }', []],
  ['@Module({}) class X {}', ['isModule']],
  ['@Injectable() class X {}', ['isInjectable', 'isBuiltByNest']],
  ['@Resolver() class X {}', ['isBuiltByNest']],
  ['@Controller() class X {}', ['isController', 'isBuiltByNest']],
  ['abstract class X { @Get() all() {} }', ['isController']],
  ['class X { canActivate = () => true }', ['isEnhancer', 'isGuard']],
  [
    "class JwtGuard extends AuthGuard('jwt') {} class X extends JwtGuard {}",
    ['isEnhancer', 'isGuard'],
  ],
  ['class Base implements CanActivate {} class X extends Base {}', ['isEnhancer']],
  ['class Base { @Column() id: number } class X extends Base {}', ['isEntity']],
  ['class X extends Repository<unknown> {}', ['isRepository']],
])('gives %s the roles %j', (code, roles) => {
  const { X } = link(code);
  expect(ROLES.filter((role) => X[role])).toEqual(roles);
});

it('lists what a class has injected', () => {
  const { X } = link("class X { @Inject('A') a; b; constructor(c: string) {} }");
  expect(X.injections.map(({ name }) => name)).toEqual(['c', 'a']);
});

it.each([
  ['A', 'a b', true, false],
  ['PartialType(A)', 'a? b?', true, false],
  ["PickType(A, ['a'])", 'a', true, false],
  ["OmitType(A, ['a'])", 'b', false, false],
  ['IntersectionType(PartialType(C), A)', 'c? a b', true, false],
  ['IntersectionType(C, Foreign)', 'c', false, true],
])('finds the properties of a DTO that extends %s', (base, names, isValidated, isUnreadable) => {
  const { X } = link(
    `class A { @IsInt() a; b; static s } class C { c } class X extends ${base} {}`,
  );
  const shown = X.dtoProperties.map((one) => one.declaration.name + (one.partial ? '?' : ''));
  expect([shown.join(' '), X.isValidated, X.hasUnreadableBase]).toEqual([
    names,
    isValidated,
    isUnreadable,
  ]);
});

it('follows an interface through its parts and its parents, also in a circle', () => {
  const { codebase, X } = link(`
    interface A extends B { one(): Promise<void>; sync(): void }
    interface A { two: () => Promise<void> }
    interface B extends A, Foreign { three(): Promise<void> }
    class X implements A {}`);
  expect(
    codebase
      .ancestryOf(X.implements[0])
      .map(({ type, asyncMethods }) => [type.name, ...asyncMethods]),
  ).toEqual([['A', 'one', 'two'], ['B', 'three'], ['Foreign']]);
});

it('finds the first module that exports a token, though no app loads it', () => {
  const { codebase, X } = link(`
    class X {}
    @Module({ providers: [X] }) class Private {}
    @Module({ exports: [X] }) class First {}
    @Module({ exports: [X] }) class Second {}`);
  expect(codebase.modulesThatExport(codebase.tokenOf({ kind: 'class', class: X }))[0].name).toBe(
    'First',
  );
});
