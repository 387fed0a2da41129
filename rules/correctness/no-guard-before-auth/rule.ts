import {
  defineRule,
  groupBy,
  isExemption,
  type AppContext,
  type ClassId,
  type Guard,
  type HandlerNode,
  type Location,
  type Token,
  type TS,
  type VisitorContext,
} from '../../../lib/rule-api';
import { assignedMemberOf } from '../../support/members';
import { lastNameOf } from '../../support/syntax';
import { metadataReadsOf, type MetadataRead } from '../../support/metadata-reads';
import { listOf } from '../../support/words';
import { isRequest, isRequestArgument, requestReadsIn } from './request-uses';
import { routeNameOf } from '../../support/names';

interface State {
  readonly reads: { owner: ClassId; property: string; at: Location }[];
  /** Without a property: it runs another guard, or hands the request to `Object.assign()`. */
  readonly writes: { owner?: ClassId; property?: string }[];
}

/** What every request has before any guard, though a guard may replace it. */
const BUILT_IN = new Set([
  'body',
  'cookies',
  'headers',
  'ip',
  'method',
  'params',
  'query',
  'session',
  'url',
]);

export const noGuardBeforeAuth = defineRule<State>({
  meta: {
    id: 'correctness/no-guard-before-auth',
    category: 'correctness',
    severity: 'warning',
    description: 'A guard reads the user before the guard that sets it has run.',
    help: 'Bind the authenticating guard first. Global guards run before those of a controller.',
  },
  createState: () => ({ reads: [], writes: [] }),
  compilerVisitors: {
    ClassDeclaration: collectReads,
    BinaryExpression(node, context) {
      const assigned = assignedMemberOf(node);
      if (!assigned || !isRequest(assigned.object, context)) return;
      context.state.writes.push({ owner: context.ownerOf(node)?.class, property: assigned.name });
    },
  },
  checkApp(context) {
    const { app, codebase, states, report } = context;
    if (states.every(({ reads }) => reads.length === 0)) return;
    const writes = [...states.flatMap((state) => state.writes), ...writesByCall(context)];
    const metadata = metadataReadsOf(context);
    const preset = presetProperties(context, writes);
    const reads = states
      .flatMap((state) => state.reads)
      .filter(({ property }) => !preset.has(property));
    const sets = (guard: Guard, property?: string): boolean =>
      (guard.job === 'authenticates' && property === 'user') ||
      writes.some(
        (write) =>
          write.property === property && write.owner && guard.classes.includes(write.owner),
      );

    const faults = app.model.handlers.flatMap((handler) => {
      if (reads.length === 0 || !app.knowsEnhancersOf(handler, 'guard')) return [];
      const guards = codebase.guardsOf(app, handler);
      return guards.flatMap((guard, index) =>
        reads.flatMap((read) => {
          if (!guard.classes.includes(read.owner)) return [];
          const mayBeSet = guards
            .slice(0, index + 1)
            .some((one) => one.opaque || sets(one) || sets(one, read.property));
          const setter = guards.slice(index + 1).find((one) => sets(one, read.property));
          return setter && !mayBeSet && isActiveOn(guard, handler, metadata)
            ? [{ handler, guard, setter, read }]
            : [];
        }),
      );
    });
    for (const group of groupBy(faults, ({ guard, setter }) =>
      JSON.stringify([guard.name, guard.binding.at, setter.name]),
    ).values()) {
      const { guard, setter, read } = group[0]!;
      const routes = listOf(
        new Set(group.map(({ handler }) => routeNameOf(app, handler))),
        'and',
        3,
      );
      report(guard.binding, {
        message: `${guard.name} reads request.${read.property} before ${setter.name} has set it, so it is undefined on ${routes}.`,
        help:
          guard.binding.level === setter.binding.level
            ? `Put ${setter.name} before ${guard.name}.`
            : `Bind both in one place, as in @UseGuards(${setter.name}, ${guard.name}): ${guard.binding.level} guards run before ${setter.binding.level} guards.`,
        related: [
          { at: read.at, note: 'read here' },
          { at: setter.binding.at, note: 'runs later' },
        ],
      });
    }
  },
});

function writesByCall({ calls }: AppContext<State>): State['writes'] {
  return calls
    .named('canActivate', 'assign')
    .filter(({ kind, name, receiver, args: [first] }) => {
      if (kind !== 'call' || !receiver) return false;
      return name === 'assign' ? first && isRequestArgument(first) : receiver.kind !== 'super';
    })
    .flatMap(({ owner }) => (owner.class ? { owner: owner.class.id } : []));
}

function collectReads(node: TS.ClassDeclaration, context: VisitorContext<State>): void {
  const decides = node.members.some(({ name }) => name && lastNameOf(name) === 'canActivate');
  const owner = decides ? context.ownerOf(node)?.class : undefined;
  if (owner === undefined) return;
  for (const [property, read] of requestReadsIn(node, context)) {
    if (!BUILT_IN.has(property))
      context.state.reads.push({ owner, property, at: context.locate(read) });
  }
}

/** What middleware, a session or a service may have put on the request before any guard. */
function presetProperties(
  context: AppContext<State>,
  writes: State['writes'],
): Set<string | undefined> {
  const { app, codebase } = context;
  const early = writes.filter(({ owner }) => {
    const writer = codebase.classById(owner);
    return !writer?.isGuard && !writer?.findMethod('intercept');
  });
  const { settings, middleware } = app.model;
  const unread = middleware
    .flatMap((binding) => binding.middleware)
    .filter((one) => !codebase.classById(one.class)?.isScanned);
  const hasSession =
    !app.knows('middleware') ||
    [...settings.adapterMiddleware, ...unread].some(({ name }) =>
      /passport|session|jwt|auth|user/i.test(name),
    );
  return new Set([...early.map(({ property }) => property), ...(hasSession ? ['user'] : [])]);
}

/** A guard that looks for metadata lets a route without it pass, before it needs the user. */
function isActiveOn(
  guard: Guard,
  { metadata }: HandlerNode,
  reads: readonly MetadataRead[],
): boolean {
  const keys = reads
    .filter(({ owner }) => owner && guard.classes.includes(owner))
    .map(({ key }) => key);
  const isSet = (key: Token): boolean => metadata.some((entry) => entry.key.id === key.id);
  const demands = keys.filter(({ name }) => !isExemption(name));
  if (keys.some((key) => isExemption(key.name) && isSet(key))) return false;
  return demands.length === 0 || demands.some(isSet);
}
