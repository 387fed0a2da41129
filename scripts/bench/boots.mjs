import * as fs from 'node:fs';
import * as path from 'node:path';
import { ts } from 'ts-morph';
import { COMPILER_OPTIONS, FILES_PER_MODULE, generateApp } from './generate.mjs';
import { beside, measure, median, packageRoot } from './measure.mjs';

const MODULES = 200;
/** The difference sought is a few per cent, which five runs cannot show. */
const RUNS_PER_RUN = 8;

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
    return JSON.parse(stdout.trim().split('\n').at(-1));
  };
  const costIn = (mode) => costOf(runs * RUNS_PER_RUN, boot('without', mode), boot('with', mode));
  return { development: costIn('development'), production: costIn('production') };
}

/** The median of the differences within pairs of starts, and its 95% interval by the sign test. */
function costOf(count, without, withIt) {
  const pairs = Array.from({ length: count }, (_, index) =>
    index % 2 === 0 ? [without(), withIt()] : [withIt(), without()].reverse(),
  );
  const added = pairs.map(([plain, other]) => other.restMs - plain.restMs).sort((a, b) => a - b);
  const outer = Math.max(Math.floor((count - 1.96 * Math.sqrt(count)) / 2) - 1, 0);
  return {
    ms: median(pairs.map(([plain]) => plain.ms)),
    addedMs: median(added),
    interval: [added[outer], added[count - 1 - outer]],
  };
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
