import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import * as path from 'node:path';
import { measure, packageRoot } from './measure.mjs';

const { resolve } = createRequire(import.meta.url);
const ESLINT = path.join(resolve('eslint/package.json'), '../bin/eslint.js');
const required = (file) => `require(${JSON.stringify(file)})`;

/** Two whole ESLint runs over the folder: with the TypeScript parser alone, and with the plugin, cold. */
export function eslintRunsIn(directory, scratch) {
  const folder = fs.mkdtempSync(path.join(scratch, 'eslint-'));
  const env = { XDG_CACHE_HOME: path.join(folder, 'cache') };
  const parser = `{ files: ['**/*.ts'], languageOptions: { parser: ${required(resolve('typescript-eslint'))}.parser } }`;
  const plugin = `${required(path.join(packageRoot, 'dist/lib/eslint'))}.configs.recommended`;

  function runWith(name, ...configs) {
    const config = path.join(folder, `${name}.cjs`);
    fs.writeFileSync(config, `module.exports = [${configs.join(', ')}];`);
    return () => {
      fs.rmSync(env.XDG_CACHE_HOME, { recursive: true, force: true });
      const args = [ESLINT, '--config', config, '--format', 'json', '**/*.ts'];
      const run = measure(args, { env, cwd: directory });
      const failure = /The project was not checked\.[^"]*/.exec(run.stdout);
      if (failure) throw new Error(failure[0]);
      return run;
    };
  }
  return { eslint: runWith('plain', parser), eslintWithPlugin: runWith('plugin', parser, plugin) };
}
