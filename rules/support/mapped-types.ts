import { mappingOf } from '../../lib/libraries/aspects/dtos';
import { libraryExportOf, type Location, type SourceClass, type Value } from '../../lib/rule-api';

/** A call such as `PartialType(Dto)`. */
export interface MappedType {
  readonly package: string;
  readonly name: string;
  readonly at: Location;
  readonly args: readonly Value[];
  /** The classes that it takes its properties from, through the mapped types inside it. */
  readonly sources: readonly SourceClass[];
}

/** The outermost first. */
export function mappedTypesIn(base: Value | undefined): MappedType[] {
  const exported = libraryExportOf(base);
  if (base?.kind !== 'call' || !exported || !mappingOf(exported.name)) return [];
  const args = base.args.map(({ value }) => value);
  const inner = args.flatMap(mappedTypesIn);
  const sources = [args, ...inner.map((one) => one.args)]
    .flat()
    .flatMap((value) => (value.kind === 'class' ? value.class : []));
  return [{ ...exported, at: base.at, args, sources }, ...inner];
}
