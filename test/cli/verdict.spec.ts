import { spawnSync } from 'node:child_process';
import * as path from 'node:path';
import { formatConsole } from '../../lib/report/console';
import { exampleFiles } from '../support/example';
import { packageRoot, writeFiles } from '../support/project';
import { createApp, doctor } from './support';

const app = (pipes: string) => ({
  'src/main.ts': `import { ValidationPipe } from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';
    import { AppModule } from './app.module';
    async function main() { const app = await NestFactory.create(AppModule); ${pipes} await app.listen(0); }
    void main();`,
  'src/app.module.ts': `import { Body, Controller, forwardRef, Header, Injectable, Module, Post, Put, Scope } from '@nestjs/common';
    import { IsString } from 'class-validator';
    export class Order { @IsString() name: string; }
    @Injectable({ scope: Scope.REQUEST }) export class Tenant {}
    @Injectable() export class Prices { constructor(readonly tenant: Tenant) {} }
    @Controller() export class Orders {
      constructor(readonly prices: Prices) {}
      @Put() replace(@Body() order: Order) { return order; }
      @Post()
      ${[...'abcdef'].map((name) => `@Header('${name}', '1')`).join('\n')}
      create(@Body() order: Order) {
        let sum = 0;
        for (const letter of order.name) sum += letter.length;
        return sum;
      }
    }
    @Module({ imports: [forwardRef(() => Hub)] }) export class A {}
    @Module({ imports: [forwardRef(() => Hub)] }) export class B {}
    @Module({ imports: [A, B] }) export class Gate {}
    @Module({ imports: [Gate] }) export class Hub {}
    @Module({ imports: [Hub], controllers: [Orders], providers: [Tenant, Prices] }) export class AppModule {}`,
});
const directory = createApp(app(''));
const [plain, preset] = ['', '--preset recommended'].map((flags) =>
  JSON.parse(doctor(directory, `--json ${flags}`.trim()).stdout),
);
const severities = ({ diagnostics }, impact) => [
  ...new Set(diagnostics.filter((one) => one.impact === impact).map(({ severity }) => severity)),
];

it('counts a missing pipe once, and keeps its findings first in the JSON', () => {
  expect(plain.verdict).toMatchObject({ status: 'defects', defects: 1 });
  expect(plain.diagnostics.slice(0, 2).map(({ rule }) => rule)).toEqual(
    Array(2).fill('correctness/require-validation-pipe'),
  );
  expect(formatConsole(plain).match(/require-validation-pipe.*/g)).toEqual([
    'require-validation-pipe  (2 findings)',
  ]);
});

it('names the one import that unties a knot, and what request scope spreads to', () => {
  const text = formatConsole(plain);
  expect(text.match(/no-circular-module-deps/g)).toHaveLength(1);
  expect(text).toContain('Cutting 1 import unties it: remove Gate from Hub.');
  expect(text).toContain('spreads to 2 classes: Prices and Orders');
});

it("shows a handler's name and logic below a stack of decorators", () => {
  expect(formatConsole(plain, { verbose: true })).toMatch(
    /no-business-logic[^]*@Post\(\)[^]*…\n.*create\(@Body[^]*\| +for \(const letter/,
  );
});

it('sets severities by impact under the preset, and keeps the fingerprints', () => {
  expect(severities(plain, 'defect')).toEqual(['warning']);
  expect(severities(plain, 'convention')).toContain('error');
  expect(severities(preset, 'defect')).toEqual(['error']);
  expect(severities(preset, 'convention')).toEqual(['info']);
  expect(severities(preset, 'risk')).toEqual(severities(plain, 'risk'));
  const prints = ({ diagnostics }) => diagnostics.map(({ fingerprint }) => fingerprint);
  expect(prints(preset)).toEqual(prints(plain));
});

it("passes conventions with the config's preset, unless a rule's own severity says otherwise", () => {
  const mended = createApp(app('app.useGlobalPipes(new ValidationPipe());'));
  const runWith = (config: object) => {
    const rules = { 'architecture/no-circular-module-deps': false, ...config['rules'] };
    writeFiles(mended, { 'nestjs-doctor.config.json': JSON.stringify({ ...config, rules }) });
    const { status, stderr } = doctor(mended, '--blocking error');
    return [status, stderr.includes('--preset recommended')];
  };
  const rules = { 'architecture/no-business-logic-in-controllers': { severity: 'error' } };
  expect(runWith({})).toEqual([1, true]);
  expect(runWith({ preset: 'recommended' })).toEqual([0, false]);
  expect(runWith({ preset: 'recommended', rules })).toEqual([1, false]);
});

it('logs only the news at a later boot under the same watcher', () => {
  writeFiles(directory, {
    'report.json': JSON.stringify(plain),
    'boot.js': `const report = require('./report.json');
      if (process.argv[2]) report.diagnostics.shift();
      require(${JSON.stringify(path.join(packageRoot, 'dist/lib/module/boot-log'))})
        .logReport(console, { report }, { directory: __dirname, refused: false });`,
    'start.js': `for (const edit of ['', 'edited']) {
        require('child_process').execSync('"' + process.execPath + '" boot.js ' + edit + ' 2>&1', { stdio: 'inherit' });
      }`,
  });
  const boots = (...flags: string[]) =>
    spawnSync(process.execPath, ['start.js', ...flags], {
      cwd: directory,
      encoding: 'utf8',
      env: { ...process.env, TMPDIR: directory },
    })
      .stdout.match(/spreads to|fixed .*ValidationPipe/g)
      .map((line) => line.split(' ')[0]);
  expect(boots('--watch')).toEqual(['spreads', 'fixed']);
  expect(boots('--watch')).toEqual(['spreads', 'fixed']);
  expect(boots()).toEqual(['spreads', 'spreads']);
});

it('opens the risks with the grave ones, and shows an open route once', () => {
  const files = exampleFiles(`import { createHash } from 'node:crypto';
    export const digest = (text: string) => createHash('md5').update(text).digest('hex');
    class Login { canActivate(context) { return !!context.switchToHttp().getRequest().headers.authorization; } }
    @Controller('notes') class Notes {
      @UseGuards(Login) @Put(':id') replace() { this.save(); }
      @UseGuards(Login) @Patch(':id') update() { return 1; }
      @Delete(':id') remove() { return 1; }
      async save() { await fetch('/'); }
    }
    @Module({ controllers: [Notes] }) export class AppModule {}`);
  const report = JSON.parse(doctor(createApp(files), '--json').stdout);

  expect(report.diagnostics.map(({ rule }) => rule)).toContain(
    'security/require-guards-on-endpoints',
  );
  const [risks] = formatConsole(report).split('Conventions');
  expect(risks.match(/(?<=^warning +)\S.*/gm)).toEqual([
    'security/no-unprotected-sibling',
    'correctness/no-fire-and-forget-async',
    'security/no-weak-crypto',
  ]);
  expect(report.verdict.risks).toBe(3);
});
