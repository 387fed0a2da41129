import { asRecord, asString, asStrings, isRecord, type JsonObject, valueAt } from './json';
import { installedPackage, splitSpecifier } from './manifest';
import { childOf, directoryOf, resolvePath } from './paths';
import { exportedTargets } from './patterns';
import { perReader, type Reader } from './reader';
import { workspacePackage } from './workspace';

/** A tsconfig with everything it extends. */
export interface Tsconfig {
  readonly file: string;
  /** `baseUrl`, `rootDir`, `outDir` and `declarationDir` are absolute. */
  readonly options: JsonObject;
  /** What the targets of `paths` are relative to. */
  readonly pathsBase: string;
  /** False when it, or something it extends, could not be read. */
  readonly complete: boolean;
  readonly references: readonly string[];
  /** It compiles nothing itself, and only points at its references. */
  readonly isSolution: boolean;
}

interface Layer {
  readonly options: JsonObject;
  readonly pathsDirectory?: string;
  readonly complete: boolean;
}

const DIRECTORY_OPTIONS = ['baseUrl', 'rootDir', 'outDir', 'declarationDir'];
const UNKNOWN: Layer = { options: {}, complete: false };

/** Those that build come before the one that editors use. */
const TSCONFIG_NAMES = [
  'tsconfig.build.json',
  'tsconfig.app.json',
  'tsconfig.lib.json',
  'tsconfig.json',
  'tsconfig.base.json',
];

export const readTsconfig = perReader((reader, file): Tsconfig => {
  const directory = directoryOf(file);
  const { options, pathsDirectory, complete } = readLayer(reader, file, directory, new Map());
  const json = reader.read(file) ?? {};
  const references = [json.references]
    .flat()
    .flatMap((reference) => asStrings(valueAt(reference, 'path')))
    .map((written) => resolvePath(directory, written))
    .map((path) => (reader.fs.isDirectory(path) ? childOf(path, 'tsconfig.json') : path))
    .filter((path) => reader.fs.isFile(path));
  const listed = [json.files, json.include].filter((list) => Array.isArray(list));
  return {
    file,
    options,
    pathsBase: asString(options.baseUrl) ?? pathsDirectory ?? directory,
    complete,
    references,
    isSolution: listed.length > 0 && listed.flat().length === 0,
  };
});

/** The tsconfigs that govern a directory's files, with each solution replaced by its references. */
export const tsconfigsIn = perReader((reader, directory): Tsconfig[] => {
  const files = new Set(
    TSCONFIG_NAMES.map((name) => childOf(directory, name)).filter((file) => reader.fs.isFile(file)),
  );
  for (const file of files) {
    const { references, isSolution } = readTsconfig(reader, file);
    for (const reference of references) {
      // One that is kept elsewhere is ours unless it belongs to a project of its own.
      const place = directoryOf(reference);
      const isProject = ['package.json', ...TSCONFIG_NAMES].some((name) =>
        reader.fs.isFile(childOf(place, name)),
      );
      if (place === directory || (isSolution && !isProject)) files.add(reference);
    }
  }
  const rank = ({ file, isSolution }: Tsconfig): number =>
    Number(isSolution || /\.(base|spec|test|e2e|node|eslint)\.json$/.test(file));
  return [...files]
    .map((file) => readTsconfig(reader, file))
    .sort((first, second) => rank(first) - rank(second));
});

/** `${configDir}` stands for the directory of the tsconfig that the chain starts from. */
export function resolveOption(base: string, written: string, configDirectory: string): string {
  return resolvePath(
    base,
    written.replace(/^\$\{configDir\}/, () => configDirectory),
  );
}

function readLayer(
  reader: Reader,
  file: string,
  configDirectory: string,
  layers: Map<string, Layer>,
): Layer {
  const known = layers.get(file);
  if (known) return known;
  // Until it is read, so that a chain that returns here ends.
  layers.set(file, UNKNOWN);
  const json = reader.read(file);
  if (!json) return UNKNOWN;
  const directory = directoryOf(file);
  const options = { ...asRecord(json.compilerOptions) };
  for (const key of DIRECTORY_OPTIONS) {
    const written = asString(options[key]);
    if (written !== undefined) options[key] = resolveOption(directory, written, configDirectory);
  }
  const bases = asStrings(json.extends).map((written) => {
    const base = findExtended(reader, directory, written);
    if (base) return readLayer(reader, base, configDirectory, layers);
    reader.warn(`${file} extends "${written}", which cannot be found: its settings are unknown.`);
    return UNKNOWN;
  });
  const pathsDirectory = isRecord(options.paths) ? directory : undefined;
  const layer = [...bases, { options, pathsDirectory, complete: true }].reduce(overlay);
  layers.set(file, layer);
  return layer;
}

function overlay(base: Layer, next: Layer): Layer {
  // What cannot be read may turn on whatever was off before it.
  const kept = Object.entries(base.options).filter(([, value]) => next.complete || value !== false);
  return {
    options: { ...Object.fromEntries(kept), ...next.options },
    pathsDirectory: next.pathsDirectory ?? base.pathsDirectory,
    complete: base.complete && next.complete,
  };
}

function findExtended(reader: Reader, directory: string, written: string): string | undefined {
  const paths = /^(\.\.?([\\/]|$)|[\\/]|[A-Za-z]:)/.test(written)
    ? [directory, reader.fs.realPath(directory)].map((base) => resolvePath(base, written))
    : pathsInPackage(reader, directory, written);
  return paths
    .flatMap((path) => [path, `${path}.json`, childOf(path, 'tsconfig.json')])
    .find((path) => path.endsWith('.json') && reader.fs.isFile(path));
}

function pathsInPackage(reader: Reader, from: string, specifier: string): string[] {
  const { name, subpath } = splitSpecifier(specifier);
  const manifest = installedPackage(reader, from, name) ?? workspacePackage(reader, from, name);
  if (!manifest) return [];
  const named = subpath === '.' ? asStrings(manifest.json.tsconfig) : [];
  return [...exportedTargets(manifest.json, subpath), ...named, subpath].map((target) =>
    resolvePath(manifest.directory, target),
  );
}
