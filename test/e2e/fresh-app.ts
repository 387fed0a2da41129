import * as fs from 'node:fs';
import * as path from 'node:path';
import { succeed } from '../support/process';
import { writeFiles } from '../support/project';
import { emptyFolder, SOURCES } from './sources';

export interface Setup {
  nest: 10 | 11 | 12;
  manager: 'npm' | 'pnpm';
  from: keyof typeof SOURCES;
  savedAs: 'dependency' | 'dev dependency';
  adapter: 'express' | 'fastify';
  /** Nest's CommonJS template tests with jest, and its ESM one with vitest. */
  modules: 'cjs' | 'esm';
  builder: 'tsc' | 'webpack' | 'swc' | 'rspack';
  /** Keeps the template's linter. */
  lints?: boolean;
}

const PNPM = ['npx', '--yes', 'pnpm@10'];
export const QUIET_NPM = {
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};
/** What the templates install and no door meets. */
const UNUSED = /coverage|supertest|@nestjs\/mau/;
const LINTERS = /eslint|oxlint|prettier|globals/;

const BUILDER_PACKAGES = {
  tsc: {},
  webpack: {},
  swc: { '@swc/cli': '^0.7', '@swc/core': '^1' },
  rspack: {
    '@rspack/core': '^1.7.7',
    'fork-ts-checker-webpack-plugin': '^9',
    'tsconfig-paths-webpack-plugin': '^4',
    'webpack-node-externals': '^3',
  },
};

export function editFile(app: string, file: string, edit: (text: string) => string) {
  writeFiles(app, { [file]: edit(fs.readFileSync(path.join(app, file), 'utf8')) });
}

export function editJson(app: string, file: string, edit: (value) => void) {
  editFile(app, file, (text) => {
    const value = JSON.parse(text);
    edit(value);
    return JSON.stringify(value, null, 2);
  });
}

/** What that version's own `nest new` makes, with this package installed. */
export async function createFreshApp(setup: Setup) {
  const { nest, manager, from, savedAs, adapter, modules, builder } = setup;
  const parent = emptyFolder();
  const app = path.join(parent, 'shop');
  const answers =
    nest === 12 ? ['--type', modules, '--no-interactive', '--no-observe', '--skip-skills'] : [];
  const flags = ['--skip-git', '--skip-install', '--package-manager', manager, ...answers];
  await succeed(
    parent,
    ['npx', '--yes', `@nestjs/cli@${nest}`, 'new', 'shop', ...flags],
    QUIET_NPM,
  );

  editJson(app, 'package.json', ({ dependencies, devDependencies }) => {
    for (const name of Object.keys(devDependencies))
      if (UNUSED.test(name) || (!setup.lints && LINTERS.test(name))) delete devDependencies[name];
    if (adapter === 'fastify') dependencies['@nestjs/platform-fastify'] = `^${nest}`;
    Object.assign(devDependencies, BUILDER_PACKAGES[builder]);
  });
  fs.rmSync(path.join(app, 'test'), { recursive: true });
  editJson(app, 'nest-cli.json', ({ compilerOptions }) => {
    if (builder === 'webpack') compilerOptions.webpack = true;
    else if (builder !== 'tsc') Object.assign(compilerOptions, { builder, typeCheck: true });
  });
  if (adapter === 'fastify') {
    editFile(app, 'src/main.ts', (text) =>
      `import { FastifyAdapter } from '@nestjs/platform-fastify';\n${text}`.replace(
        'create(AppModule',
        '$&, new FastifyAdapter()',
      ),
    );
  }
  editFile(app, 'src/main.ts', (text) =>
    text.replace(
      /listen\(.*\);/,
      "listen(0, '127.0.0.1');\n  console.log('LISTENING', await app.getUrl());",
    ),
  );

  const source = await SOURCES[from]();
  if (manager === 'pnpm' && from !== 'tarball') {
    // pnpm builds a git dependency only when that very commit is allowed.
    writeFiles(app, {
      'pnpm-workspace.yaml': `onlyBuiltDependencies: ["nestjs-doctor-module@${source}"]`,
    });
  }
  const add = manager === 'npm' ? ['npm', 'install'] : [...PNPM, 'add'];
  await succeed(app, [...add, savedAs === 'dependency' ? '-P' : '-D', source], QUIET_NPM);
  return app;
}

/** The built app in a folder beside it, installed as on a server. */
export async function deploy(app: string, { manager }: Setup) {
  const server = path.join(app, '../server');
  for (const name of fs.readdirSync(app).filter((one) => /^(dist$|package|pnpm-)/.test(one))) {
    fs.cpSync(path.join(app, name), path.join(server, name), { recursive: true });
  }
  const install = manager === 'npm' ? ['npm', 'ci', '--omit=dev'] : [...PNPM, 'install', '--prod'];
  await succeed(server, install, QUIET_NPM);
  return server;
}
