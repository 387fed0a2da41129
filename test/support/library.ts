// Holds a description against the real packages, which scan-only containers read without connecting.
import 'reflect-metadata';
import { buildApp } from './witnesses';
import { identify } from '../../lib/engine/merge/identities';
import { createApp } from '../../lib/model/app';
import type { AppModel } from '../../lib/model/app-model';
import type { ModuleNode } from '../../lib/model/modules';
import type { Token } from '../../lib/model/token';
import { scanModule } from '../../lib/runtime/scan-module';
import { baseNamed, knowsBasesOf } from '../../lib/libraries/aspects/bases';
import { mustBeProvided } from '../../lib/libraries/aspects/wiring';
import type { Library, Package } from '../../lib/libraries/library';
import { entryOf } from '../../lib/libraries/packages';

/** For the uses of `…Async` methods. */
export const FACTORY = 'useFactory: () => ({})';

/** By package, code that uses each of its described modules and tokens. `Inject…` ones are decorators. */
type Uses = Record<string, { modules?: string[]; tokens?: string[] }>;

const { devDependencies } = require('../../package.json');

/** The described packages that are installed for the tests. */
export function installedPackagesOf({ packages }: Library): string[] {
  return Object.keys(packages).filter((name) => name in devDependencies && !NOT_LOADED.test(name));
}

/** Tools and types, which export nothing that is described. */
const NOT_LOADED = /^(@types\/.*|@nestjs\/cli|prisma)$/;

/** The end-to-end tests hold these. */
const SINCE_NEST_12 = /^StandardSchema/;

/** `prelude` declares what the uses refer to. */
export function describeLibrary(library: Library, given: Uses = {}, prelude = '') {
  for (const name of installedPackagesOf(library)) {
    it(`${name} has the described exports, and a use here for each module and token`, () => {
      const described = library.packages[name]!;
      const { modules = [], tokens = [] } = entryOf(given, name) ?? {};
      const exported = (dotted: string) =>
        dotted.split('.').reduce((value, key) => value?.[key], require(name));
      const used = [...modules, ...tokens].map((use) => use.split('(')[0]);

      expect(exportsNamedBy(described).filter((key) => !exported(key))).toEqual([]);
      expect(
        Object.keys({ ...described.modules, ...described.tokens }).filter(
          (key) => exported(key) && !used.includes(key),
        ),
      ).toEqual([]);
      for (const [key, home] of Object.entries(described.reexports ?? {}))
        expect(exported(key)).toBe(require(home)[key]);
      if (knowsBasesOf(name)) holdMarks(name);
    });
  }
  if (Object.keys(given).length > 0) describe('wiring', () => holdWiring(library, given, prelude));
}

/** The `@Inject()` and `@Optional()` of each exported class are those that `bases` gives it. */
function holdMarks(packageName: string) {
  for (const [name, type] of Object.entries(require(packageName))) {
    if (typeof type !== 'function' || !/^class/.test(String(type)) || /Module$/.test(name))
      continue;
    const { injects = {}, optional = [] } = baseNamed(packageName, name) ?? {};
    const marks = (key: string) => Reflect.getMetadata(key, type) ?? [];
    const real = marks('self:paramtypes').map(({ index, param }) => [
      index,
      injects[index] && param,
    ]);
    expect({ name, injects, optional }).toStrictEqual({
      name,
      injects: Object.fromEntries(real),
      optional: marks('optional:paramtypes').toSorted(),
    });
  }
}

/** An aspect that names exports adds them here. */
function exportsNamedBy(described: Package): string[] {
  const { apiDocs, graphqlSchema } = described;
  return [
    described.bases,
    described.classes,
    described.conditionalImports,
    described.connectionHolders,
    described.connections,
    described.discovers,
    // Bull's queue is its default export, and has no name.
    described.dispatchers?.flatMap(({ classes }) => classes).filter((name) => name !== 'Queue'),
    described.durations && [...described.durations.modules, ...described.durations.decorators],
    described.emitters,
    described.enhancers,
    described.entities,
    described.entryClasses,
    described.entryPoints,
    described.hosts && Object.entries(described.hosts).flat(),
    described.handlerMarks,
    described.httpOnly,
    described.injectables,
    described.listensTo,
    described.mappedTypes,
    described.pipedParameters,
    described.queueDecorators,
    described.responseCache && [
      described.responseCache.interceptor,
      described.responseCache.key,
      described.responseCache.lifetime,
    ],
    described.rootModule && [described.rootModule.class],
    described.routeConstraints,
    described.routeTrees,
    described.singleDecorators,
    described.strictPipes,
    described.validatorClasses && Object.values(described.validatorClasses),
    described.typeReaders,
    described.whenRequestScoped,
    graphqlSchema?.roles,
    graphqlSchema && [
      graphqlSchema.field,
      graphqlSchema.argument,
      graphqlSchema.scalar,
      graphqlSchema.registersEnum,
      ...graphqlSchema.roots,
    ],
    apiDocs && [
      apiDocs.create,
      apiDocs.serve,
      apiDocs.body,
      ...apiDocs.excludes,
      ...apiDocs.properties,
      ...Object.values(apiDocs.parameters),
      ...[apiDocs.addsServer, ...Object.keys({ ...apiDocs.defines, ...apiDocs.requires })].map(
        (name) => (name.startsWith('add') ? `${apiDocs.builder}.prototype.${name}` : name),
      ),
    ],
    described.uploads?.interceptors,
    ...Object.values(described.propertyDecorators ?? {}).filter(Array.isArray),
  ]
    .flatMap((names = []) => (Array.isArray(names) ? names : Object.keys(names)))
    .filter((name) => name !== '*' && !SINCE_NEST_12.test(name));
}

