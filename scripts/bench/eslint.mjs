import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import * as path from 'node:path';
import { measure, packageRoot } from './measure.mjs';

const { resolve } = createRequire(import.meta.url);
const ESLINT = path.join(resolve('eslint/package.json'), '../bin/eslint.js');
const required = (file) => `require(${JSON.stringify(file)})`;

/**
 * A whole ESLint run over the folder, cold, and the time in it that ESLint gives the plugin's rules.
 * Two runs, with and without the plugin, would differ by more than that through noise alone.
 */
export function eslintRunIn(directory, scratch) {
  const folder = fs.mkdtempSync(path.join(scratch, 'eslint-'));
  const env = { XDG_CACHE_HOME: path.join(folder, 'cache') };
  const parser = `{ files: ['**/*.ts'], languageOptions: { parser: ${required(resolve('typescript-eslint'))}.parser } }`;
  const plugin = `${required(path.join(packageRoot, 'dist/lib/eslint'))}.configs.recommended`;
  const config = path.join(folder, 'config.cjs');
  fs.writeFileSync(config, `module.exports = [${parser}, ${plugin}];`);

  return () => {
    fs.rmSync(env.XDG_CACHE_HOME, { recursive: true, force: true });
    const args = [ESLINT, '--config', config, '--stats', '--format', 'json', '**/*.ts'];
    const { ms, stdout } = measure(args, { env, cwd: directory });
    const failure = /The project was not checked\.[^"]*/.exec(stdout);
    if (failure) throw new Error(failure[0]);
    const pluginMs = JSON.parse(stdout)
      .flatMap(({ stats }) => stats.times.passes)
      .flatMap(({ rules = {} }) => Object.values(rules))
      .reduce((sum, { total }) => sum + total, 0);
    return { ms, pluginMs };
  };
}
