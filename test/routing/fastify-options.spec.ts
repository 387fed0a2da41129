import { testRule } from '../../lib/engine/rule-tester';
import { readContainer } from '../../lib/runtime/read-container';
import { noDuplicateRoutes } from '../../rules/correctness/no-duplicate-routes/rule';
import { nestApp, type AppParts } from '../support/nest-app';
import { evaluate } from './serve';

const versioning = (more = '') =>
  `app.enableVersioning({ type: VersioningType.HEADER, header: 'v', ${more} })`;
const version = (written: string) => `@Version(${written}) @Get()`;

it.each<[string, string, AppParts, boolean]>([
  ['@Get()', '@Head()', {}, false],
  ['@Get()', '@Head()', { fastify: '{ exposeHeadRoutes: true }' }, false],
  ['@Get()', '@Head()', { fastify: '{ exposeHeadRoutes: false }' }, true],
  ['@Get()', '@Head()', { fastify: '{ exposeHeadRoutes: process.pid < 0 }' }, true],
  [version("'1'"), version("['1']"), { main: versioning() }, true],
  [version("['1']"), version("['1']"), { main: versioning() }, false],
  [version("'1'"), '@Get()', { main: versioning("defaultVersion: ['1']") }, true],
  [version("'1'"), '@Get()', { main: versioning("defaultVersion: '1'") }, false],
  ['@Get()', version('[VERSION_NEUTRAL]'), { main: versioning() }, true],
  [version("'1'"), version("['1']"), { main: 'app.enableVersioning()' }, false],
])('is fatal only where Fastify refuses %s and %s, given %j', async (a, b, parts, boots) => {
  const code = `@Controller('a') class AController { ${a} one() {} ${b} two() {} }`;
  const source = `${nestApp(code, { fastify: true, ...parts })}\nexport let booted;`.replace(
    'listening = app.getHttpServer()',
    'booted = app',
  );
  const main = evaluate(source);
  await main.started.catch(() => undefined);
  const container = main.booted && readContainer(main.booted);
  await main.booted?.close();
  expect(container !== undefined).toBe(boots);

  for (const options of [{}, { container }]) {
    const findings = await testRule(noDuplicateRoutes, { 'src/main.ts': source }, options);
    expect(findings.some(({ fatal }) => fatal)).toBe(!boots);
  }
});
