import { append, memoizeWeakly, once } from '../../model/collections';
import type { LinkedCodebase } from '../codebase/link';
import type { FileCalls } from '../facts/calls/file-calls';
import { unpackCalls, type UnpackedCalls, type UnpackedSite } from './unpack';

/** A file that was not edited keeps its `FileCalls`, and so its unpacked sites, across rescans. */
const unpackedIn = memoizeWeakly((_: LinkedCodebase) => new WeakMap<FileCalls, UnpackedCalls>());

/** The call sites that one scan has collected, by file and by name. */
export class CallIndex {
  readonly filesByName = once(() => {
    const files = new Map<string, string[]>();
    for (const file of this.codebase.files)
      for (const name of this.callsOf(file)?.names ?? []) append(files, name, file);
    return files;
  });

  constructor(
    readonly codebase: LinkedCodebase,
    private readonly callsOf: (file: string) => FileCalls | undefined,
  ) {}

  sitesIn(file: string): readonly UnpackedSite[] {
    return this.sitesOf(file, this.callsOf(file));
  }

  returnsIn(file: string): ReturnType<UnpackedCalls['returns']> {
    return this.unpack(file, this.callsOf(file))?.returns() ?? [];
  }

  /** `calls` may be those of an earlier text of the file. */
  sitesOf(file: string, calls: FileCalls | undefined): readonly UnpackedSite[] {
    return this.unpack(file, calls)?.sites ?? [];
  }

  private unpack(file: string, calls: FileCalls | undefined): UnpackedCalls | undefined {
    if (!calls) return undefined;
    const unpacked = unpackedIn(this.codebase);
    if (!unpacked.has(calls)) unpacked.set(calls, unpackCalls(this.codebase, file, calls));
    return unpacked.get(calls)!;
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
