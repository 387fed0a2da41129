import fc from 'fast-check';
import type { AppModel } from '../../lib/model/app-model';
import { appsById, elementsById } from '../../lib/model/element-ids';
import { scanModule } from '../../lib/runtime/scan-module';
import { linkSources } from '../support/linked';
import { withImports } from '../support/nest-app';
import { createProject } from '../support/project';
import { idsOfBoth } from '../support/same-ids';
import { buildApp, readSource } from '../support/witnesses';

/** Each kind of part: where it is listed, what it declares, and its entry. `n` is its own number. */
const PARTS = {
  service: (n) => ['providers', `@Injectable() export class S${n} {}`, `S${n}`],
  string: (n) => ['providers', '', `{ provide: 'K${n}', useValue: 1 }`],
  symbol: (n) => ['providers', `const K${n} = Symbol('K${n}');`, `{ provide: K${n}, useValue: 1 }`],
  guard: (n) => [
    'providers',
    `export class G${n} { canActivate() {} }`,
    `{ provide: APP_GUARD, useClass: G${n} }`,
  ],
  dynamic: (n) => [
    'imports',
    `@Module({}) export class D${n} { static of() { return { module: D${n}, imports: [Store.forFeature('K${n}')] }; } }`,
    `D${n}.of()`,
  ],
  handler: (n) => [
    'handlers',
    `export class G${n} { canActivate() {} }`,
    `@Get('h${n}') @UseGuards(G${n}) h${n}(@Param('p${n}', ParseIntPipe) p) {}`,
  ],
  middleware: (n) => [
    'middleware',
    `export class W${n} { use() {} }`,
    `consumer.apply(W${n}).forRoutes('w${n}');`,
  ],
  unnamed: (n) => ['providers', `const K${n} = Symbol();`, `{ provide: K${n}, useValue: 1 }`],
  mixin: (n) => [
    'providers',
    `function make${n}() { @Injectable() class Made {} return Made; }`,
    `{ provide: 'K${n}', useClass: make${n}() }`,
  ],
  options: (n) => [
    'providers',
    `const { MODULE_OPTIONS_TOKEN: K${n} } = new ConfigurableModuleBuilder().build();`,
    `{ provide: K${n}, useValue: 1 }`,
  ],
  decorator: (n) => [
    'providers',
    `const K${n} = Reflector.createDecorator();`,
    `{ provide: K${n}.KEY, useValue: 1 }`,
  ],
  computed: (n) => [
    'providers',
    `const K${n} = getQueueToken(Date.now() + 1);`,
    `{ provide: K${n}, useValue: 1 }`,
  ],
  choice: (n) => [
    'imports',
    `@Module({}) class A${n} {} @Module({}) class B${n} {}`,
    `process.env.FLAG ? A${n} : B${n}`,
  ],
};
type Kind = keyof typeof PARTS;
const KINDS = Object.keys(PARTS) as Kind[];

const STORE = `@Module({}) export class Store {
  static forFeature(name) { return { module: Store, providers: [{ provide: name, useValue: 1 }] }; }
}`;

/** An edit drops some modules and parts, reorders the rest, and moves their lines. */
const fate = fc.record({ kept: fc.nat(3).map(Boolean), rank: fc.nat(9), blankLines: fc.nat(2) });
const projects = (kinds: Kind[]) =>
  fc.array(
    fc.record({
      fate,
      parts: fc.array(fc.record({ fate, kind: fc.constantFrom(...kinds) }), { maxLength: 8 }),
    }),
    { minLength: 2, maxLength: 4 },
  );
type Project = ReturnType<typeof projects> extends fc.Arbitrary<infer Value> ? Value : never;

