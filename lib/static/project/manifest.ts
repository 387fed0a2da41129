import { asRecord, type JsonObject } from './json';
import { childOf, findUp } from './paths';
import { createReader, perReader, type Reader } from './reader';
import type { FileSystem } from './types';

/** A `package.json`. */
export interface Manifest {
  readonly file: string;
  readonly directory: string;
  /** Empty when the file is malformed. */
  readonly json: JsonObject;
}

export function manifestIn(reader: Reader, directory: string): Manifest | undefined {
  const file = childOf(directory, 'package.json');
  return reader.fs.isFile(file) ? { file, directory, json: reader.read(file) ?? {} } : undefined;
}

export const manifestAbove = perReader((reader, directory) =>
  findUp(directory, (ancestor) => manifestIn(reader, ancestor)),
);

export function nearestManifest(fs: FileSystem, directory: string): Manifest | undefined {
  return manifestAbove(createReader(fs), directory);
}

/** Names with their ranges as written. Of the fields that list a name, the last wins. */
export function dependenciesOf(
  manifest: Manifest | undefined,
  fields: readonly string[] = ['peerDependencies', 'devDependencies', 'dependencies'],
): Record<string, string> {
  return Object.fromEntries(
    fields
      .flatMap((field) => Object.entries(asRecord(manifest?.json[field])))
      .filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
  );
}

/** The package that Node would load from the directory, at its real location. */
export function installedPackage(reader: Reader, from: string, name: string): Manifest | undefined {
  const { fs } = reader;
  return findUp(fs.realPath(from), (ancestor) => {
    const directory = childOf(ancestor, `node_modules/${name}`);
    return fs.isDirectory(directory) ? manifestIn(reader, fs.realPath(directory)) : undefined;
  });
}

export function isInNodeModules(path: string): boolean {
  return path.includes('/node_modules/');
}

/** `@nestjs/common/enums` is `./enums` of `@nestjs/common`. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const parts = specifier.split('/');
  const name = parts.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
  return { name, subpath: ['.', ...parts].join('/') };
}
