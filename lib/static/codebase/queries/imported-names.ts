import { memoizePair } from '../../../model/collections';
import type { FileFacts } from '../../facts/file-facts';
import type { Names } from '../names';

/** What computed code has to work with. */
export interface ImportedNames {
  /** The exports of packages that are used as values. `*` is a whole package. */
  readonly fromPackages: readonly { readonly package: string; readonly name: string }[];
  /** A file is imported whole, or is not scanned, so a class may be used and not be seen named. */
  readonly hidesClasses: boolean;
}

const usedIn = memoizePair((names: Names, { file, imports }: FileFacts) =>
  imports.flatMap(({ specifier, bindings, kind, typeOnly }) => {
    const values = bindings.filter(({ use }) => use === 'value' || kind === 'export');
    const imported = kind === 'export-all' ? [''] : values.map((binding) => binding.imported);
    return typeOnly
      ? []
      : imported.map((name) => ({ name, target: names.resolve(specifier, file) }));
  }),
);

export function importedNamesIn(names: Names, files: readonly string[]): ImportedNames {
  const scanned = new Set(files);
  const used = files
    .flatMap((file) => names.factsOf(file) ?? [])
    .flatMap((facts) => usedIn(names, facts));
  return {
    fromPackages: used.flatMap(({ name, target }) =>
      target.kind === 'package' ? { package: target.name, name: name || '*' } : [],
    ),
    hidesClasses: used.some(({ name, target }) =>
      target.kind === 'file'
        ? name === '*' || !scanned.has(target.file)
        : target.kind === 'missing',
    ),
  };
}
