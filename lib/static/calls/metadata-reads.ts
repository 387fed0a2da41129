import type { Location } from '../../model/location';
import type { ClassId, Token } from '../../model/token';
import type { Codebase } from '../codebase/declarations';
import type { Expr } from '../facts/syntax';
import type { Calls, CallSite } from './calls';
import { initialValueOf, writtenNameOf } from './expressions';

type Level = 'controller' | 'handler';

/** `reflector.get(key, target)` or one of its kin. */
export interface MetadataRead {
  readonly key: Token;
  /** Both when the target cannot be followed. */
  readonly levels: readonly Level[];
  readonly owner?: ClassId;
  readonly at: Location;
}

const READERS = [
  'get',
  'getAll',
  'getAllAndMerge',
  'getAllAndOverride',
  'getMetadata',
  'getOwnMetadata',
];

export function metadataReadsOf({
  calls,
  codebase,
}: {
  readonly calls: Calls;
  readonly codebase: Codebase;
}): MetadataRead[] {
  return calls.named(...READERS).flatMap((site) => metadataReadOf(codebase, site) ?? []);
}

export function metadataReadOf(codebase: Codebase, site: CallSite): MetadataRead | undefined {
  const {
    name,
    receiver,
    args: [key, target],
  } = site;
  if (!READERS.includes(name) || !receiver || !key || !target) return undefined;
  const levels = levelsOf(target);
  // A plain `get` is far more often a map's, a config's or an HTTP client's.
  if (name === 'get' && !levels && !/reflect/i.test(writtenNameOf(receiver) ?? ''))
    return undefined;
  const value = codebase.evaluate(fieldValueOf(codebase, key) ?? key);
  return {
    // `Roles.KEY` is the key of the decorator `Roles`.
    key: codebase.tokenOf(value.kind === 'member' && value.key === 'KEY' ? value.object : value),
    levels: levels ?? ['controller', 'handler'],
    owner: site.owner.class?.id,
    at: key.at,
  };
}

function levelsOf(target: Expr): Level[] | undefined {
  const value = initialValueOf(target);
  if (value.kind === 'array') {
    const levels = value.items.map(levelsOf);
    return levels.length > 0 && levels.every((one) => one !== undefined)
      ? levels.flat()
      : undefined;
  }
  const name = value.kind === 'call' ? writtenNameOf(value.callee) : undefined;
  if (name === 'getHandler') return ['handler'];
  return name === 'getClass' ? ['controller'] : undefined;
}

/** What `this.key` holds, when it is a constant of the class that no subclass changes. */
function fieldValueOf(codebase: Codebase, key: Expr): Expr | undefined {
  if (key.kind !== 'member' || key.object.kind !== 'this' || typeof key.key !== 'string')
    return undefined;
  const name = key.key;
  const owner = codebase.classById(key.object.class);
  const field = owner?.findProperty(name);
  if (!owner || field?.kind !== 'property' || !field.isReadonly || field.decorators.length > 0)
    return undefined;
  return codebase.subclassesOf(owner).every((one) => one.findProperty(name) === field)
    ? field.initializer
    : undefined;
}
