import * as fs from 'node:fs';
import * as path from 'node:path';
import { doctor, reportIn } from '../cli/support';
import { compileProject } from '../support/compile';
import { succeed } from '../support/process';
import { createProject, packageRoot } from '../support/project';

/** V8's coverage tells which named functions of the app each request ran. */
const RECORD = `const { Session } = require('node:inspector/promises');
(async () => {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true });
  const app = await require('@nestjs/core').NestFactory.create(require('./dist/app.module').AppModule, { logger: false });
  await app.setGlobalPrefix('api').listen(0, '127.0.0.1');
  const ran = [];
  for (const [method, route] of JSON.parse(process.argv[2])) {
    await session.post('Profiler.takePreciseCoverage');
    // The second row is missing, which brings in the filter.
    for (const id of [1, 99]) {
      const body = method === 'GET' ? undefined : JSON.stringify({ bookId: id, copies: 1 });
      const headers = { 'X-User': 'staff', 'Content-Type': 'application/json' };
      await (await fetch((await app.getUrl()) + route.replace(/:\\w+/g, id), { method, headers, body })).text();
    }
    // An order's mail ends 10 ms after its response, and must not count for the next route.
    await new Promise((resolve) => setTimeout(resolve, 20));
    const { result } = await session.post('Profiler.takePreciseCoverage');
    ran.push(result.filter(({ url }) => url.includes(__dirname + '/dist/')).flatMap(({ url, functions }) =>
      functions
        .filter(({ functionName, ranges }) => functionName && ranges[0].count > 0)
        .map(({ functionName }) => require('node:path').basename(url, '.js') + ' ' + functionName)));
  }
  console.log(JSON.stringify(ran));
  await app.close();
})();`;

const sample = createProject({ 'record.js': RECORD });
fs.cpSync(path.join(packageRoot, 'sample-app'), sample, {
  recursive: true,
  filter: (file) => path.basename(file) !== 'node_modules',
});

const nameOf = (file: string, method: string) => `${path.basename(file, '.ts')} ${method}`;
const namesIn = (calls) =>
  calls.flatMap((it) => [nameOf(it.filePath, it.methodName), ...namesIn(it.dependencies)]);

it('has in its traces each method that a real request runs', async () => {
  const { endpoints } = JSON.parse(doctor(sample, ['--traces', '--json']).stdout).endpoints;
  compileProject(sample);
  const routes = JSON.stringify(endpoints.map((it) => [it.httpMethod, it.routePath]));
  const output = await succeed(sample, ['node', 'record.js', routes], { NODE_ENV: 'production' });
  const ran: string[][] = JSON.parse(output);

  const handlerOf = (endpoint) => nameOf(endpoint.filePath, endpoint.handlerMethod);
  const lacking = ran.flatMap((names, index) => {
    // Another handler answers for a route that is shadowed.
    const route = endpoints.find((it) => names.includes(handlerOf(it))) ?? endpoints[index];
    const traced = [handlerOf(route), ...namesIn([...route.dependencies, ...route.enhancers])];
    return names.filter((name) => !traced.includes(name));
  });
  expect(lacking).toEqual([]);
  expect(ran.filter((names) => names.includes('auth.guard canActivate'))).toHaveLength(
    endpoints.length,
  );
  expect(ran.flat()).toEqual(
    expect.arrayContaining(['mail.service send', 'table insert', 'not-found.filter catch']),
  );
});

it('has traces only when asked, whichever scan filled the cache', () => {
  expect(reportIn(sample)).not.toHaveProperty('traces');
  expect(doctor(sample, '--traces').stdout).toContain('      BooksService.findOne()  src/books/');
  expect(reportIn(sample)).not.toHaveProperty('traces');
});
