import { NEST, times, type Sources } from './support';

/** A fatal fault, to show that the scan still judges. */
export const PLANTED = `${NEST}
@Injectable() export class Missing {}
@Injectable() export class Needy { constructor(readonly missing: Missing) {} }
@Module({ providers: [Missing] }) class KeepsItModule {}
@Module({ imports: [KeepsItModule], providers: [Needy] }) export class PlantedModule {}`;

/** `app.module.ts`, with the code above an `AppModule` that has these entries. */
function app(code: string, metadata = '', imports = ''): Sources {
  return {
    'app.module.ts': `${NEST} import { PlantedModule } from './planted';
      ${code}
      @Module({ imports: [PlantedModule, ${imports}], ${metadata} }) export class AppModule {}`,
  };
}

const list = (count: number, make: (index: number) => string) => times(count, make).join(', ');
const lines = (count: number, make: (index: number) => string) => times(count, make).join('\n');
const files = (count: number, make: (index: number) => string): Sources =>
  Object.fromEntries(times(count, (i) => [`f${i}.ts`, make(i)]));

/** `v0` to `v40`, each made of the one before, and the last put wherever a value is read. */
function growing(first: string, next: (previous: string) => string, count = 40) {
  const steps = lines(count, (i) => `const v${i + 1} = ${next(`v${i}`)};`);
  return usedEverywhere(`const v0 = ${first}; ${steps} const v = v${count};`);
}

function usedEverywhere(code: string): Sources {
  return app(
    `import { RouterModule } from '@nestjs/core';
    import { MessagePattern } from '@nestjs/microservices';
    import { Column, Entity } from 'typeorm';
    import { make, Library } from 'library';
    @Injectable() class S {}
    ${code}
    @Entity(v) class Row { @Column(v) cell: string; }
    @Controller(v) class C {
      constructor(@Inject(v) readonly token: unknown) {}
      @Get(v) @UseGuards(v) @v one() { v.run(); return v; }
      @MessagePattern(v) two() { return make(v); }
    }
    @Module({ providers: v, controllers: [C], exports: v }) class Feature {}`,
    '',
    'Feature, Library.forRoot(v), RouterModule.register(v)',
  );
}

function typed(code: string): Sources {
  return app(
    `${code}
    @Injectable() class S { constructor(@Inject('t') readonly t: T) {} run(): T { return this.t; } }
    class Dto { field: T; }
    @Controller() class C {
      constructor(private readonly s: S) {}
      @Post() add(@Body() body: T, @Body() dto: Dto) { this.s.run(); return this.s.run(); }
    }`,
    "providers: [S, { provide: 't', useValue: 1 }], controllers: [C]",
  );
}

function inHandler(body: string, members = ''): Sources {
  return app(
    `@Controller() class C { ${members} self = this; next() { return this; } @Get() async run(a) { ${body} } }`,
    'controllers: [C]',
  );
}

