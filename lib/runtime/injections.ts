import type { Injection } from '../model/modules';
import { metadata, ownMetadata } from './nest';
import type { Reading } from './reading';
import { dataOf, declaresConstructor, lineageOf, parameterNamer } from './reflection';

interface GivenParameter {
  readonly index: number;
  readonly param: unknown;
}

interface GivenProperty {
  readonly key: string | symbol;
  readonly type: unknown;
}

const GIVEN_PARAMETERS = 'self:paramtypes';

/** The class or ancestor whose constructor receives the arguments. */
export function constructorOwnerOf(type: Function): Function {
  const lineage = lineageOf(type);
  if (lineage.length === 1) return type;
  const owns = (link: Function): boolean =>
    ownMetadata('design:paramtypes', link) !== undefined || declaresConstructor(link);
  return lineage.find(owns) ?? type;
}

export function classInjections(reading: Reading, type: Function): Injection[] {
  return [...parameterInjections(reading, type), ...propertyInjections(reading, type)];
}

function parameterInjections(reading: Reading, type: Function): Injection[] {
  const given = metadata<GivenParameter[]>(GIVEN_PARAMETERS, type) ?? [];
  const wanted = [...(metadata<unknown[]>('design:paramtypes', type) ?? [])];
  for (const { index, param } of given) wanted[index] = param;
  if (wanted.length === 0) return [];

  const owner = constructorOwnerOf(type);
  const nameAt = parameterNamer(owner);
  const optional = reading.nest.optionalParameters(type);
  const ancestors = lineageOf(owner).slice(1);
  return Array.from(wanted, (value, index) => {
    const entry = given.findLast((parameter) => parameter.index === index);
    // `@Inject` copies the inherited entries, so the farthest class that has one wrote it.
    const author =
      entry &&
      ancestors.findLast((link) =>
        ownMetadata<GivenParameter[]>(GIVEN_PARAMETERS, link)?.includes(entry),
      );
    return {
      name: nameAt(index),
      site: 'parameter',
      index,
      ...targetOf(reading, value),
      explicit: entry !== undefined,
      optional: optional.includes(index),
      inheritedFrom: author && reading.names.classOf(author).id,
    };
  });
}

function propertyInjections(reading: Reading, type: Function): Injection[] {
  const given = metadata<GivenProperty[]>('self:properties_metadata', type);
  if (!given) return [];
  const optional = metadata<unknown[]>('optional:properties_metadata', type) ?? [];
  return given.map(({ key, type: value }) => ({
    name: String(key),
    site: 'property',
    ...targetOf(reading, value),
    explicit: true,
    optional: optional.includes(key),
  }));
}

/** A factory's `inject`, or the target of `useExisting`. */
export function listedInjections(
  reading: Reading,
  entries: readonly unknown[],
  site: 'inject' | 'alias',
): Injection[] {
  return Array.from(entries, (entry, index) => {
    const optional = typeof entry === 'object' ? dataOf(entry, 'optional') : undefined;
    const target = targetOf(reading, optional === undefined ? entry : dataOf(entry, 'token'));
    return {
      name: target.token.name,
      site,
      index,
      ...target,
      explicit: true,
      optional: Boolean(optional),
    };
  });
}

function targetOf(
  { nest, names }: Reading,
  value: unknown,
): Pick<Injection, 'token' | 'forwardRef'> {
  const target = typeof value === 'object' ? nest.dereference(value) : value;
  return { token: names.tokenOf(target), forwardRef: target !== value };
}