function holdWiring(library: Library, given: Uses, prelude: string) {
  const packages = Object.keys(given);
  const uses = (list: 'modules' | 'tokens') =>
    packages.flatMap((name, at) =>
      (given[name]![list] ?? []).map((use, index) => ({
        name,
        use,
        code: `lib${at}.${use}`,
        owner: `${list}_${at}_${index}`,
      })),
    );
  const constants = packages.flatMap((name, at) =>
    Object.keys(library.packages[name]!.constants ?? {}).map((use) => ({
      name,
      use,
      code: `lib${at}.${use}`,
      owner: `constant_${at}_${use}`,
    })),
  );
  const injected = [...uses('tokens'), ...constants];

  let source: AppModel;
  let container: AppModel;
  let ids: ReturnType<typeof identify>;

  beforeAll(async () => {
    const decoratorOf = ({ use, code }) => (use.startsWith('Inject') ? code : `Inject(${code})`);
    const project = buildApp({
      'src/app.module.ts': `
      import { Inject, Module } from '@nestjs/common';
      ${packages.map((name, at) => `import * as lib${at} from '${name}';`).join('\n')}
      ${prelude}
      ${uses('modules')
        .map(({ code, owner }) => `@Module({ imports: [${code}] }) class ${owner} {}`)
        .join('\n')}
      ${injected.map((it) => `class ${it.owner} { constructor(@${decoratorOf(it)} it) {} }`).join('\n')}
      @Module({
        imports: [${uses('modules').map(({ owner }) => owner)}],
        providers: [${injected.map(({ owner }) => owner)}],
      })
      export class AppModule {}`,
    });
    source = project.apps[0]!;
    container = await scanModule(project.rootModule());
    ids = identify(container, source, project.codebase);
  });

  for (const { name, use, owner } of uses('modules'))
    it(`${name}: ${use} exports what is described`, () => {
      const written = exportsVia(source, owner, (token) => token);
      const seen = exportsVia(container, owner, ids.token);

      expect(written.gaps).toEqual([]);
      for (const reach of ['local', 'global'] as const) {
        const [claimed, real] = [written[reach], seen[reach]].map((tokens) =>
          tokens.map(({ id }) => id),
        );
        const invented = claimed!.filter((id) => !real!.includes(id));
        const forgotten = seen[reach].filter(
          (token) => isJudged(token) && !claimed!.includes(token.id),
        );
        expect({ reach, invented, forgotten }).toEqual({ reach, invented: [], forgotten: [] });
      }
    });

  for (const { name, use, owner } of injected)
    it(`${name}: ${use} is the token that is described`, () => {
      const tokenIn = (model: AppModel) =>
        model.providers.find(({ name }) => name === owner)!.injections[0]!.token;

      expect(tokenIn(source).id).toBe(tokenIn(container).id);
    });
}

/** The tokens that importing the owner's one import gives: to the owner, and to every module. */
function exportsVia(model: AppModel, owner: string, idOf: (token: Token) => Token) {
  const app = createApp(model);
  const imported = app.module(
    model.modules.find(({ name }) => name === owner)!.imports[0]!.module!,
  );
  const reached = new Set([imported]);
  for (const { imports } of reached)
    for (const { module } of imports) reached.add(app.module(module!));
  const tokensOf = (modules: ModuleNode[]) =>
    modules
      .flatMap(({ id }) => app.wiring.reexportsOf(id))
      .flatMap(({ id, exports }) =>
        exports.filter(({ token }) =>
          app.wiring
            .providersOf(id)
            .some((it) => it.role === 'provider' && it.token.id === token.id),
        ),
      )
      .map(({ token }) => idOf(token));
  const global = tokensOf([...reached].filter((module) => module.global));
  return { gaps: imported.gaps, global, local: [...tokensOf([imported]), ...global] };
}

/** Whether the source would call the token missing if no module it knows provided it. */
function isJudged({ id, kind, name, package: owner }: Token) {
  if (kind === 'class') return mustBeProvided(owner, name);
  // The rest are random names, and options that a library passes between its own modules.
  return (
    kind === 'string' &&
    !/[0-9a-f-]{21}|:(CONFIGURATION_TOKEN|BULL(MQ)?_[A-Z]|Cls\w+Options|CQRS_)/.test(id)
  );
}
