import { keepsToItself } from '../../libraries/aspects/wiring';
import type { Gap, ModuleList } from '../../model/modules';
import type { Item, Value } from '../codebase/value';
import { COMMON, type AppReader } from './reader';

const MAX_VALUES = 5000;
/** What an async module consumes, not what it provides. */
const CONSUMED = new Set(['imports', 'inject']);

/** Describes a list entry that cannot be followed, as narrowly as its origin allows. */
export function gapOf(
  reader: AppReader,
  list: ModuleList,
  { value, at }: Item,
  owner: string,
): Gap {
  const packageName = packageOf(value);
  const handed = handedTo(value);
  const reason = packageName
    ? `${owner} uses a part of ${packageName} that is not described`
    : `${owner} has a computed entry in ${list}`;
  reader.unknown(reason, at);
  const isNarrow = packageName && !handed.some(({ kind }) => kind === 'namespace');
  return {
    list,
    reach: isNarrow ? (keepsToItself(packageName) ? 'package' : 'foreign') : 'anything',
    package: packageName,
    handed: [...handed, ...classesBehind(reader, handed)]
      .map((inner) => reader.codebase.tokenOf(inner))
      .flatMap(({ id, kind }) => (kind === 'unknown' ? [] : id)),
    reason,
    at,
  };
}

/** A library can also provide what an entity's options name, as in `repository: () => Cats`. */
function classesBehind({ codebase }: AppReader, handed: readonly Value[]): Value[] {
  const options = handed
    .flatMap((value) => (value.kind === 'class' ? value.class.decorators : []))
    .filter((decorator) => decorator.package !== COMMON)
    .flatMap(({ args }) => args.flatMap(({ value }) => handedTo(value)));
  return [...options, ...handed]
    .map((value) =>
      value.kind === 'function' && value.facts.parameters.length === 0
        ? codebase.resultOf(value)
        : value,
    )
    .filter(({ kind }) => kind === 'class');
}

/** The package whose code computes the value. */
export function packageOf(value: Value): string | undefined {
  switch (value.kind) {
    case 'library':
      return value.package || undefined;
    case 'call':
    case 'instance':
      return packageOf(value.callee);
    case 'member':
      return packageOf(
        value.object.kind === 'class'
          ? (value.object.class.foreignBase ?? value.object)
          : value.object,
      );
    default:
      return undefined;
  }
}

/** Every value that went into this one. */
export function handedTo(value: Value): Value[] {
  const seen = new Set<Value>([value]);
  for (const next of seen) {
    if (seen.size > MAX_VALUES) break;
    for (const part of partsOf(next)) seen.add(part);
  }
  return [...seen];
}

function partsOf(value: Value): readonly Value[] {
  switch (value.kind) {
    case 'array':
      return value.items.map((item) => item.value);
    case 'either':
      return value.options.map((item) => item.value);
    case 'object':
      return [...value.properties]
        .filter(([key]) => !CONSUMED.has(key))
        .map(([, item]) => item.value);
    case 'call':
    case 'instance':
      return [value.callee, ...value.args.map((item) => item.value)];
    case 'member':
      return [value.object];
    case 'unknown':
      return value.inputs ?? [];
    default:
      return [];
  }
}
