import {
  behavioursIn,
  defineRule,
  groupBy,
  isActiveOn,
  isExemption,
  locationKey,
  once,
  writes,
} from '../../../lib/rule-api';
import type {
  AppContext,
  Behaviour,
  Behaviours,
  Conduct,
  HandlerNode,
  Location,
  RequestUse,
} from '../../../lib/rule-api';
import { handlerNamesOf, marksOf } from '../../support/enhancers';
import { presetTestOf } from '../../support/preset';

interface Fault {
  readonly handler: HandlerNode;
  readonly at: Location;
  /** Who expects a user, and how. */
  readonly fact: string;
  readonly outcome: string;
  readonly readAt?: Location;
  readonly isCertain?: boolean;
}

export const userNeedsAuthentication = defineRule({
  meta: {
    id: 'correctness/user-needs-authentication',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'The user is read, or a login is promised, where nothing authenticates.',
    help: 'Bind the guard that authenticates with @UseGuards(), before any guard that reads the user.',
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    const behaviours = behavioursIn(app, context);
    const isPreset = once(() => presetTestOf(context, 'user'));
    const faults = app.model.handlers.flatMap((handler) => {
      const isServed = app.servesHttp && (handler.kind === 'http' || isOperation(context, handler));
      if (!isServed || !app.knowsEnhancersOf(handler, 'guard')) return [];
      const guards = codebase.guardsOf(app, handler).map(({ binding }) => behaviours.of(binding));
      if (guards.some((guard) => maySetUser(guard) && !isLifted(guard, handler))) return [];
      const fault =
        guardFaultOf(context, behaviours, handler) ??
        handlerFaultOf(context, behaviours, handler) ??
        promiseOf(context, behaviours, handler);
      return fault && !isPreset()(handler) ? fault : [];
    });
    for (const group of groupBy(faults, ({ at }) => locationKey(at)).values()) {
      const { handler, at, fact, outcome, readAt, isCertain } = group[0]!;
      report(at, {
        message: `${fact}, but nothing authenticates ${handlerNamesOf(app, group)}, so ${outcome}.`,
        severity: isCertain ? undefined : 'warning',
        related: [{ at: readAt, note: 'read here' }],
        subject: handler.name,
      });
    }
  },
});

/** A field's resolver has the user of its operation. */
function isOperation({ codebase }: AppContext, handler: HandlerNode): boolean {
  const decorators = handler.kind === 'graphql' ? codebase.methodOf(handler)?.decorators : [];
  return decorators?.some(({ name }) => name === 'Query' || name === 'Mutation') ?? false;
}

function maySetUser({ setsUser, opaque, uses }: Behaviour): boolean {
  return setsUser || opaque || uses.some((use) => writes(use, 'user'));
}

/** A library's guard that the route's `@Public()` keeps from running at all. */
function isLifted(guard: Behaviour, handler: HandlerNode): boolean {
  const runs = guard.steps.filter(({ site }) => site.name === 'canActivate');
  return (
    guard.job === 'authenticates' &&
    !guard.opaque &&
    guard.metadata.every(
      ({ key }) => isExemption(key.name) && !/optional|guest|anonymous/i.test(key.name),
    ) &&
    !isActiveOn(guard, handler) &&
    !guard.readsCredentials &&
    !guard.declaration?.findMethod('handleRequest') &&
    runs.length === 1 &&
    runs[0]!.site.use === 'returned'
  );
}

function userReadsOf({ uses }: Conduct): RequestUse[] {
  return uses.filter(({ part, property }) => part === 'request' && property === 'user');
}

