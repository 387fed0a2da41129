import { NEST_PEERS } from '../../../libraries/nest/peers';
import type { Location } from '../../../model/location';
import type { FileFacts, ImportFacts } from '../../facts/file-facts';
import type { Expr } from '../../facts/syntax';
import { isOnlyDevDependency, jsonOf, manifestsAbove } from '../../project/dev-dependencies';
import { asString, valueAt } from '../../project/json';
import { ancestorsOf, childOf, directoryOf } from '../../project/paths';
import { memoize, memoizePair } from '../../../model/collections';
import type { Codebase } from '../declarations';
import type { LinkedCodebase } from '../link';
import { loadOrderFrom } from '../load-order';
import type { ReadText } from './inputs';

interface PackageLoad {
  readonly name: string;
  readonly at: Location;
}

/** Node's own module wins over a package of that name. */
const BUILT_IN =
  /^(?:assert|buffer|child_process|crypto|events|fs|https?|net|os|path|process|punycode|querystring|stream|string_decoder|timers|url|util|zlib)$/;
const BUNDLER =
  /(?<!(?:-b|--builder)[ =])(?<![\w-])(?:esbuild|ncc|tsup|tsdown|rollup|rolldown|webpack|rspack|vite build|bun build)\b/;
const BUNDLER_CONFIGS = ['webpack', 'rspack'].flatMap((name) =>
  ['js', 'cjs', 'mjs', 'ts'].map((extension) => `${name}.config.${extension}`),
);

/** What the entry file surely loads, and an install without dev dependencies lacks. */
export function devPackagesLoadedBy(
  source: Codebase,
  entry: string,
  read: ReadText,
): PackageLoad[] {
  const codebase = source as LinkedCodebase;
  const readText = memoize(read);
  const home = directoryOf(entry);
  const manifests = manifestsAbove(readText, home);
  // Where Nest itself is one, the app is an example or is shipped some other way.
  if (isOnlyDevDependency(manifests, '@nestjs/core')) return [];

  const isDev = memoize((name: string) => isOnlyDevDependency(manifests, name));
  const loads = loadOrderFrom(codebase, entry)
    .files.flatMap((file) => codebase.names.factsOf(file) ?? [])
    .flatMap((facts) => packagesLoadedIn(codebase, facts))
    .filter(({ name }) => isDev(name) && !BUILT_IN.test(name))
    // A workspace's package may bring its own.
    .filter(({ name, at }) =>
      isOnlyDevDependency([...manifests, ...manifestsAbove(readText, directoryOf(at.file))], name),
    );
  if (loads.length === 0) return [];

  const textsOf = (name: string): string[] =>
    [...ancestorsOf(home)].flatMap((folder) => readText(childOf(folder, name)) ?? []);
  if (mayBundlePackages(codebase, manifests, textsOf)) return [];
  const locks = textsOf('package-lock.json').map(jsonOf);
  const isNpm = ['yarn.lock', 'pnpm-lock.yaml'].flatMap(textsOf).length === 0;
  return loads
    .filter(({ name }) => !(isNpm && NEST_PEERS.includes(name)))
    .filter(({ name }) => !locks.some((lock) => isBroughtByAnother(lock, name)));
}

function isBroughtByAnother(lock: unknown, name: string): boolean {
  const locked = valueAt(lock, 'packages', `node_modules/${name}`);
  return locked !== undefined && valueAt(locked, 'dev') !== true;
}

/** The Nest CLI's bundlers leave packages out of the bundle, unless the app configures them. */
function mayBundlePackages(
  { compiler }: LinkedCodebase,
  manifests: readonly unknown[],
  textsOf: (name: string) => string[],
): boolean {
  const has = (name: string): boolean => textsOf(name).length > 0;
  const builds = manifests.map((one) => asString(valueAt(one, 'scripts', 'build')) ?? '');
  // Nx writes the deployed manifest from the imports.
  if (has('nx.json') || has('serverless.yml') || builds.some((one) => BUNDLER.test(one)))
    return true;
  if (compiler.builder !== 'webpack' && compiler.builder !== 'rspack') return false;
  const settings = [...builds, ...textsOf('nest-cli.json')];
  return BUNDLER_CONFIGS.some(has) || settings.some((one) => /(?:config|pack)Path/i.test(one));
}

const packagesLoadedIn = memoizePair(({ names, compiler }: LinkedCodebase, facts: FileFacts) => {
  const { file, imports, statements, declarations } = facts;
  // What only decorator metadata names may be an interface, whose import is dropped.
  const isKept = ({ typeOnly, kind, bindings }: ImportFacts): boolean =>
    !typeOnly &&
    (kind === 'bare' ||
      kind === 'export-all' ||
      compiler.keepsUnusedImports ||
      bindings.some(({ use }) => use === 'value'));
  const loads: PackageLoad[] = [];
  const add = ({ specifier, at }: Pick<ImportFacts, 'specifier' | 'at'>): void => {
    const target = names.resolve(specifier, file);
    if (target.kind === 'package') loads.push({ name: target.name, at });
  };
  imports.filter((one) => one.specifier[0] !== '.' && isKept(one)).forEach(add);
  for (const one of [...statements, ...declarations])
    if ('value' in one && one.value) requiredBy(one.value).forEach(add);
  return loads;
});

/** The `require()` or `import()` that a chain such as `require('a').config()` starts with. */
function requiredBy(expression: Expr): Extract<Expr, { kind: 'import' }>[] {
  switch (expression.kind) {
    case 'import':
      return [expression];
    case 'await':
      return requiredBy(expression.operand);
    case 'member':
      return /^(?:then|catch)$/.test(String(expression.key)) ? [] : requiredBy(expression.object);
    case 'call':
    case 'new':
      return requiredBy(expression.callee);
    default:
      return [];
  }
}
