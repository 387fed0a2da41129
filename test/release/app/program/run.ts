// Uses every value that 0.1.0 exports, and prints what it saw as JSON.
import { Module, type DynamicModule } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import * as main from 'nestjs-doctor-module';
import * as api from 'nestjs-doctor-module/api';
import { before, ReadonlyVisitor } from 'nestjs-doctor-module/plugin';
import { testRule } from 'nestjs-doctor-module/rules';
import { expectDoctorScore } from 'nestjs-doctor-module/testing';
import { writeFileSync } from 'node:fs';
import { knownEnv } from '../doctor-rules/rules';
import { OrdersModule } from '../src/orders';

const directory = process.cwd();
const ROUTES = [
  '',
  'report.json',
  'data.json',
  'status',
  'lab/sources.json',
  'lab/compiler.json',
  'lab/editor.js',
  'lab/worker.js',
];

const options: main.DoctorModuleOptions = {
  enabled: true,
  directory,
  configFile: 'nestjs-doctor.config.json',
  cache: false,
  log: { limit: 1 },
  rules: { 'custom/no-console': false },
  endpoint: { path: '/checkup', authorize: ({ headers }) => headers['x-team'] === 'shop' },
};

function create(doctor: DynamicModule) {
  @Module({ imports: [OrdersModule, doctor] })
  class Root {}
  return NestFactory.create(Root, { logger: false, abortOnError: false });
}

async function useModule() {
  const app = await create(main.DoctorModule.forRoot(options));
  await app.listen(0, '127.0.0.1');
  const service = app.get(main.DoctorService);
  const report: main.Report = await service.getReport({ refresh: false });
  const page = `${await app.getUrl()}/checkup`;
  const served: string[] = [];
  for (const route of ROUTES) {
    const response = await fetch(`${page}/${route}`, { headers: { 'x-team': 'shop' } });
    if (response.ok && (await response.text())) served.push(route);
  }
  const isOpenToAll = (await fetch(`${page}/report.json`)).ok;
  await app.close();
  return {
    enabled: service.enabled,
    witnesses: [...report.witnesses].sort(),
    ranNoConsole: report.diagnostics.some(({ rule }) => rule === 'custom/no-console'),
    unserved: ROUTES.filter((route) => !served.includes(route)),
    isOpenToAll,
  };
}

async function refusedBoot() {
  const strict: main.DoctorModuleAsyncOptions = {
    useFactory: () => ({
      ...options,
      failOn: 'warning',
      endpoint: false,
      log: false,
      rules: { 'security/no-exposed-env-vars': { excludeClasses: [], severity: 'error' } },
    }),
  };
  const app = await create(main.DoctorModule.forRootAsync(strict));
  return app.init().then(
    () => 'booted',
    (error: Error) => error.message,
  );
}

async function useApi(door: typeof api) {
  const report = await door.diagnose(directory, { config: 'nestjs-doctor.config.json' });
  const monorepo: api.MonorepoResult = await door.diagnoseMonorepo(directory);
  const failure = await door.diagnose(`${directory}/nowhere`).catch((error: unknown) => error);
  return {
    entities: [
      ...new Set(report.diagnostics.filter(door.isSchemaDiagnostic).map(({ entity }) => entity)),
    ].sort(),
    hasCode: report.diagnostics.some(door.isCodeDiagnostic),
    projects: monorepo.subProjects.map(({ name }) => name),
    hasEval: door.getRules().some(({ meta }) => meta.id === 'security/no-eval'),
    failure: [door.NestjsDoctorError, door.ValidationError, door.ConfigurationError, door.ScanError]
      .filter((kind) => failure instanceof kind)
      .map(({ name }) => name),
  };
}

async function run() {
  const tested = await testRule(
    knownEnv,
    { 'package.json': '{ "name": "test" }', 'a.ts': 'process.env.A, process.env.B;' },
    { options: { known: ['A'] } },
  );
  const visitor = new ReadonlyVisitor({ pathToSource: `${directory}/src`, directory, limit: 1 });
  visitor.visit();
  return {
    main: await useApi(main),
    api: await useApi(api),
    module: await useModule(),
    refusal: await refusedBoot(),
    tested: tested.map(({ message }) => message),
    scored: (await expectDoctorScore(directory, 0, { maxErrors: 100, cache: false })).project.name,
    plugin: [visitor.key, visitor.collect(), typeof before({ directory, limit: 1 })],
  };
}

void run().then((seen) => writeFileSync('seen.json', JSON.stringify(seen)));
