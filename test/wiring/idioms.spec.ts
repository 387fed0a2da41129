// Ways of starting and wiring an app that the source must read right.
import { testRule } from '../../lib/engine/rule-tester';
import { scanInMemory } from '../../lib/engine/scan-memory';
import { noUnresolvedDependencies } from '../../rules/correctness/no-unresolved-dependencies/rule';
import { withImports } from '../support/nest-app';
import { appFiles, root } from '../support/wiring-cases';

async function appsOf(code: string) {
  const { apps } = await scanInMemory({
    rules: [],
    files: {
      'package.json': JSON.stringify({ dependencies: { '@nestjs/core': '^11.0.0' } }),
      'src/main.ts': withImports(code),
    },
  });
  return apps;
}

const CREATE = 'await NestFactory.create(AppModule)';
const SERVE = `const app = ${CREATE}; await app.listen(0);`;

it.each([
  [`const first = ${CREATE}; await first.close(); ${SERVE}`, ['standalone', 'http']],
  [`const first = ${CREATE}; first.get('config'); ${SERVE}`, ['standalone', 'http']],
  [`const app = ${CREATE}; await app.init(); process.exit(0);`, ['standalone']],
  [`const app = ${CREATE}; try { await app.init(); } catch { process.exit(1); }`, ['http']],
  [`const app = ${CREATE}; await app.init(); pool.close();`, ['http']],
  [`${SERVE} process.on('SIGTERM', () => app.close());`, ['http']],
])('tells a server from a script: %s', async (body, kinds) => {
  const apps = await appsOf(`${root('')} async function start() { ${body} } start();`);
  expect(apps.map(({ kind }) => kind)).toEqual(kinds);
});

it.each([
  ['app.useWebSocketAdapter(new Adapter(app))', true],
  ['new Adapter(app)', false],
])('after %s, knows the settings: %s', async (statement, known) => {
  const [app] = await appsOf(`import { Adapter } from 'sockets'; ${root('')}
    async function start() { const app = ${CREATE}; ${statement}; await app.listen(0); } start();`);
  expect(app!.settings.unknown.length === 0).toBe(known);
});

it('does not speak of an unlisted controller as of a module', async () => {
  const [app] = await appsOf(`import { Documented } from './missing';
    @Documented() @Controller() class AController {}`);
  expect(app!.unknowns).toEqual([]);
});

it.each([
  ['@Entity({ repository: () => Cats }) class Cat {}', 0],
  ['const Cat = defineEntity({ repository: () => Cats });', 0],
  ['@Entity() class Cat {}', 1],
])('lets a library provide the repository that an entity names: %s', async (entity, count) => {
  const files = appFiles(`
    import { defineEntity, EntityRepository } from '@mikro-orm/core';
    import * as orm from '@mikro-orm/core';
    import { MikroOrmModule } from '@mikro-orm/nestjs';
    class Cats extends EntityRepository {}
    ${entity.replace('@', '@orm.')}
    @Injectable() class Shelter { constructor(cats: Cats) {} }
    ${root('imports: [MikroOrmModule.forFeature([Cat])], providers: [Shelter]')}`);
  expect(await testRule(noUnresolvedDependencies, files)).toHaveLength(count);
});

it('takes no app that a test starts for one of the project', async () => {
  const files = appFiles(root(''));
  const { apps } = await scanInMemory({
    rules: [],
    files: { ...files, 'src/app.e2e.ts': files['src/main.ts']! },
  });
  expect(apps.map(({ at }) => at?.file)).toEqual(['/project/src/main.ts']);
});
