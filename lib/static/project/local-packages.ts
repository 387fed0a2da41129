import {
  dependenciesOf,
  installedPackage,
  isInNodeModules,
  type Manifest,
  manifestAbove,
  manifestIn,
} from './manifest';
import { ancestorsOf, directoryOf, findUp, isInside, relativePath, resolvePath } from './paths';
import { perReader, type Reader } from './reader';
import { tsconfigsIn } from './tsconfig';
import { ceilingOf, workspacePackage } from './workspace';

interface Declared {
  readonly range: string;
  readonly by: string;
}

const declaredIn = perReader((reader, directory) => {
  const fields = ['optionalDependencies', 'peerDependencies', 'devDependencies', 'dependencies'];
  return new Map(Object.entries(dependenciesOf(manifestIn(reader, directory), fields)));
});

/** The nearest manifest's word on a dependency, up to the workspace's root. */
export function declarationOf(reader: Reader, from: string, name: string): Declared | undefined {
  return findUp(
    from,
    (by) => {
      const range = declaredIn(reader, by).get(name);
      return range === undefined ? undefined : { range, by };
    },
    ceilingOf(reader, from),
  );
}

export function isDependency(reader: Reader, from: string, name: string): boolean {
  return (
    name.startsWith('@nestjs/') ||
    declarationOf(reader, from, name) !== undefined ||
    installedPackage(reader, from, name) !== undefined
  );
}

/**
 * The package of that name whose source is the team's own: the importer's, a workspace's, a
 * referenced project, or one linked from inside the repository. One that is linked from elsewhere
 * stays a library.
 */
export function localPackage(reader: Reader, from: string, name: string): Manifest | undefined {
  const ceiling = ceilingOf(reader, from);
  if (ceiling === undefined || name.startsWith('@nestjs/')) return undefined;
  const own = manifestAbove(reader, from);
  if (own?.json.name === name && own.json.exports !== undefined) return own;

  const declared = declarationOf(reader, from, name);
  const linked =
    declared && /^(?:file|link|portal|workspace(?=:\.)):(.*)/.exec(declared.range)?.[1];
  const linkedTo = declared && linked ? resolvePath(declared.by, linked) : undefined;
  if (linkedTo && isInside(ceiling, linkedTo)) return manifestIn(reader, linkedTo);

  const installed = installedPackage(reader, from, name);
  if (installed) {
    const realCeiling = reader.fs.realPath(ceiling);
    const isOurs = isInside(realCeiling, installed.directory);
    const isCopy = isInNodeModules(
      isOurs ? `/${relativePath(realCeiling, installed.directory)}` : installed.directory,
    );
    if (isOurs && !isCopy) return installed;
    // A copy came from a registry, unless pnpm injected it.
    if (isCopy && !declared?.range.startsWith('workspace:')) return undefined;
  }
  return workspacePackage(reader, from, name) ?? referencedPackage(reader, from, name, ceiling);
}

function referencedPackage(
  reader: Reader,
  from: string,
  name: string,
  ceiling: string,
): Manifest | undefined {
  return [...ancestorsOf(from, ceiling)]
    .flatMap((directory) => tsconfigsIn(reader, directory))
    .flatMap(({ references }) => references)
    .map((reference) => manifestIn(reader, directoryOf(reference)))
    .find((manifest) => manifest?.json.name === name);
}
