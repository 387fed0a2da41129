import * as fs from 'node:fs';
import * as path from 'node:path';
import { run, succeed } from '../support/process';
import { writeFiles } from '../support/project';
import { createFreshApp, editFile, QUIET_NPM } from './fresh-app';

const CONTROLLER = 'src/app.controller.ts';
const CJS_CONFIG = `const { defineConfig } = require('eslint/config');
const tseslint = require('typescript-eslint');
const doctor = require('nestjs-doctor-module/eslint');

module.exports = defineConfig(
  { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } },
  doctor.configs.recommended,
  { plugins: { 'nestjs-doctor': doctor }, extends: ['nestjs-doctor/recommended'] },
);
`;

let app: string;
let healthy: string;
const npx = (...args: string[]) => ['npx', '--no-install', ...args];
const controller = () => fs.readFileSync(path.join(app, CONTROLLER), 'utf8');
const erased = () => healthy.replace('import { AppService }', 'import type { AppService }');

beforeAll(async () => {
  app = await createFreshApp({
    nest: 11,
    manager: 'npm',
    from: 'tarball',
    savedAs: 'dev dependency',
    adapter: 'express',
    modules: 'cjs',
    builder: 'tsc',
    lints: true,
  });
  editFile(app, 'eslint.config.mjs', (text) =>
    text
      .replace('import globals', "import doctor from 'nestjs-doctor-module/eslint';\n$&")
      .replace('  eslintPluginPrettierRecommended,\n', '$&  doctor.configs.recommended,\n'),
  );
  writeFiles(app, { 'other.config.cjs': CJS_CONFIG });
  healthy = controller();
});

describe.each([9, 10])("ESLint %i in Nest's template", (major) => {
  beforeAll(async () => {
    await succeed(app, ['npm', 'install', '-D', `eslint@${major}`], QUIET_NPM);
  });

  it('fails on a fault, which `npm run lint` mends', async () => {
    expect(await succeed(app, npx('eslint', '--version'))).toMatch(`v${major}.`);
    writeFiles(app, { [CONTROLLER]: erased() });
    const { code, output } = await run(app, npx('eslint', 'src'));
    expect(output).toMatch(/error .*no-erased-dependencies\) +nestjs-doctor\/errors/);
    expect(code).toBe(1);
    expect(await succeed(app, ['npm', 'run', 'lint'])).not.toContain('nestjs-doctor/');
    expect(controller()).toBe(healthy);
  });

  it('takes standard input, under a CommonJS config', async () => {
    writeFiles(app, { [CONTROLLER]: healthy, 'unsaved.txt': erased() });
    const command = npx(
      'eslint',
      '-c',
      'other.config.cjs',
      '--stdin',
      '--stdin-filename',
      CONTROLLER,
    );
    const { code, output } = await run(app, ['sh', '-c', `${command.join(' ')} < unsaved.txt`]);
    expect(output).toContain('no-erased-dependencies');
    expect(code).toBe(1);
  });

  it('has types that fit `tseslint.config` and `defineConfig`', async () => {
    const flags = '--noEmit --strict --allowJs --checkJs --skipLibCheck --module nodenext';
    const files = ['eslint.config.mjs', 'other.config.cjs'];
    expect(await succeed(app, npx('tsc', ...flags.split(' '), ...files))).toBe('');
  });
});