function guardFaultOf(
  { app, codebase }: AppContext,
  behaviours: Behaviours,
  handler: HandlerNode,
): Fault | undefined {
  for (const { name, binding } of codebase.guardsOf(app, handler)) {
    const guard = behaviours.of(binding);
    const read = guard.userReads.find(({ how }) => how === 'required') ?? guard.userReads[0];
    if (!read || guard.limitsRate || guard.readsCredentials || !isActiveOn(guard, handler))
      continue;
    // One that is bound to everything may well let a stranger pass, unless the route asks for it.
    const asked = handler.metadata.find(({ key }) =>
      guard.metadata.some((it) => it.key.id === key.id),
    );
    if (binding.level === 'global' && !asked) continue;
    const at = (binding.level === 'global' ? asked?.at : binding.at) ?? read.at;
    return {
      handler,
      at,
      readAt: read.at,
      fact: `${name} reads request.user`,
      outcome: 'it finds no user there, whoever calls',
    };
  }
  return undefined;
}

function handlerFaultOf(
  { app, codebase }: AppContext,
  behaviours: Behaviours,
  handler: HandlerNode,
): Fault | undefined {
  const interceptors = app.enhancersOf(handler, 'interceptor');
  const parameters = codebase.methodOf(handler)?.parameters ?? [];
  const own = handler.parameters.some(
    ({ source }) => source === 'request' || handler.kind !== 'http',
  )
    ? userReadsOf(behaviours.ofHandler(handler))
    : [];
  const mayBeSet = (): boolean =>
    !app.knowsEnhancersOf(handler, 'interceptor') ||
    interceptors.some((one) => behaviours.of(one).uses.some((use) => writes(use, 'user')));
  const read = own.find(({ how }) => how === 'required') ?? own[0];
  if (read && own.every(({ how }) => how === 'required' || how === 'read') && !mayBeSet()) {
    const isCertain = read.how === 'required' && read.owner.name === handler.method;
    return {
      handler,
      at: handler.at ?? read.at,
      readAt: read.at,
      fact: `${handler.name}() reads request.user`,
      outcome: isCertain
        ? 'that throws a TypeError, and the caller gets a 500'
        : 'it is always undefined',
      isCertain,
    };
  }
  for (const { decorators, optional, writtenType } of parameters) {
    if (optional || /\b(?:undefined|null)\b/.test(writtenType?.text ?? '')) continue;
    for (const decorator of decorators) {
      const conduct = behaviours.ofDecorator(decorator);
      // One that also reads something else may have another source for the user.
      if (
        !conduct ||
        conduct.opaque ||
        conduct.uses.some(({ property }) => property && property !== 'user')
      )
        continue;
      const [taken] = userReadsOf(conduct);
      const { name, at } = decorator.written;
      if (taken && !/optional|maybe/i.test(name) && !mayBeSet())
        return {
          handler,
          at,
          readAt: taken.at,
          fact: `@${name}() reads request.user`,
          outcome: 'it is always undefined',
        };
    }
  }
  return undefined;
}

function promiseOf(
  { app, codebase }: AppContext,
  behaviours: Behaviours,
  handler: HandlerNode,
): Fault | undefined {
  const [promise] = marksOf(codebase, handler, 'promises-login');
  if (
    !promise ||
    promise.conditional ||
    handler.metadata.some(({ key, name }) => isExemption(`${name} ${key.name}`))
  )
    return undefined;
  const mayCheck = (one: HandlerNode): boolean =>
    !app.knowsEnhancersOf(one, 'guard') ||
    app.enhancersOf(one, 'guard').some((guard) => !behaviours.of(guard).limitsRate) ||
    one.parameters.some(({ source }) => source === 'headers' || source === 'custom') ||
    behaviours.ofHandler(one).uses.some(({ part }) => part === 'request');
  // On a class it stands for most routes, and those that have no guard are meant to be open.
  const isOnMethod = codebase.methodOf(handler)?.decorators.includes(promise);
  const promised = isOnMethod
    ? [handler]
    : app.httpHandlers.filter((one) => one.class === handler.class);
  if (promised.some(mayCheck)) return undefined;
  const { name, at } = promise.written;
  return {
    handler,
    at,
    fact: `@${name}() promises that a token is needed`,
    outcome: 'anyone can call it',
  };
}
