import { entryPointKindOf, entryPointOf } from '../../../lib/libraries/aspects/entry-points';
import { EMIT_METHODS, EMITTERS, READINESS_METHODS } from '../../../lib/libraries/aspects/events';
import { defineRule, stringOf, uniqueBy } from '../../../lib/rule-api';
import type {
  AppContext,
  Callable,
  Calls,
  CallSite,
  CallStep,
  Expr,
  Instance,
  SourceMethod,
  Value,
} from '../../../lib/rule-api';

export const noEarlyEvents = defineRule({
  meta: {
    id: 'correctness/no-early-events',
    category: 'correctness',
    severity: 'error',
    scope: 'file',
    description: 'An event is emitted before Nest has attached the @OnEvent listeners.',
    help: 'Emit it from onApplicationBootstrap() or later.',
  },
  checkApp(context) {
    const { app, calls, codebase, report } = context;
    const listeners = listenersIn(context);
    if (listeners.length === 0 || calls.named(...EMIT_METHODS).length === 0) return;
    for (const provider of app.builtProviders) {
      if (app.wiring.scopeOf(provider).scope !== 'default') continue;
      const declaration = codebase.classById(provider.class);
      if (!declaration) continue;
      const hook = declaration.findMethod('onModuleInit');
      const starts = [
        ...declaration.lineage.map((owner) => ({ owner, member: 'constructor' })),
        ...(hook ? [{ owner: hook.owner, member: hook.name }] : []),
      ];
      const self = { class: declaration, app, provider };
      for (const { owner, member } of starts) {
        const start = { file: owner.file, class: owner, name: member };
        for (const { site, name } of emitsFrom(calls, start, self)) {
          const event = name && stringOf(codebase.evaluate(name));
          const listener =
            event === undefined ? undefined : listeners.find((one) => hears(one, event));
          if (!listener) continue;
          const during =
            member === 'constructor'
              ? `the constructor of ${declaration.name}`
              : `${declaration.name}.${member}()`;
          report(site.at, {
            subject: declaration.name,
            message: `'${event}' is emitted during ${during}, before listeners are attached, so ${listener.owner.name}.${listener.name}() never hears it.`,
            help: `Emit it from onApplicationBootstrap(), after awaiting EventEmitterReadinessWatcher.waitUntilReady() if ${declaration.name} is in a global module.`,
            related: [{ at: listener.at, note: 'the listener' }],
          });
        }
      }
    }
  },
});

interface Emit {
  readonly site: CallSite;
  readonly name?: Expr;
}

function emitsFrom(calls: Calls, start: Callable, self: Instance): Emit[] {
  const isEarly = (site: CallSite): boolean => {
    if (site.runsLater || site.kind === 'reference') return false;
    const siblings = calls.callsFrom(site.owner);
    const wait = siblings.findIndex(
      ({ name, runsLater }) => READINESS_METHODS.has(name) && !runsLater,
    );
    return wait < 0 || siblings.indexOf(site) < wait;
  };
  const enters = ({ site, target }: CallStep): boolean => {
    // An async method that nobody waits for may well reach its emit after the app is up.
    const isLeft =
      target.kind === 'project' &&
      target.facts?.isAsync &&
      !['awaited', 'returned'].includes(site.use);
    // An ancestor's constructor is a start of its own.
    return !isLeft && site.name !== 'super' && isEarly(site);
  };
  const emits = calls
    .follow(start, { self, enters })
    .steps.filter(
      ({ site, target }) =>
        EMIT_METHODS.has(site.name) &&
        target.kind === 'library' &&
        EMITTERS.has(target.class ?? '') &&
        isEarly(site),
    )
    .map((step) => emitOf(step, 0));
  return uniqueBy(emits, ({ site }) => site);
}

/** A wrapper emits the event that its caller names. */
function emitOf({ site, from }: CallStep, index: number): Emit {
  const name = site.args[index];
  const parameter = name?.local?.parameter;
  return from && parameter !== undefined ? emitOf(from, parameter) : { site, name };
}

function listenersIn({ app, codebase }: AppContext): SourceMethod[] {
  return app.builtProviders
    .flatMap((provider) => codebase.classById(provider.class)?.lineage ?? [])
    .flatMap(({ methods }) => methods.filter((method) => entryPointOf(method, 'listener')));
}

function hears({ decorators }: SourceMethod, event: string): boolean {
  return decorators.some(
    (decorator) =>
      entryPointKindOf(decorator) === 'listener' &&
      patternsOf(decorator.args[0]?.value).some((pattern) => matches(pattern, event)),
  );
}

function patternsOf(value: Value | undefined): string[] {
  const values = value?.kind === 'array' ? value.items.map((item) => item.value) : [value];
  return values.flatMap((one) => stringOf(one) ?? []);
}

/** `*` stands for one segment of the name, and `**` for all that are left. */
function matches(pattern: string, event: string): boolean {
  const [wanted, given] = [pattern.split('.'), event.split('.')];
  const fixed = wanted.at(-1) === '**' ? wanted.slice(0, -1) : wanted;
  const fits = fixed === wanted ? given.length === fixed.length : given.length >= fixed.length;
  return fits && fixed.every((segment, index) => segment === '*' || segment === given[index]);
}