/** Each module imports the next, and its service injects the next one's. */
function chain(size: number, lastImports = '') {
  return files(size, (i) => {
    const isLast = i === size - 1;
    return `import { forwardRef, Injectable, Module } from '@nestjs/common';
      import { ${isLast ? "M0 } from './f0" : `M${i + 1}, S${i + 1} } from './f${i + 1}`}';
      @Injectable() export class S${i} { ${isLast ? '' : `constructor(readonly next: S${i + 1}) {}`} }
      @Module({ imports: [${isLast ? lastImports : `M${i + 1}`}], providers: [S${i}], exports: [S${i}] })
      export class M${i} {}`;
  });
}

const FIRST = app("import { M0 } from './f0';", '', 'M0');
const leaf = (i: number) =>
  `import { Module } from '@nestjs/common'; @Module({}) export class M${i} {}`;
const importAll = (size: number, from: string) => {
  const names = list(size, (i) => `M${i}`);
  return app(`import { ${names} } from '${from}';`, '', names);
};

/** Apps that would boot, or that hold nothing a scan could be sure about. `size` scales them. */
export const EXTREMES: Record<string, (size: number) => Sources> = {
  'a chain of modules': (size) => ({ ...chain(size), ...FIRST }),
  'a cycle of modules': (size) => ({ ...chain(size, 'forwardRef(() => M0)'), ...FIRST }),
  'a chain that no app reaches': (size) => ({ ...chain(size), ...app('') }),
  'modules that all import the first again': (size) => ({
    ...files(
      size,
      (i) => `import { forwardRef, Module } from '@nestjs/common';
        ${i > 0 ? "import { M0 } from './f0';" : ''} import { M${i + 1} } from './f${i + 1}';
        @Module({ imports: [M${i + 1}, ${i > 0 ? 'forwardRef(() => M0)' : ''}] }) export class M${i} {}`,
    ),
    [`f${size}.ts`]: leaf(size),
    ...FIRST,
  }),
  'modules that each export the next': (size) => ({
    ...Object.fromEntries(
      Object.entries(chain(size)).map(([name, text], i) => [
        name,
        i < size - 1 ? text.replace('exports: [', `exports: [M${i + 1}, `) : text,
      ]),
    ),
    ...FIRST,
  }),
  'a chain of barrels': (size) => ({
    ...files(size, (i) => `export * from './f${(i + 1) % size}'; ${leaf(i)}`),
    ...importAll(size, './f0'),
  }),
  'a chain of named exports': (size) => ({
    ...files(size, (i) => (i < size - 1 ? `export { M0 } from './f${i + 1}';` : leaf(0))),
    ...FIRST,
  }),
  'one wide barrel': (size) => ({
    ...files(size, leaf),
    'index.ts': lines(size, (i) => `export * from './f${i}';`),
    ...importAll(size, './index'),
  }),
  'barrels that all export each other': () => ({
    ...files(30, () => lines(30, (i) => `export * from './f${i}';`)),
    ...FIRST,
  }),
  'a class hierarchy': (size) => ({
    ...files(
      size,
      (i) => `import { Injectable } from '@nestjs/common';
        ${i < size - 1 ? `import { S${i + 1} } from './f${i + 1}';` : ''}
        @Injectable() export class S${i} ${i < size - 1 ? `extends S${i + 1}` : ''} { m${i}() { return 1; } }`,
    ),
    ...app("import { S0 } from './f0';", 'providers: [S0]'),
  }),
  'one module of providers in a chain': (size) =>
    app(
      `@Injectable() class S0 {} ${lines(size, (i) => `@Injectable() export class S${i + 1} { constructor(readonly s: S${i}) {} }`)}`,
      `providers: [${list(size + 1, (i) => `S${i}`)}], exports: [${list(size + 1, (i) => `S${i}`)}]`,
    ),
  'one controller of routes': (size) =>
    app(
      `@Controller() class C { ${lines(size, (i) => `@Get('r${i}/:id') r${i}() { return ${i}; }`)} }`,
      'controllers: [C]',
    ),

  'constants that refer to themselves': () =>
    usedEverywhere('const v = [...w, v]; const w = { ...v, children: v };'),
  'an object that holds itself': () =>
    usedEverywhere(
      "function f() { const o = { path: 'a', children: [] }; o.children.push(o); o.module = o; return [o]; } const v = f();",
    ),
  'functions that call each other': () =>
    usedEverywhere('const f = (n) => [...g(n), ...g(n)], g = (n) => [...f(n), ...f(n)], v = f(1);'),
  'a chain of constants': (size) => growing('make()', (v) => `${v}.next()`, size),
  'arrays that double': () => growing('[S]', (v) => `[...${v}, ...${v}]`),
  'arrays that nest twice': () => growing('[S]', (v) => `[${v}, ${v}].flat().concat(${v})`),
  'strings that double': () => growing("'a'", (v) => `\`\${${v}}/\` + ${v}`),
  'strings that are replaced': () => growing("'aa'", (v) => `${v}.replace('a', ${v}.concat(${v}))`),
  'objects that double': () =>
    growing('{}', (v) => `{ path: 'a', a: ${v}, children: [${v}, ${v}] }`),
  'calls that double': () => growing('make()', (v) => `make(${v}, ${v})`),
  'decorators that multiply': () =>
    growing("SetMetadata('a', 1)", (v) => `applyDecorators(${list(5, () => v)})`),
  'hand-written decorators that multiply': () =>
    growing(
      "SetMetadata('a', 1)",
      (v) => `(t) => { ${lines(5, () => `applyDecorators(${v})(t);`)} }`,
    ),
  'conditions that double': () => growing('make()', (v) => `process.env.A ? ${v} : [${v}, ${v}]`),
  'functions that double': () =>
    usedEverywhere(
      `const f0 = () => [S]; ${lines(40, (i) => `const f${i + 1} = () => [...f${i}(), ...f${i}()];`)} const v = f40();`,
    ),
  'a list that doubles in a loop': () =>
    usedEverywhere(
      `function f() { const l = [S]; for (const _ of [${list(60, String)}]) l.push(...l); return l; } const v = f();`,
    ),
  'loops in loops': () =>
    usedEverywhere(
      `const l = [${list(500, String)}]; const v = l.flatMap(() => l.flatMap(() => l.flatMap(() => l)));`,
    ),
  'modules that double': () =>
    app(
      `@Module({}) class D {} const d0 = () => ({ module: D });
      ${lines(40, (i) => `const d${i + 1} = () => ({ module: D, imports: [forwardRef(() => d${i}()), forwardRef(() => d${i}())] });`)}`,
      '',
      'd40()',
    ),
  'a huge array': (size) =>
    usedEverywhere(`const v = [...make(), ${list(size * 30, (i) => `'${i}'`)}];`),
  'a huge enum': (size) =>
    usedEverywhere(`enum E { ${list(size * 4, (i) => `K${i} = 'k${i}'`)} } const v = E[make()];`),

  'types that refer to themselves': () => typed('type T = U | T[] | Promise<T>; type U = T & U;'),
  'a wide type that refers to itself': () => typed(`type T = ${times(40, () => 'T').join(' | ')};`),
  'generic types that double': () =>
    typed(`type G<A> = G<${times(20, () => 'A').join(' | ')}>; type T = G<string>;`),
  'classes that hold each other': () =>
    typed(
      `class T { ${lines(12, (i) => `p${i}: N0;`)} }
      ${lines(40, (n) => `class N${n} { t: T; ${lines(12, (i) => `p${i}: N${(n + 1) % 40};`)} }`)}`,
    ),

  'a long chain of calls': () =>
    inHandler(`this${'.next()'.repeat(200)}; return a${'.then(a)'.repeat(200)};`),
  'a long chain of operators': () => inHandler(`return eval(a${" + 'a' || a".repeat(200)});`),
  'deep blocks in deep calls': () =>
    usedEverywhere(
      `const f0 = () => [S];
      ${lines(60, (i) => `function f${i + 1}() { ${'{'.repeat(400)} return f${i}(); ${'}'.repeat(400)} }`)}
      const v = f60();`,
    ),
  'a long method': (size) =>
    inHandler(
      `const l0 = a; ${lines(size, (i) => `const l${i + 1} = this.next(l${i}); l${i}.next();`)}`,
    ),
  'many methods that call the next': (size) =>
    inHandler(
      'return this.m0();',
      lines(size, (i) => `m${i}() { this.m${i + 1}(); return this.m${i + 1}(); }`),
    ),
  'one very long line': (size) => inHandler(`return ['${'aB3/'.repeat(size * 200)}'];`),
};
