import { asRecord, asString, type JsonObject, valueAt } from './json';
import { childOf, directoryOf, resolvePath, typeScriptFilesAt, withSlashes } from './paths';
import { createReader, perReader, type Reader } from './reader';
import type { CompilerSettings, FileSystem } from './types';

/** Something that `nest build` can build. */
export interface NestTarget {
  /** Its key in `projects`. */
  readonly name?: string;
  readonly root: string;
  readonly sourceRoot: string;
  /** The source file, which may not exist. */
  readonly entry: string;
  /** Absent when the CLI is left to choose. */
  readonly tsconfigFile?: string;
  readonly builder: CompilerSettings['builder'];
  /** As written. */
  readonly plugins?: unknown;
}

interface NestCli {
  readonly file: string;
  readonly isMonorepo: boolean;
  /** The default app first. */
  readonly apps: readonly NestTarget[];
  /** The entries of `projects`, libraries too, as listed. */
  readonly projects: readonly (NestTarget & { readonly name: string })[];
}

const FILE_NAMES = ['nest-cli.json', '.nest-cli.json'];

export function readNestCli(fs: FileSystem, root: string): NestCli | undefined {
  return nestCliIn(createReader(fs), root);
}

export const nestCliIn = perReader((reader, directory): NestCli | undefined => {
  const file = FILE_NAMES.map((name) => childOf(directory, name)).find((path) =>
    reader.fs.isFile(path),
  );
  const json = file && reader.read(file);
  if (!file || !json) return undefined;
  const projects = Object.entries(asRecord(json.projects)).map(([name, project]) => ({
    name,
    ...readTarget(reader, file, json, { root: name, ...asRecord(project) }),
  }));
  const apps = projects.filter(({ name }) => valueAt(json.projects, name, 'type') !== 'library');
  const main = readTarget(reader, file, json, json);
  const isMonorepo = json.monorepo === true;
  const named = apps.find(({ entry }) => entry === main.entry);
  const hasMain = !isMonorepo || reader.fs.isFile(main.entry);
  const first = named ?? (hasMain ? main : undefined);
  return {
    file,
    isMonorepo,
    apps: [...(first ? [first] : []), ...apps.filter((app) => app !== first)],
    projects,
  };
});

export function toBuilder(name: unknown): CompilerSettings['builder'] | undefined {
  return (['tsc', 'swc', 'webpack', 'rspack'] as const).find((builder) => builder === name);
}

/** A project's setting beats the file's. */
function readTarget(reader: Reader, file: string, top: JsonObject, own: JsonObject): NestTarget {
  const directory = directoryOf(file);
  const setting = (...keys: string[]): unknown => valueAt(own, ...keys) ?? valueAt(top, ...keys);
  const root = resolvePath(directory, asString(own.root) ?? '.');
  const source = asString(own.sourceRoot);
  const sourceRoot = source === undefined ? childOf(root, 'src') : resolvePath(directory, source);
  const builder = setting('compilerOptions', 'builder');
  const tsconfig = asString(
    setting('compilerOptions', 'tsConfigPath') ??
      (valueAt(builder, 'type') === 'tsc' ? valueAt(builder, 'options', 'configPath') : undefined),
  );
  return {
    root,
    sourceRoot,
    entry: findEntry(reader.fs, sourceRoot, asString(setting('entryFile')) ?? 'main'),
    plugins: setting('compilerOptions', 'plugins'),
    tsconfigFile: tsconfig && resolvePath(directory, tsconfig),
    builder:
      setting('compilerOptions', 'webpack') === true
        ? 'webpack'
        : (toBuilder(valueAt(builder, 'type') ?? builder) ?? 'tsc'),
  };
}

/** `entryFile` is a path in the build output, which may have more leading folders than the source. */
function findEntry(fs: FileSystem, sourceRoot: string, entryFile: string): string {
  const parts = withSlashes(entryFile)
    .replace(/\.[cm]?[jt]sx?$/, '')
    .split('/');
  const entries = parts.flatMap((_, start) =>
    typeScriptFilesAt(resolvePath(sourceRoot, `./${parts.slice(start).join('/')}`)),
  );
  return entries.find((entry) => fs.isFile(entry)) ?? entries[0]!;
}
