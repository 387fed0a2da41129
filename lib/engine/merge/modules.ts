import { uniqueBy } from '../../model/collections';
import type { RouterEntry } from '../../model/handlers';
import type { ModuleExport, ModuleImport, ModuleNode } from '../../model/modules';
import { pairUp, sameKey } from './pairing';
import type { Witnesses } from './witnesses';

export function mergeModule({ ids }: Witnesses, seen: ModuleNode): ModuleNode {
  const written = ids.writtenModule(seen.id);
  const at = written?.at ?? ids.declarationOf(seen.class)?.at;
  const packageName = ids.packageOf(seen.class);
  // What only the container saw is put at the list that must have computed it.
  const listAt = (list: 'imports' | 'exports'): typeof at =>
    packageName === undefined ? (written?.lists?.[list] ?? at) : undefined;

  const imports = seen.imports.map((entry) => ({
    ...entry,
    module: entry.module && ids.module(entry.module),
    token: ids.token(entry.token),
  }));
  const importPairs = pairUp<ModuleImport>(
    imports,
    uniqueBy(written?.imports ?? [], (entry) => entry.module ?? entry),
    sameKey(({ module }) => module),
    sameKey(({ token }) => token.id),
  );
  const exports = seen.exports.map((entry) => ({ ...entry, token: ids.token(entry.token) }));
  const exportPairs = pairUp<ModuleExport>(
    exports,
    uniqueBy(written?.exports ?? [], ({ token }) => token.id),
    sameKey(({ token }) => token.id),
  );

  return {
    ...seen,
    id: ids.module(seen.id),
    class: ids.class(seen.class),
    package: packageName,
    at,
    dynamic: seen.dynamic && (written?.dynamic ?? seen.dynamic),
    lists: written?.lists,
    imports: imports.map((entry) => {
      const match = importPairs.get(entry);
      return { ...entry, name: match?.name ?? entry.name, at: match?.at ?? listAt('imports') };
    }),
    exports: exports.map((it) => ({ ...it, at: exportPairs.get(it)?.at ?? listAt('exports') })),
  };
}

export function mergeRouterEntries({ container, source, ids }: Witnesses): RouterEntry[] {
  const entries = container.routerEntries.map((entry) => ({
    ...entry,
    class: ids.class(entry.class),
    at: ids.declarationOf(entry.class)?.at,
  }));
  const pairs = pairUp<RouterEntry>(
    entries,
    source?.routerEntries,
    sameKey((entry) => `${entry.class} ${entry.path}`),
    sameKey((entry) => entry.class),
  );
  return entries.map((entry) => ({ ...entry, at: pairs.get(entry)?.at ?? entry.at }));
}
