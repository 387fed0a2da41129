import type { Unknown } from '../../model/app-model';
import { memoizeWeakly } from '../../model/collections';
import { keep, restOnAnswer, reuses, type Kept } from '../../model/kept';
import type { Location } from '../../model/location';
import { UNDEFINED_TOKEN, type Token } from '../../model/token';
import type { SourceClass, Typed } from '../codebase/declarations';
import type { LinkedCodebase } from '../codebase/link';
import { libraryNameOf, type ImportRead, type Value } from '../codebase/value';
import { ClassTable } from './classes';
import { loadOrderFrom } from '../codebase/load-order';

export const COMMON = '@nestjs/common';

const keptFor = memoizeWeakly(
  (_: SourceClass) => new Map<string, Kept<{ result: unknown; reader: AppReader }>>(),
);

/** What the steps that build one app's model share. */
export class AppReader {
  readonly classes: ClassTable;
  readonly unknowns: Unknown[] = [];

  constructor(
    readonly codebase: LinkedCodebase,
    readonly nestMajor?: number,
    /** The entry file and the root module's. Without them, no file cycle is known. */
    private readonly starts?: readonly [string, string],
  ) {
    this.classes = new ClassTable(codebase);
  }

  /** A step that a rescan need not repeat. `key` spells all else that it takes from the app. */
  readOnce<Result>(owner: SourceClass, key: string, read: (reader: AppReader) => Result): Result {
    const { codebase, nestMajor, starts } = this;
    const steps = keptFor(owner);
    const name = `${key} ${nestMajor} ${starts}`;
    let kept = steps.get(name);
    if (!reuses(kept)) {
      const own = new AppReader(codebase, nestMajor, starts);
      steps.set(name, (kept = keep((reader) => ({ result: read(reader), reader }), own)));
    }
    const { result, reader } = kept.value;
    for (const id in reader.classes.nodes) this.classes.nodes[id] ??= reader.classes.nodes[id]!;
    this.unknowns.push(...reader.unknowns);
    return result as Result;
  }

  /** The token as Nest would get it, which a file cycle can make `undefined`. */
  token(value: Value): Token {
    return this.afterLoading(this.codebase.tokenOf(value), value.read);
  }

  /** The same for the type that the compiler records. */
  recordedType({ emittedType, writtenType, at }: Typed): Token {
    // A class is injected by its own metadata, which knows nothing of a subclass's type arguments.
    if (writtenType?.kind === 'type-parameter') {
      const erasure = { reason: 'type-parameter', written: writtenType.text } as const;
      return { id: 'erased:Object', name: 'Object', kind: 'erased', erasure };
    }
    const written =
      writtenType?.kind === 'union'
        ? writtenType.members.find(({ kind }) => kind === 'reference')
        : writtenType;
    if (emittedType.kind !== 'class' || written?.kind !== 'reference') return emittedType;
    return this.afterLoading(emittedType, {
      file: at.file,
      name: written.path[0]!,
      during: at.file,
    });
  }

  afterLoading(token: Token, read: ImportRead | undefined): Token {
    const { codebase, starts } = this;
    if (!read || !starts) return token;
    const cycle = restOnAnswer(
      () => loadOrderFrom(codebase, ...starts).cycleOf(read, token),
      (then, now) => !then && !now,
    );
    return cycle ? { ...UNDEFINED_TOKEN, cycle } : token;
  }

  /** What `forwardRef(() => X)` refers to, or the value itself. */
  unwrap(value: Value): { value: Value; forwardRef: boolean } {
    const callback =
      value.kind === 'call' && libraryNameOf(value, COMMON) === 'forwardRef' && value.args[0];
    return callback
      ? { value: this.codebase.resultOf(callback.value), forwardRef: true }
      : { value, forwardRef: false };
  }

  unknown(reason: string, at: Location | undefined): void {
    this.unknowns.push({ reason, at });
  }
}
