import { asRecord, asStrings } from './json';
import { manifestAbove } from './manifest';
import { perReader } from './reader';
import { tsconfigsIn } from './tsconfig';

const NODE = ['node', 'node-addons', 'module-sync', 'default'];
/** Bundlers and test runners set one of these unasked. */
const MODES = ['development', 'production'];
const FLAG = /(?:^|[\s"'=])(?:--conditions[= ]|-C )\s*([\w@/.-]+)/g;

/**
 * Each set of conditions under which the directory's code may read a manifest's `imports` and
 * `exports`: Node's own, and those with one that a script, a tsconfig or a tool may add.
 */
export const conditionSetsOf = perReader((reader, directory): string[][] => {
  const manifest = manifestAbove(reader, directory);
  const usual = [...NODE, manifest?.json.type === 'module' ? 'import' : 'require'];
  const scripts = asStrings(Object.values(asRecord(manifest?.json.scripts))).join('\n');
  const added = new Set([
    ...MODES,
    ...[...scripts.matchAll(FLAG)].map(([, name]) => name!),
    ...tsconfigsIn(reader, manifest?.directory ?? directory).flatMap(({ options }) =>
      asStrings(options.customConditions),
    ),
  ]);
  return [usual, ...[...added].map((name) => [...usual, name])];
});
