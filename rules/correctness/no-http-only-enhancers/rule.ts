import {
  LIMITER_OPTIONS,
  overridesForOtherContexts,
} from '../../../lib/libraries/aspects/requests';
import { entryPointOf } from '../../../lib/libraries/aspects/entry-points';
import {
  behavioursIn,
  defineRule,
  groupBy,
  isActiveOn,
  isUndefined,
  jobOfStep,
  libraryExportOf,
  libraryId,
  memoizeWeakly,
  propertyOf,
} from '../../../lib/rule-api';
import type {
  AppContext,
  Behaviours,
  Conduct,
  Enhancer,
  HandlerNode,
  Location,
  RequestUse,
} from '../../../lib/rule-api';
import { handlerNamesOf, marksOf, moduleOptionsOf } from '../../support/enhancers';

interface Fault {
  readonly handler: HandlerNode;
  readonly name: string;
  readonly at?: Location;
  readonly boundAt?: Location;
  /** What it does, and what comes of that. */
  readonly fact: string;
  readonly help: string;
  readonly isCertain: boolean;
}

const RPC = {
  place: 'a microservice',
  request: 'the payload',
  context: 'context.switchToRpc()',
  exception: 'RpcException',
};
const CONTEXTS = {
  graphql: {
    place: 'GraphQL',
    request: 'undefined',
    context: 'GqlExecutionContext.create(context).getContext()',
    exception: undefined,
  },
  websocket: {
    place: 'a gateway',
    request: 'the socket',
    context: 'context.switchToWs()',
    exception: 'WsException',
  },
  message: RPC,
  event: RPC,
};
type Kind = keyof typeof CONTEXTS;

const LOOKS_AT_CONTEXT = /^(?:getType|switchToWs|switchToRpc|getArgByIndex|getArgs)$/;
/** What neither a socket nor a payload is likely to have. */
const OF_HTTP = /^(?:headers|header|get|cookies|originalUrl|route)$/;

export const noHttpOnlyEnhancers = defineRule({
  meta: {
    id: 'correctness/no-http-only-enhancers',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description:
      'A guard, filter, interceptor or pipe that is made for HTTP runs for another kind of handler.',
    help: 'Branch on context.getType(), or bind it to HTTP controllers only.',
  },
  checkApp(context) {
    const { app, report } = context;
    const behaviours = behavioursIn(app, context);
    const faults = app.servedHandlers
      .filter((handler) => isEnhanced(context, handler))
      .flatMap((handler) => faultsOf(context, behaviours, handler));
    for (const group of groupBy(faults, ({ name, fact }) => `${name} ${fact}`).values()) {
      const { handler, name, at, boundAt, fact, help, isCertain } = group[0]!;
      report(at ?? boundAt ?? handler, {
        message: `${name} ${fact}. It runs for ${handlerNamesOf(app, group)}.`,
        help,
        severity: isCertain ? undefined : 'warning',
        related: at ? [{ at: boundAt, note: 'bound here' }] : [],
        subject: `${name} ${handler.kind}`,
      });
    }
  },
});

/** It is not a route, and its enhancers run. Those of a field's resolver run only on request. */
function isEnhanced({ codebase }: AppContext, handler: HandlerNode): boolean {
  if (handler.kind !== 'graphql') return handler.kind !== 'http';
  return /^(?:Query|Mutation|Subscription)$/.test(
    entryPointOf(codebase.methodOf(handler), 'graphql')?.name ?? '',
  );
}

function faultsOf(context: AppContext, behaviours: Behaviours, handler: HandlerNode): Fault[] {
  const { app, codebase } = context;
  // Whether a gateway gets the global ones depends on the version.
  const bound = (kind: Enhancer['kind']): Enhancer[] =>
    app
      .enhancersOf(handler, kind)
      .filter(({ level }) => level !== 'global' || handler.kind !== 'websocket');
  const filters = bound('filter');
  // A filter that is tried earlier may take the exception.
  const enhancers = [...bound('guard'), ...bound('interceptor'), ...filters.slice(0, 1)];
  const decorators = codebase.methodOf(handler)?.parameters.flatMap((it) => it.decorators) ?? [];
  const pipes = [...bound('pipe'), ...handler.parameters.flatMap((it) => it.pipes)];
  return [
    ...enhancers.flatMap((enhancer) => {
      const behaviour = behaviours.of(enhancer);
      if (!isActiveOn(behaviour, handler) || looksAtContext(behaviour)) return [];
      const fault =
        ownFaultOf(behaviour, handler) ?? libraryFaultOf(context, behaviours, enhancer, handler);
      return fault ? { handler, name: enhancer.name, boundAt: enhancer.at, ...fault } : [];
    }),
    ...decorators.flatMap((decorator) => {
      const conduct = behaviours.ofDecorator(decorator);
      const fault = conduct && !looksAtContext(conduct) && ownFaultOf(conduct, handler);
      const { name, at } = decorator.written;
      return fault ? { handler, name: `@${name}()`, boundAt: at, ...fault } : [];
    }),
    ...(filters.length === 0 && handler.enhancersKnown ? pipes : []).flatMap(
      (pipe) => pipeFaultOf(context, pipe, handler) ?? [],
    ),
  ];
}

