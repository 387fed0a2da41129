import {
  isExemption,
  type AppContext,
  type Guard,
  type HandlerNode,
  type Location,
  type MetadataEntry,
  type MetadataRead,
} from '../../../lib/rule-api';

type Context = AppContext;
type Read = MetadataRead;

export type Fault = {
  readonly handler: HandlerNode;
  readonly entry: MetadataEntry;
  readonly at: Location;
} & (
  | { readonly kind: 'other-level' | 'other-key'; readonly guard: string; readonly read: Read }
  /** `guard` is the one that would read it, if there is one. */
  | { readonly kind: 'no-guard'; readonly guard?: string }
);

const RESTRICTS =
  /role|permission|scopes|polic(?:y|ies)|abilit|privilege|\bacl|claims|authori[sz]|admin|access|grant/i;
const LIFTS = /public|anonymous|auth|jwt|guest/i;
const UNRELATED = /[cC]ache|[rR]etry|[cC]ors|[aA]udit|Log(?![a-z])|\blog\b/;

/** What the names of a decorator and its key say it does to access, if anything. */
function purposeOf(name: string): 'restricts' | 'lifts' | undefined {
  if (isExemption(name)) return LIFTS.test(name) ? 'lifts' : undefined;
  return RESTRICTS.test(name) && !UNRELATED.test(name) ? 'restricts' : undefined;
}

/** `written` holds the ids of the keys that any handler has. */
export function faultsOf(
  context: Context,
  handler: HandlerNode,
  reads: readonly Read[],
  written: ReadonlySet<string>,
): Fault[] {
  const { app, codebase } = context;
  const guards = codebase.guardsOf(app, handler);
  const onRoute = reads.flatMap((read) => {
    const guard = guards.find(({ classes }) => read.owner && classes.includes(read.owner));
    return guard ? [{ read, guard: guard.name }] : [];
  });
  const isOnRoute = (read: Read): boolean => onRoute.some((one) => one.read === read);
  const isLent = (read: Read): boolean => guards.some((guard) => mayUse(context, guard, read));
  const mayReadAnyKey = (read: Read): boolean =>
    read.key.kind === 'unknown' && (isOnRoute(read) || isLent(read));
  if (guards.some(({ opaque }) => opaque) || reads.some(mayReadAnyKey)) return [];
  const isExempt = handler.metadata.some(
    ({ name, key }) => purposeOf(`${name} ${key.name}`) === 'lifts',
  );

  return handler.metadata.flatMap((entry): Fault[] => {
    const { at, key, level } = entry;
    if (!at || key.kind === 'unknown' || (level === 'controller' && isSetOnHandler(handler, entry)))
      return [];
    const readers = reads.filter((read) => read.key.id === key.id);
    const isHonoured = (read: Read): boolean =>
      isOnRoute(read)
        ? read.levels.includes(level)
        : !codebase.classById(read.owner)?.isGuard || isLent(read);
    if (readers.some(isHonoured)) return [];

    const misplaced = onRoute.find(({ read }) => read.key.id === key.id);
    if (misplaced) return [{ kind: 'other-level', handler, entry, at, ...misplaced }];

    const purpose = purposeOf(`${entry.name} ${key.name}`);
    if (!purpose) return [];
    const stray = onRoute.find(
      ({ read }) => !written.has(read.key.id) && purposeOf(read.key.name) === purpose,
    );
    if (stray && readers.length === 0)
      return [{ kind: 'other-key', handler, entry, at: stray.read.at, ...stray }];

    if (isExempt || key.package !== undefined || codebase.hasUnreadFiles) return [];
    return [
      { kind: 'no-guard', handler, entry, at, guard: codebase.classById(readers[0]?.owner)?.name },
    ];
  });
}

function isSetOnHandler({ metadata }: HandlerNode, { key }: MetadataEntry): boolean {
  return metadata.some((other) => other.level === 'handler' && other.key.id === key.id);
}

/** The read is in a function, or in a class that the guard holds. */
function mayUse({ codebase }: Context, guard: Guard, { owner }: Read): boolean {
  const reader = codebase.classById(owner);
  return guard.classes.some((id) => {
    const { constructorParameters = [], properties = [] } = codebase.classById(id) ?? {};
    return (
      !reader ||
      [...constructorParameters, ...properties].some(
        ({ type }) => type.kind === 'class' && type.class.lineage.includes(reader),
      )
    );
  });
}
