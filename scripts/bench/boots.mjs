import * as fs from 'node:fs';
import * as path from 'node:path';
import { ts } from 'ts-morph';
import { COMPILER_OPTIONS, FILES_PER_MODULE, generateApp } from './generate.mjs';
import { alternate, beside, measure, packageRoot } from './measure.mjs';

const MODULES = 200;
/** The difference sought is a few per cent, which five runs cannot show. */
const RUNS_PER_RUN = 3;

export function measureBoot({ scratch, runs }) {
  const base = path.join(scratch, 'boot');
  const cwd = generateApp(path.join(base, 'app'), MODULES * FILES_PER_MODULE);
  compile(cwd);
  fs.mkdirSync(path.join(cwd, 'node_modules'));
  fs.symlinkSync(
    path.join(packageRoot, 'node_modules'),
    path.join(base, 'node_modules'),
    'junction',
  );
  fs.symlinkSync(packageRoot, path.join(cwd, 'node_modules/nestjs-doctor-module'), 'junction');

  const boot = (doctor, NODE_ENV) => () => {
    const env = { NODE_ENV, XDG_CACHE_HOME: base };
    const { stdout } = measure([beside('boot.cjs'), doctor], { cwd, env });
    return { ms: Number(stdout.trim().split('\n').at(-1)) };
  };
  return alternate(runs * RUNS_PER_RUN, {
    without: boot('without', 'development'),
    development: boot('with', 'development'),
    withoutInProduction: boot('without', 'production'),
    production: boot('with', 'production'),
  });
}

function compile(directory) {
  const { options } = ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, directory);
  for (const name of fs.readdirSync(path.join(directory, 'src'), { recursive: true })) {
    if (!name.endsWith('.ts')) continue;
    const source = fs.readFileSync(path.join(directory, 'src', name), 'utf8');
    const target = path.join(directory, 'dist', name.replace(/ts$/, 'js'));
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, ts.transpileModule(source, { compilerOptions: options }).outputText);
  }
}