type Cause = Omit<Fault, 'handler' | 'name' | 'boundAt'>;

const looksAtContext = memoizeWeakly(
  ({ steps, opaque }: Conduct): boolean =>
    opaque ||
    steps.some(
      (step) => LOOKS_AT_CONTEXT.test(step.site.name) || jobOfStep(step) === 'switches-context',
    ),
);

function ownFaultOf({ steps, uses }: Conduct, handler: HandlerNode): Cause | undefined {
  const switched = steps.find(({ site }) => site.name === 'switchToHttp')?.site;
  // Code that asks whether it has a request, or a response's method, knows of other contexts.
  const asks = ({ part, property, how }: RequestUse): boolean =>
    how === 'tested' &&
    (!property ||
      (part === 'response' ? /^(?:status|json|send)$/.test(property) : property === 'handshake'));
  if (!switched || uses.some(asks)) return undefined;
  const { place, request, context } = CONTEXTS[handler.kind as Kind];
  const isGraphql = handler.kind === 'graphql';
  const failing = uses.find(({ part, property = '', how }) =>
    part === 'request'
      ? isGraphql || (how === 'required' && OF_HTTP.test(property))
      : part === 'response' && how === 'required',
  );
  if (!failing) return undefined;
  const { part, property = '…' } = failing;
  return {
    at: switched.at,
    fact: `takes the ${part} from switchToHttp(), which in ${place} ${part === 'request' ? `is ${request}` : 'is no HTTP response'}, so ${part}.${property} throws a TypeError`,
    help: `Branch on context.getType(), and use ${context} in ${place}.`,
    isCertain: isGraphql || part === 'response',
  };
}

function libraryFaultOf(
  context: AppContext,
  behaviours: Behaviours,
  enhancer: Enhancer,
  handler: HandlerNode,
): Cause | undefined {
  const { declaration, job } = behaviours.of(enhancer);
  const base = libraryExportOf(declaration?.foreignBase);
  const overrides = overridesForOtherContexts(
    base ? libraryId(base.package, base.name) : enhancer.class,
  );
  if (!job || !overrides || overrides.some((name) => declaration?.findMethod(name)))
    return undefined;
  if (job === 'limits-rate' && maySkipLimit(context, handler)) return undefined;
  // A strategy may take its credentials from a socket or a payload.
  const mayFit =
    handler.kind !== 'websocket' || context.calls.requestUsesOf('handshake').length > 0;
  if (job === 'authenticates' && handler.kind !== 'graphql' && mayFit) return undefined;
  const { place, context: other } = CONTEXTS[handler.kind as Kind];
  return {
    fact: `takes the ${enhancer.kind === 'filter' ? 'response' : 'request'} from switchToHttp(), which in ${place} has none, so it throws a TypeError`,
    help: overrides[0]
      ? `Bind a subclass whose ${overrides[0]}() uses ${other} in ${place}.`
      : "Call super.catch() only where host.getType() is 'http'.",
    isCertain: handler.kind === 'graphql' || job !== 'authenticates',
  };
}

function maySkipLimit(context: AppContext, handler: HandlerNode): boolean {
  return (
    marksOf(context.codebase, handler, 'skips-limit').length > 0 ||
    LIMITER_OPTIONS.some((token) => {
      const options = moduleOptionsOf(context, handler, token);
      const list = options.kind === 'array' ? options : propertyOf(options, 'throttlers');
      const all = list.kind === 'array' ? list.items.map(({ value }) => value) : [];
      return [options.kind === 'array' ? [] : options, all]
        .flat()
        .some((one) => !isUndefined(propertyOf(one, 'skipIf')));
    })
  );
}

function pipeFaultOf(
  { app, codebase }: AppContext,
  pipe: Enhancer,
  handler: HandlerNode,
): Fault | undefined {
  const { place, exception } = CONTEXTS[handler.kind as Kind];
  // No one waits for the answer to an event, and a hybrid app's global pipe must also serve HTTP.
  const isShared = pipe.level === 'global' && app.model.kind !== 'microservice';
  if (!exception || handler.kind === 'event' || isShared || !pipe.validation?.throwsHttp)
    return undefined;
  const validates = handler.parameters.some(({ type }) => codebase.classById(type.id)?.isValidated);
  const mayTranslate = app
    .enhancersOf(handler, 'interceptor')
    .some((one) => codebase.classById(one.class)?.findMethod('intercept'));
  if (!validates || mayTranslate) return undefined;
  return {
    handler,
    name: pipe.name,
    boundAt: pipe.at,
    fact: `throws an HTTP exception where ${place} expects a ${exception}, so the client gets "Internal server error" in place of the reason`,
    help: `Give it exceptionFactory: (errors) => new ${exception}(errors).`,
    isCertain: false,
  };
}
