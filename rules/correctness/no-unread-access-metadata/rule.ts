import {
  defineRule,
  groupBy,
  locationKey,
  type AppContext,
  type HandlerNode,
  type Location,
  type MetadataEntry,
  type Problem,
  type Token,
} from '../../../lib/rule-api';
import { guardOf, isExemption, isGuardClass, type Guard } from '../../support/guards';
import { routeNameOf } from '../../support/handlers';
import { metadataReadOf, resolveReads, type MetadataRead } from '../../support/metadata-reads';
import { listOf } from '../../support/words';

type Context = AppContext<MetadataRead[]>;
type Read = MetadataRead<Token>;

interface Fault {
  readonly at: Location;
  readonly handler: HandlerNode;
  explain(routes: string): Problem;
}

const ACCESS =
  /role|permission|scopes|polic(?:y|ies)|abilit|privilege|\bacl|claims|authori[sz]|admin|access|grant/i;

export const noUnreadAccessMetadata = defineRule<MetadataRead[]>({
  meta: {
    id: 'correctness/no-unread-access-metadata',
    category: 'correctness',
    severity: 'warning',
    description: 'A route has access metadata that none of its guards reads.',
    help: 'Bind the guard that reads the metadata, with the same key, from the handler and the class.',
    scope: 'project',
  },
  createState: () => [],
  compilerVisitors: {
    CallExpression(node, context) {
      const read = metadataReadOf(node, context);
      if (read) context.state.push(read);
    },
  },
  checkApp(context) {
    const { app, codebase, states, report } = context;
    const reads = resolveReads(codebase, states.flat());
    const written = new Set(
      app.model.handlers.flatMap(({ metadata }) => metadata.map(({ key }) => key.id)),
    );
    const faults = app.model.handlers
      .filter((handler) => handler.metadata.length > 0 && app.knowsEnhancersOf(handler, 'guard'))
      .flatMap((handler) => faultsOf(context, handler, reads, written));
    for (const group of groupBy(faults, ({ at }) => locationKey(at)).values()) {
      const routes = new Set(group.map(({ handler }) => routeNameOf(app, handler)));
      report(group[0]!.at, group[0]!.explain(listOf(routes, 'and', 3)));
    }
  },
});

function faultsOf(
  context: Context,
  handler: HandlerNode,
  reads: readonly Read[],
  written: ReadonlySet<string>,
): Fault[] {
  const { app, codebase } = context;
  const guards = app.enhancersOf(handler, 'guard').map((binding) => guardOf(context, binding));
  const readerOf = ({ owner }: Read): Guard | undefined =>
    guards.find(({ classes }) => owner && classes.includes(owner));
  const onRoute = reads.filter(readerOf);
  const isUnknown = (read: Read): boolean =>
    read.key.kind === 'unknown' &&
    (readerOf(read) !== undefined || guards.some((guard) => mayUse(context, guard, read)));
  if (guards.some(({ opaque }) => opaque) || reads.some(isUnknown)) return [];
  const isExempt = handler.metadata.some(({ name, key }) => isExemption(name, key.name));

  return handler.metadata.flatMap((entry): Fault[] => {
    const { at, key, level } = entry;
    if (!at || key.kind === 'unknown' || (level === 'controller' && isOverridden(handler, entry)))
      return [];
    const readers = reads.filter((read) => read.key.id === key.id);
    const isHonoured = (read: Read): boolean =>
      readerOf(read)
        ? read.levels.includes(level)
        : !isGuardClass(codebase.classById(read.owner)) ||
          guards.some((guard) => mayUse(context, guard, read));
    if (readers.some(isHonoured)) return [];
    const decorator = `@${entry.name.replace(/^@/, '')}()`;

    const misplaced = readers.find(readerOf);
    if (misplaced) {
      const [there, here] = level === 'controller' ? ['handler', 'class'] : ['class', 'handler'];
      return [
        {
          at,
          handler,
          explain: (routes) => ({
            message: `${decorator} is set on the ${here}, but ${readerOf(misplaced)?.name} reads ${keyNameOf(entry)} only from the ${there}, so it has no effect on ${routes}.`,
            help: `Read it with reflector.getAllAndOverride(key, [context.getHandler(), context.getClass()]).`,
            related: [{ at: misplaced.at, note: `read from the ${there} only` }],
            subject: `${handler.name} ${key.name}`,
          }),
        },
      ];
    }

    const exempts = isExemption(entry.name, key.name);
    if (!exempts && !ACCESS.test(`${entry.name} ${key.name}`)) return [];
    const stray =
      readers.length > 0
        ? undefined
        : onRoute.find(
            (read) =>
              !written.has(read.key.id) &&
              isExemption(read.key.name) === exempts &&
              (exempts || ACCESS.test(read.key.name)),
          );
    if (stray) {
      return [
        {
          at: stray.at,
          handler,
          explain: (routes) => ({
            message: `${readerOf(stray)?.name} reads the metadata key ${stray.key.name}, but ${decorator} writes another key, so it has no effect on ${routes}.`,
            help: `Read ${keyNameOf(entry)} in place of ${stray.key.name}.`,
            related: [{ at, note: 'never read' }],
            subject: `${readerOf(stray)?.name} ${stray.key.name}`,
          }),
        },
      ];
    }

    if (isExempt || key.package !== undefined) return [];
    const absent = codebase.classById(readers[0]?.owner)?.name;
    return [
      {
        at,
        handler,
        explain: (routes) => ({
          message: `${decorator} restricts nothing on ${routes}: ${absent ? `${absent}, which reads it, is not bound there` : `no guard reads its key, ${keyNameOf(entry)}`}.`,
          help: absent
            ? `Add ${absent} to @UseGuards(), after the guard that authenticates.`
            : 'Bind a guard that reads it with Reflector.',
          subject: `${handler.name} ${key.name}`,
        }),
      },
    ];
  });
}

/** A decorator from `Reflector.createDecorator()` is its own key. */
function keyNameOf({ key, name }: MetadataEntry): string {
  return key.id.startsWith('decorator:') ? name : key.name;
}

function isOverridden({ metadata }: HandlerNode, { key }: MetadataEntry): boolean {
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
