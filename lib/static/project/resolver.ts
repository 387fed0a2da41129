import { memoize } from '../../model/collections';
import { conditionSetsOf } from './conditions';
import { asRecord, asString } from './json';
import { isDependency, localPackage } from './local-packages';
import { manifestAbove, splitSpecifier } from './manifest';
import { nestCliIn } from './nest-cli';
import { ancestorsOf, childOf, directoryOf, isInside, resolvePath } from './paths';
import { matchPattern } from './patterns';
import { createReader } from './reader';
import { sourceAt, sourceInPackage } from './source-lookup';
import { readTsconfig, resolveOption, type Tsconfig, tsconfigsIn } from './tsconfig';
import type { FileSystem, ImportResolver, ImportTarget, Warn } from './types';
import { createNamer } from './walk';
import { ceilingOf } from './workspace';

const MISSING: ImportTarget = { kind: 'missing' };
const PATH = /^(\.\.?([\\/]|$)|\/)/;
const PACKAGE_NAME = /^(@[\w-][\w.-]*\/)?[\w-][\w.-]*$/;

/** What decides the bare specifiers of a directory's files. Many directories share one. */
interface Scope {
  readonly directory: string;
  /** The nearest first. The outer ones matter for a library that an app compiles from source. */
  readonly tsconfigs: readonly Tsconfig[];
}

