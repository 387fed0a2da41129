import type { Unknown } from '../../model/app-model';
import { locationKey, type Location } from '../../model/location';
import { UNDEFINED_TOKEN, type Token } from '../../model/token';
import type { Typed } from '../codebase/declarations';
import { conditionally } from '../codebase/evaluate/operators';
import type { LinkedCodebase } from '../codebase/link';
import {
  isUndefined,
  libraryNameOf,
  type ImportRead,
  type Item,
  type Value,
} from '../codebase/value';
import { ClassTable } from './classes';
import type { LoadOrder } from './load-order';

export const COMMON = '@nestjs/common';

/** What the steps that build one app's model share. */
export class AppReader {
  readonly classes: ClassTable;
  readonly unknowns: Unknown[] = [];

  constructor(
    readonly codebase: LinkedCodebase,
    private readonly loadOrder?: LoadOrder,
  ) {
    this.classes = new ClassTable(codebase);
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
    const cycle = read && this.loadOrder?.cycleOf(read, token);
    return cycle ? { ...UNDEFINED_TOKEN, cycle } : token;
  }

  /** What `forwardRef(() => X)` refers to, or the value itself. */
  unwrap(value: Value): { value: Value; forwardRef: boolean } {
    const isForward =
      value.kind === 'call' && libraryNameOf(value, COMMON) === 'forwardRef' && value.args[0];
    return isForward
      ? { value: this.codebase.resultOf(isForward.value), forwardRef: true }
      : { value, forwardRef: false };
  }

  unknown(reason: string, at: Location | undefined): void {
    this.unknowns.push({ reason, at });
  }
}

/** Each value an item may be, marked conditional where there are several. */
export function optionsOf(item: Item): Item[] {
  if (item.value.kind !== 'either') return [item];
  return item.value.options
    .filter(({ value }) => value.kind !== 'primitive' || Boolean(value.value))
    .map((option) =>
      conditionally({ ...option, spread: item.spread, choice: locationKey(item.at) }),
    );
}

/** The entries of a list that may be absent, computed or conditional. */
export function entriesOf(list: Item | undefined): Item[] {
  if (!list || isUndefined(list.value)) return [];
  return optionsOf(list).flatMap((option) => {
    const items =
      option.value.kind === 'array'
        ? option.value.items.flatMap(optionsOf)
        : [{ ...option, spread: true }];
    return option.conditional ? items.map(conditionally) : items;
  });
}

/** An object's property with its place. Absent when surely not there. */
export function itemOf({ value, at }: Item, key: string): Item | undefined {
  if (value.kind === 'primitive') return undefined;
  if (value.kind !== 'object') return { value: { kind: 'unknown', inputs: [value] }, at };
  const item =
    value.properties.get(key) ??
    (value.open ? { value: { kind: 'unknown' as const }, at } : undefined);
  return item && !isUndefined(item.value) ? item : undefined;
}

/** The member of one of Nest's enums: `REQUEST` for `Scope.REQUEST`. */
export function enumMemberOf(value: Value | undefined, enumName: string): string | undefined {
  return value?.kind === 'library' && value.path.at(-2) === enumName
    ? value.path.at(-1)
    : undefined;
}
