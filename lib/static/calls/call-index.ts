import { append, memoizeWeakly, once } from '../../model/collections';
import type { LinkedCodebase } from '../codebase/link';
import type { FileCalls } from '../facts/calls/file-calls';
import type { CallReads } from './call-reads';
import type { Callable } from './calls';
import { unpackCalls, type Returned, type UnpackedCalls, type UnpackedSite } from './unpack';

/** A file that was not edited keeps its `FileCalls`, and so its unpacked sites, across rescans. */
const unpackedIn = memoizeWeakly((_: LinkedCodebase) => new WeakMap<FileCalls, UnpackedCalls>());

/** A tree by key. */
export interface SharedAnswers {
  below?: Map<unknown, SharedAnswers>;
  found?: { readonly answer: unknown; readonly reads: CallReads };
}

/** The call sites that one scan has collected, by file and by name. */
export class CallIndex {
  readonly filesByName = once(() => {
    const files = new Map<string, string[]>();
    for (const file of this.codebase.files)
      for (const name of this.callsOf(file)?.names ?? []) append(files, name, file);
    return files;
  });

  /** What rules share in this scan. */
  readonly answers: SharedAnswers = {};

  constructor(
    readonly codebase: LinkedCodebase,
    private readonly callsOf: (file: string) => FileCalls | undefined,
  ) {}

  sitesIn(file: string): readonly UnpackedSite[] {
    return this.sitesOf(file, this.callsOf(file));
  }

  sitesNamed(file: string, names: ReadonlySet<string>): readonly UnpackedSite[] {
    if (names.size > 1) return this.sitesIn(file).filter(({ name }) => names.has(name));
    const [name = ''] = names;
    return this.unpack(file, this.callsOf(file))?.sitesByName().get(name) ?? [];
  }

  /** Those of the file's functions and members by this name. */
  sitesOwnedBy({ file, name }: Callable): readonly UnpackedSite[] {
    return this.unpack(file, this.callsOf(file))?.sitesByOwner().get(name) ?? [];
  }

  returnsOwnedBy({ file, name }: Callable): readonly Returned[] {
    return this.unpack(file, this.callsOf(file))?.returnsByOwner().get(name) ?? [];
  }

  /** `calls` may be those of an earlier text of the file. */
  sitesOf(file: string, calls: FileCalls | undefined): readonly UnpackedSite[] {
    return this.unpack(file, calls)?.sites ?? [];
  }

  private unpack(file: string, calls: FileCalls | undefined): UnpackedCalls | undefined {
    if (!calls) return undefined;
    const unpacked = unpackedIn(this.codebase);
    let found = unpacked.get(calls);
    if (!found) unpacked.set(calls, (found = unpackCalls(this.codebase, file, calls)));
    return found;
  }
}

/** The other names that exports and default imports give to each name, in any file. */
export const aliasesIn = memoizeWeakly(({ files, names }: LinkedCodebase) => {
  const aliases = new Map<string, string[]>();
  const add = (name: string, alias: string): void => {
    if (name !== alias) append(aliases, name, alias);
  };
  for (const file of files) {
    const { exports = [], imports = [] } = names.factsOf(file) ?? {};
    for (const { local, exported } of exports) add(local, exported);
    for (const { bindings } of imports) for (const one of bindings) add(one.imported, one.name);
  }
  return aliases;
});
