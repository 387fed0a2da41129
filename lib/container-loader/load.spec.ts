import * as fs from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import * as path from 'node:path';
import { createProject, packageRoot, writeFiles, type Files } from '../../test/support/project';
import type { AppModel } from '../model/app-model';
import type * as Load from './load';

// The child process runs the built package.
const { loadContainer }: typeof Load = require(`${packageRoot}/dist/lib/container-loader/load`);

const json = JSON.stringify;
const compilerOptions = {
  target: 'es2022',
  strict: false,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

const main = (imports = '', root = 'AppModule') => `
  import { NestFactory } from '@nestjs/core';
  ${imports}
  import { AppModule } from './app.module.js';
  NestFactory.create(${root}).then((app) => app.listen(3000));
  throw new Error('main.ts ran');`;

const appModule = (before = '', providers = '') => `
  import { Module } from '@nestjs/common';
  ${before}
  @Module({ providers: [${providers}] })
  export class AppModule {}`;

/** Files are transpiled alone under webpack, which is quicker where metadata does not matter. */
const WEBPACK = { 'nest-cli.json': json({ compilerOptions: { webpack: true } }) };

function project(files: Files, options = {}) {
  return createProject({
    'package.json': json({ name: 'shop' }),
    'tsconfig.json': json({
      compilerOptions: { ...compilerOptions, module: 'commonjs', ...options },
    }),
    'src/main.ts': main(),
    'src/app.module.ts': appModule(),
    ...files,
  });
}

async function modelOf(directory: string, options: Partial<Load.LoadOptions> = {}) {
  const result = await loadContainer({ directory, ...options });
  if ('failure' in result) throw new Error(result.failure);
  return result.model;
}

async function failureOf(files: Files, options: Partial<Load.LoadOptions> = {}) {
  const result = await loadContainer({ directory: project({ ...WEBPACK, ...files }), ...options });
  return 'failure' in result ? result.failure : 'no failure';
}

const injectedBy = (model: AppModel, name: string) =>
  model.providers.find((it) => it.name === name)?.injections.map(({ token }) => token.name);
const listing = (directory: string) =>
  fs
    .readdirSync(directory)
    .concat(fs.readdirSync(`${directory}/src`, { recursive: true }) as string[]);

const SHOP = {
  'src/app.module.ts': `
    import { Module } from '@nestjs/common';
    import { ConfigModule } from '@nestjs/config';
    import { Orders } from '@shop/orders.js';
    console.log('noise');
    setInterval(() => {}, 1000);
    process.send?.('ready');
    @Module({ imports: [ConfigModule.forRoot()], providers: [Orders] })
    export class AppModule {}`,
  'src/shop/types.ts': `export type Id = string; export enum Size { S } export class Clock {}`,
  'src/shop/orders.ts': `
    import { Injectable } from '@nestjs/common';
    import { Clock, Id, Size } from './types.js';
    @Injectable()
    export class Orders {
      constructor(clock: Clock, id: Id, size: Size) { throw new Error('constructed'); }
    }`,
};
const paths = { '@shop/*': ['./src/shop/*'] };

it.each([
  ['commonjs', 'commonjs'],
  ['module', 'nodenext'],
])(
  'scans a %s project with the metadata of a full build, writing nothing',
  async (type, module) => {
    const directory = project(
      { ...SHOP, 'package.json': json({ type }) },
      { module, paths, incremental: true },
    );
    const before = listing(directory);
    const model = await modelOf(directory);

    // Transpiling each file alone would give Object for the last two.
    expect(injectedBy(model, 'Orders')).toEqual(['Clock', 'String', 'Number']);
    expect(model.modules.map((it) => it.package)).toEqual([
      undefined,
      '@nestjs/config',
      '@nestjs/config',
    ]);
    expect(listing(directory)).toEqual(before);
  },
);

it('uses its own compiler for a project that has none', async () => {
  const directory = createProject(
    {
      ...SHOP,
      'src/main.ts': main(),
      'package.json': '{}',
      'tsconfig.json': json({ compilerOptions: { ...compilerOptions, module: 'commonjs', paths } }),
    },
    { installed: false },
  );
  expect(await loadContainer({ directory })).toEqual({
    failure: "@nestjs/core is not installed. Install the project's dependencies first.",
  });

  fs.mkdirSync(`${directory}/node_modules`);
  fs.symlinkSync(`${packageRoot}/node_modules/@nestjs`, `${directory}/node_modules/@nestjs`, 'dir');
  expect(injectedBy(await modelOf(directory), 'Orders')).toEqual(['Clock', 'String', 'Number']);
});

describe('a cycle of files', () => {
  const service = (name: string, other: string) => `
    import { Injectable } from '@nestjs/common';
    import { ${other} } from './${other}';
    @Injectable() export class ${name} { constructor(other: ${other}) {} }`;
  const CYCLE = {
    'src/A.ts': service('A', 'B'),
    'src/B.ts': service('B', 'A'),
    'src/app.module.ts': appModule(`import { A } from './A'; import { B } from './B';`, 'A, B'),
  };
  const injected = async (files: Files) => {
    const model = await modelOf(project({ ...CYCLE, ...files }));
    return [injectedBy(model, 'A'), injectedBy(model, 'B')].flat();
  };

  it("breaks where the entry file's import order makes it", async () => {
    expect(
      await injected({ 'src/main.ts': main(`import { B } from './B'; let unused: B;`) }),
    ).toEqual(['B', 'undefined']);
    expect(await injected({ 'src/main.ts': main(`import './B';`) })).toEqual(['undefined', 'A']);
  });

  it('gives Object under webpack, which transpiles each file alone', async () => {
    expect(await injected(WEBPACK)).toEqual(['B', 'Object']);
  });

  it('throws under swc, as the built app does', async () => {
    const files = { ...CYCLE, 'nest-cli.json': json({ compilerOptions: { builder: 'swc' } }) };
    expect(await failureOf(files)).toMatch(/^Loading src\/\w\.ts failed: Cannot access 'A' before/);
  });
});

it('follows the entry file into a bootstrap file, and calls a root that needs no arguments', async () => {
  const directory = project(
    {
      'src/main.ts': `import './env'; import './start';`,
      'src/env.ts': `process.env.FEATURE = 'on';`,
      'src/start.ts': main('', 'AppModule.forRoot()'),
      'src/flags.json': json({ name: 'FLAG' }),
      'src/late.ts': `export class Late {}`,
      'src/app.module.ts': `
      import { Module } from '@nestjs/common';
      import { name } from '~/flags.json';
      @Module({})
      export class AppModule {
        static forRoot() {
          const computed = require(__dirname + '/la' + 'te').Late;
          return { module: AppModule, providers: [computed, { provide: name + process.env.FEATURE, useValue: 1 }] };
        }
      }`,
    },
    { resolveJsonModule: true, paths: { '~/*': ['./src/*'] } },
  );

  expect((await modelOf(directory)).providers.map(({ name }) => name)).toEqual([
    'AppModule',
    'Late',
    "'FLAGon'",
  ]);
});

it('loads the default app of a monorepo, or the one that is named', async () => {
  const app = (name: string) => ({
    type: 'application',
    root: `apps/${name}`,
    sourceRoot: `apps/${name}/src`,
  });
  const directory = createProject({
    'package.json': json({ dependencies: { '@nestjs/core': '11' } }),
    'tsconfig.json': json({ compilerOptions }),
    'nest-cli.json': json({
      monorepo: true,
      compilerOptions: { webpack: true },
      ...app('b'),
      projects: { a: app('a'), b: app('b') },
    }),
    'apps/a/src/main.ts': main(),
    'apps/a/src/app.module.ts': appModule('class InA {}', 'InA'),
    'apps/b/src/main.ts': main(),
    'apps/b/src/app.module.ts': appModule('class InB {}', 'InB'),
  });

  expect(injectedBy(await modelOf(directory), 'InB')).toEqual([]);
  expect(injectedBy(await modelOf(directory, { project: 'a' }), 'InA')).toEqual([]);
});

it('reads the env file, and keeps its values out of a failure', async () => {
  const check = `if (process.env.SHOP_DB !== 'valid') throw new Error('SHOP_DB is ' + process.env.SHOP_DB);`;
  const directory = project({
    ...WEBPACK,
    'src/app.module.ts': appModule(check),
    'good.env': '\ufeffSHOP_DB=valid',
  });
  writeFiles(directory, { 'bad.env': 'SHOP_DB="s3cret(value)"' });
  const envFile = (name: string) => path.join(directory, name);

  expect((await modelOf(directory, { envFile: envFile('good.env') })).name).toBe('AppModule');
  expect(await loadContainer({ directory, envFile: envFile('bad.env') })).toEqual({
    failure: 'Loading src/app.module.ts failed: SHOP_DB is ***.',
  });
  await expect(loadContainer({ directory, envFile: envFile('none.env') })).rejects.toThrow(
    /none\.env does not exist/,
  );
});

it('keeps the values of every env file that the app reads out of a failure', async () => {
  const failure = await failureOf({
    'src/app.module.ts': `
      import { Module } from '@nestjs/common';
      import { ConfigModule } from '@nestjs/config';
      const validate = ({ SHOP_A, SHOP_B }: Record<string, string>) => {
        throw new Error('Refused ' + SHOP_A + ' and ' + SHOP_B);
      };
      @Module({ imports: [ConfigModule.forRoot({ envFilePath: ['.env.local', 'config/dev.conf'], validate })] })
      export class AppModule {}`,
    '.env.local': 'SHOP_A=tigerlily',
    'config/dev.conf': 'SHOP_B="moon river"',
  });
  expect(failure).toContain('Refused *** and ***');
});

it('lets no connection out', async () => {
  const connected = jest.fn();
  const server = createServer(connected);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  const failure = await failureOf({
    'src/app.module.ts': `
      import { Module } from '@nestjs/common';
      const database = new Promise((resolve) => require('net').connect(${port}, '127.0.0.1', resolve));
      @Module({ imports: [database.then(() => ({ module: class Database {} }))] })
      export class AppModule {}`,
  }).finally(() => server.close());

  expect(failure).toBe(
    'While its modules load, the app waits for the network, which a scan does not open.',
  );
  expect(connected).not.toHaveBeenCalled();
});

it.each([
  [
    'exits',
    { 'src/app.module.ts': appModule('process.exit(3);') },
    /src\/app.module.ts failed: The app called process.exit\(3\)/,
  ],
  [
    'imports its entry file',
    { 'src/app.module.ts': appModule(`import './main';`) },
    /import src\/main.ts, and loading that would start/,
  ],
  [
    'has a syntax error',
    { 'src/app.module.ts': appModule(`import './bad';`), 'src/bad.ts': '\nconst = ;' },
    /^src\/bad.ts:2 has a syntax error/,
  ],
  [
    'is refused by the scanner',
    { 'src/app.module.ts': appModule('', 'undefined') },
    /circular dependency.*AppModule/i,
  ],
  ['has no root module', { 'src/main.ts': '', 'src/app.module.ts': '' }, /Found no root module/],
])('says why when the app %s', async (_, files, reason) => {
  expect(await failureOf(files)).toMatch(reason);
});

it('stops an app that never finishes loading', async () => {
  const files = { 'src/app.module.ts': appModule('for (;;);') };
  expect(await failureOf(files, { timeoutMs: 1500 })).toBe('Loading the app took more than 1.5 s.');
});

describe('what the app throws as it loads', () => {
  const ESM = {
    'package.json': json({ type: 'module' }),
    'tsconfig.json': json({ compilerOptions: { ...compilerOptions, module: 'nodenext' } }),
  };
  const SWC = { 'nest-cli.json': json({ compilerOptions: { builder: 'swc' } }) };
  const SCHEMA = `import { Prop } from '@nestjs/mongoose';\nclass Cat {\n  @Prop() age: string | number;\n}`;

  async function placeOf(text: string, files: Files = {}) {
    const sources = {
      'src/app.module.ts': appModule(`import './a.js';`),
      'src/a.ts': `export type T = 1;\n${text}`,
    };
    const result = await loadContainer({
      directory: project({ ...WEBPACK, ...sources, ...files }),
    });
    if ('model' in result) return 'loaded';
    return result.thrown ? `${path.basename(result.thrown.file)}:${result.thrown.line}` : 'warning';
  }

  it.each([
    ["a library's decorator", SCHEMA, {}, 'a.ts:4'],
    ['the same under swc', SCHEMA, SWC, 'a.ts:4'],
    ['the same in an ES module', SCHEMA, ESM, 'a.ts:4'],
    [
      "a decorator's arguments",
      `import { Module } from '@nestjs/common';\n@Module({ provider: [] } as any)\nclass M {}`,
      {},
      'a.ts:3',
    ],
    ['an import of no file', `import './gone.js';`, {}, 'a.ts:2'],
    ['the same in an ES module', `import './gone.js';`, ESM, 'a.ts:2'],
    ['a statement', `throw new Error('Broken');`, {}, 'a.ts:2'],
  ])('is its own fault for %s', async (_, text, files, place) => {
    expect(await placeOf(text, files)).toBe(place);
  });

  it.each([
    ['a variable that another file read', `import { url } from './b';\nurl.split(':');`],
    [
      'validation',
      `import { ConfigModule } from '@nestjs/config';\nexport const c = ConfigModule.forRoot({ validate() { throw new Error('No'); } });`,
    ],
    ['a missing key file', `require('fs').readFileSync('key.pem');`],
    ['a package that is not installed', `import 'not-installed';`],
    ['code that was not generated', `import './generated/client';`],
  ])('may be the fault of its surroundings for %s', async (_, text) => {
    const files = {
      'src/b.ts': 'export const url = process.env.SHOP_URL;',
      'src/app.module.ts': appModule(`import * as a from './a';`).replace(
        'providers: []',
        'imports: Object.values(a)',
      ),
    };
    expect(await placeOf(text, files)).toBe('warning');
  });
});