function sourcesOf(project: Project, isEdited: boolean) {
  const arrange = <Item extends Pick<Project[number], 'fate'>>(items: Item[], first: number) => {
    const all = items.map((item, at) => ({ ...item, n: first + at }));
    return isEdited
      ? all.filter((it) => it.fate.kept).sort((a, b) => a.fate.rank - b.fate.rank)
      : all;
  };
  const modules = arrange(project, 1);
  const files = { 'store.ts': withImports(STORE) };
  for (const { n, parts } of modules) {
    const written = arrange(parts, n * 100).map((part) => {
      const [list, declaration, entry] = PARTS[part.kind](part.n);
      return { list, entry, text: '\n'.repeat(isEdited ? part.fate.blankLines : 0) + declaration };
    });
    const list = (name: string) => written.filter((it) => it.list === name).map((it) => it.entry);
    files[`m${n}.ts`] = withImports(`import { Store } from './store';
      import { ConfigurableModuleBuilder } from '@nestjs/common';
      import { getQueueToken } from 'queues';
      ${written.map(({ text }) => text).join('\n')}
      @Controller() export class C${n} { ${list('handlers').join('\n')} }
      @Module({
        imports: [${[...list('imports'), `Store.forFeature('K${n}')`]}],
        providers: [${list('providers')}],
        controllers: [C${n}],
      })
      export class M${n} { configure(consumer) { ${list('middleware').join('\n')} } }`);
  }
  files['app.module.ts'] =
    withImports(`${modules.map(({ n }) => `import { M${n} } from './m${n}';`).join('\n')}
    @Module({ imports: [${modules.map(({ n }) => `M${n}`)}] }) export class AppModule {}`);
  return files;
}

/** Each id with the name of what has it, so that two elements cannot trade ids unseen. */
function idsOf(app: AppModel) {
  const elements = [...appsById([app]), ...elementsById(app)];
  return [
    ...elements.map(([id, { name }]) => `${id} is ${name}`),
    ...app.modules.flatMap(({ imports }) => imports.flatMap(({ choice }) => choice ?? [])),
  ];
}

const build = (sources: Record<string, string>) =>
  buildApp(Object.fromEntries(Object.entries(sources).map(([name, it]) => [`src/${name}`, it])));

// Read backwards, each edit adds what it removed.
it('keeps the ids of all that an edit leaves, in another checkout too', () => {
  fc.assert(
    fc.property(projects(KINDS), (project) => {
      const before = idsOf(linkSources(sourcesOf(project, false)).apps()[0]!);
      const after = idsOf(linkSources(sourcesOf(project, true), '/other/place').apps()[0]!);

      expect(after.filter((id) => !before.includes(id))).toEqual([]);
      expect(before.filter((id) => id.includes('~'))).toEqual([]);
      const listed = project.flatMap(({ parts }) => parts.map(({ kind }) => PARTS[kind](0)[0]));
      expect(before.filter((id) => /^provider [^/]+\/m\d\.ts#M\d\/provider/.test(id))).toHaveLength(
        listed.filter((list) => list === 'providers').length,
      );
    }),
    { seed: 11, numRuns: 60, endOnFailure: true },
  );
});

it("keeps the container's ids likewise, and they are the source's", async () => {
  const kinds: Kind[] = ['service', 'string', 'symbol', 'guard', 'dynamic', 'handler'];
  await fc.assert(
    fc.asyncProperty(projects(kinds), async (project) => {
      const [before, after] = [build(sourcesOf(project, false)), build(sourcesOf(project, true))];
      const scanned = await scanModule(before.rootModule());
      const known = idsOf(scanned);

      const edited = idsOf(await scanModule(after.rootModule()));
      expect(edited.filter((id) => !known.includes(id))).toEqual([]);
      const { source, container } = idsOfBoth(before.apps[0]!, scanned, before.codebase);
      expect(container).toEqual(source);
    }),
    { seed: 11, numRuns: 5, endOnFailure: true },
  );
});

it('names a class outside the scanned directory by a relative path', () => {
  const directory = createProject({
    'shared/clock.ts': 'export class Clock {}',
    'api/src/app.module.ts': withImports(`import { Clock } from '../../shared/clock';
      @Module({ providers: [Clock] }) export class AppModule {}`),
  });
  const id = '../shared/clock.ts#Clock';
  const { apps, codebase } = readSource(`${directory}/api`);

  expect(apps[0]!.providers[0]!.class).toBe(id);
  expect(codebase.classById(id)?.file).toBe(`${directory}/shared/clock.ts`);
});
