// The other specs run Nest 11 and TypeORM 0.3. These hold what the doctor says of their successors.
import * as path from 'node:path';
import { ts } from 'ts-morph';
import { NEST_12_FORMS } from '../fixtures/nest12';
import { run, succeed } from '../support/process';
import { packageRoot, writeFiles } from '../support/project';
import { emptyFolder } from './sources';

const compilerOptions = {
  module: 'esnext',
  moduleResolution: 'bundler',
  target: 'es2022',
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};
const PACKAGES = [
  ...['common', 'core', 'platform-express', 'typeorm'].map((name) => `@nestjs/${name}@12`),
  ...'typeorm@1 sql.js zod@4 class-validator class-transformer reflect-metadata rxjs typescript@5'.split(
    ' ',
  ),
];

let app: string;
beforeAll(async () => {
  app = emptyFolder();
  writeFiles(app, {
    'package.json': JSON.stringify({ name: 'facts', type: 'module' }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  await succeed(app, [
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    '--ignore-scripts',
    ...PACKAGES,
  ]);
});

/** What the code prints when it runs, and the doctor's errors and warnings on correctness and keys. */
async function tried(sources: Record<string, string>, ...flags: string[]) {
  const options = ts.convertCompilerOptionsFromJson(compilerOptions, app).options;
  for (const [file, text] of Object.entries(sources))
    writeFiles(app, {
      [file]: text,
      [`dist/${path.parse(file).name}.js`]: ts.transpile(text, options),
    });
  const { output: printed } = await run(app, ['node', 'dist/main.js']);
  const doctor = ['node', path.join(packageRoot, 'dist/lib/cli/bin.js'), '--json', ...flags];
  const { diagnostics, witnesses } = JSON.parse((await run(app, doctor)).output);
  const found = diagnostics
    .filter(({ rule, severity }) => severity !== 'info' && /^correctness|primary-key/.test(rule))
    .map(({ subject, fatal }) => (fatal ? `fatal ${subject}` : subject));
  return { printed: printed.trim().split('\n'), found, witnesses };
}

const starting = (code: string, metadata: string) => ({
  'src/app.module.ts': `
  import { ConsoleLogger, Injectable, Module, Optional } from '@nestjs/common';
  import { InjectDataSource, TypeOrmModule } from '@nestjs/typeorm';
  import { DataSource, Entity, EntitySchema, ManyToOne, PrimaryColumn } from 'typeorm';
  ${code}
  @Module({ ${metadata} }) export class AppModule {}`,
  'src/main.ts': `
  import { NestFactory } from '@nestjs/core';
  import { AppModule } from './app.module.js';
  NestFactory.create(AppModule, { logger: false, abortOnError: false }).then(
    (app) => app.close().then(() => console.log('boots')),
    (error) => console.log(error.message),
  );`,
});

it('schemas, parameter options and the method of @Sse() work, and are no fault', async () => {
  expect(await tried(NEST_12_FORMS, '--container')).toEqual({
    printed: [
      'GET key number',
      'GET piped number',
      'GET whole number',
      'POST cat 400',
      'GET owner {"name":"ann"}',
      'GET chat history',
      'POST chat data: answer',
    ],
    found: [],
    witnesses: ['source', 'container'],
  });
});

it.each([
  ['ConsoleLogger', 'constructor(a: Absent) { super(); }', /can't resolve/, ['fatal Heir']],
  ['Parent', 'constructor(a: Absent) { super(a); }', /can't resolve/, ['fatal Heir']],
  ['Parent', '', /^boots$/, []],
])('@Optional() of %s under "%s"', async (base, body, outcome, expected) => {
  const classes = `class Absent {}
    @Injectable() class Parent { constructor(@Optional() a: Absent) {} }
    @Injectable() class Heir extends ${base} { ${body} }`;
  const { printed, found } = await tried(starting(classes, 'providers: [Heir]'));
  expect([printed[0], found]).toEqual([expect.stringMatching(outcome), expected]);
});

it('TypeORM takes a name after the options, and needs no key in an embedded schema', async () => {
  const code = `const Name = new EntitySchema({ name: 'Name', columns: { first: { type: String } } });
    const Person = new EntitySchema({
      name: 'Person', columns: { id: { type: Number, primary: true } }, embeddeds: { name: { schema: Name } },
    });
    @Injectable() class Reports { constructor(@InjectDataSource('stats') stats: DataSource) {} }`;
  const sources = `TypeOrmModule.forRoot({ type: 'sqljs', entities: [Person] }), TypeOrmModule.forRoot({ type: 'sqljs' }, 'stats')`;
  expect(await tried(starting(code, `imports: [${sources}], providers: [Reports]`))).toMatchObject({
    printed: ['boots'],
    found: [],
  });
});

it('TypeORM takes no relation for a key', async () => {
  const code = `@Entity() class City { @PrimaryColumn() id: number; }
    @Entity() class Link { @ManyToOne(() => City, { primary: true }) city: City; }`;
  const source = `TypeOrmModule.forRoot({ type: 'sqljs', entities: [City, Link], retryAttempts: 1 })`;
  expect(await tried(starting(code, `imports: [${source}]`))).toMatchObject({
    printed: [expect.stringContaining('"Link" does not have a primary column')],
    found: ['Link'],
  });
});