/** It remembers what it saw, so make a new one when files come or go. */
export function createResolver(
  fs: FileSystem,
  root: string,
  { warn }: { readonly warn?: Warn } = {},
): ImportResolver {
  const reader = createReader(fs, warn);
  const nameFile = createNamer(fs, root);
  const fileTarget = memoize((file: string): ImportTarget => ({
    kind: 'file',
    file: nameFile(file),
  }));

  function targetAt(path: string): ImportTarget | undefined {
    const inProject = isInside(root, path) ? path.slice(root.length) : path;
    const installed = /.*\/node_modules\/(.+)/.exec(inProject)?.[1];
    if (installed) return { kind: 'package', name: splitSpecifier(installed).name };
    const file = sourceAt(reader, path);
    return file === undefined ? undefined : fileTarget(file);
  }

  function resolveRelative(specifier: string, directory: string): ImportTarget | undefined {
    const path = resolvePath(directory, specifier);
    const namesDirectory = /(^|\/)\.{0,2}$/.test(specifier);
    return (namesDirectory ? targetAt(childOf(path, 'index')) : undefined) ?? targetAt(path);
  }

  function resolveAlias(
    specifier: string,
    { directory, tsconfigs }: Scope,
  ): ImportTarget | undefined {
    const { name } = splitSpecifier(specifier);
    for (const { file, options, pathsBase } of tsconfigs) {
      const match = matchPattern(asRecord(options.paths), specifier);
      for (const written of match?.targets ?? []) {
        const target = targetAt(resolveOption(pathsBase, written, directoryOf(file)));
        // `"*": ["node_modules/*"]` says nothing about what the specifier is.
        if (target && (target.kind === 'file' || match?.key !== '*')) return target;
      }
      if (!match || match.key === '*') continue;
      const isPackage =
        isDependency(reader, directory, name) || localPackage(reader, directory, name);
      return isPackage || specifier.startsWith('#') ? undefined : MISSING;
    }
    return undefined;
  }

  function resolveFromBase(
    specifier: string,
    { directory, tsconfigs }: Scope,
  ): ImportTarget | undefined {
    const { name, subpath } = splitSpecifier(specifier);
    const baseUrl = tsconfigs.map(({ options }) => asString(options.baseUrl)).find(Boolean);
    const target = baseUrl && targetAt(resolvePath(baseUrl, specifier));
    if (target) return target;
    // `src/users` also where the tsconfig that allows it is out of sight.
    const base = [baseUrl, name === 'src' ? directory : undefined].find(
      (candidate) => candidate && subpath !== '.' && fs.isDirectory(childOf(candidate, name)),
    );
    if (!base || isDependency(reader, directory, name) || localPackage(reader, directory, name)) {
      return undefined;
    }
    return targetAt(resolvePath(base, specifier)) ?? MISSING;
  }

  /** What it leads to cannot be known where that depends on how the app is started. */
  function underAnyConditions(
    directory: string,
    resolve: (conditions: readonly string[]) => ImportTarget,
  ): ImportTarget {
    const targets = conditionSetsOf(reader, directory).map(resolve);
    return new Set(targets.map((one) => JSON.stringify(one))).size === 1 ? targets[0]! : MISSING;
  }

  function resolveSubpathImport(specifier: string, directory: string): ImportTarget {
    const manifest = manifestAbove(reader, directory);
    if (!manifest) return MISSING;
    return underAnyConditions(directory, (conditions) => {
      const match = matchPattern(asRecord(manifest.json.imports), specifier, conditions);
      for (const written of match?.targets ?? []) {
        const target = PATH.test(written)
          ? targetAt(resolvePath(manifest.directory, written))
          : resolvePackage(written, directory);
        if (target) return target;
      }
      return MISSING;
    });
  }

  function resolvePackage(specifier: string, directory: string): ImportTarget {
    const { name, subpath } = splitSpecifier(specifier.replace(/^node:/, ''));
    if (!PACKAGE_NAME.test(name)) return MISSING;
    const local = specifier.startsWith('node:') ? undefined : localPackage(reader, directory, name);
    if (!local) return { kind: 'package', name };
    return underAnyConditions(directory, (conditions) => {
      const file = sourceInPackage(reader, local, subpath, conditions);
      return file ? fileTarget(file) : { kind: 'package', name };
    });
  }

  function tsconfigsOf(directory: string): Tsconfig[] {
    const named = (nestCliIn(reader, directory)?.apps ?? [])
      .flatMap(({ tsconfigFile }) => tsconfigFile ?? [])
      .filter((file) => isInside(directory, file) && fs.isFile(file));
    // In a monorepo the default app's tsconfig must not beat the one that all projects share.
    const [beside, below] = [true, false].map((isBeside) =>
      named
        .filter((file) => (directoryOf(file) === directory) === isBeside)
        .map((file) => readTsconfig(reader, file)),
    );
    return [...(beside ?? []), ...tsconfigsIn(reader, directory), ...(below ?? [])];
  }

  const bareResolverFor = memoize((directory: string): ((specifier: string) => ImportTarget) => {
    const parent = directoryOf(directory);
    const opensScope =
      directory === root ||
      parent === directory ||
      fs.isFile(childOf(directory, 'package.json')) ||
      tsconfigsIn(reader, directory).length > 0;
    if (!opensScope) return bareResolverFor(parent);
    const ceiling = ceilingOf(reader, isInside(root, directory) ? root : directory);
    const scope = {
      directory,
      tsconfigs: [...ancestorsOf(directory, ceiling)].flatMap(tsconfigsOf),
    };
    return memoize((specifier: string) => {
      if (specifier.startsWith('node:')) return resolvePackage(specifier, directory);
      const target = resolveAlias(specifier, scope) ?? resolveFromBase(specifier, scope);
      if (target) return target;
      return specifier.startsWith('#')
        ? resolveSubpathImport(specifier, directory)
        : resolvePackage(specifier, directory);
    });
  });

  const resolverIn = memoize((directory: string) =>
    memoize((specifier: string) =>
      PATH.test(specifier)
        ? resolveRelative(specifier, directory)
        : bareResolverFor(directory)(specifier),
    ),
  );
  const resolverOf = memoize((file: string) => resolverIn(directoryOf(file)));
  // A linked file's relative imports may be meant from where it really is.
  const realDirectoryOf = memoize((file: string) => directoryOf(fs.realPath(file)));
  return (specifier, from) =>
    resolverOf(from)(specifier) ?? resolverIn(realDirectoryOf(from))(specifier) ?? MISSING;
}
