import type { AccessGuard } from '../../../model/access';
import type {
  Enhancer,
  EnhancerKind,
  HandlerNode,
  HandlerParameter,
} from '../../../model/handlers';
import type { Element } from '../../../model/modules';
import type { App } from '../../../model/queries';
import type { Entry } from './entries';
import { middlewareForRequest, middlewareForRoute } from './middleware-steps';
import type { Request } from './request';

export interface Step extends Element {
  /** Where it is bound. */
  readonly level: string;
  /** For a pipe: the parameters that it gets, in order. */
  readonly parameters?: readonly string[];
  readonly note?: string;
  /** Why it may not run. */
  readonly doubt?: string;
}

export interface Stage {
  readonly title: string;
  readonly steps: readonly Step[];
  /** False when there may be more steps. */
  readonly known: boolean;
}

const EFFECTS: Readonly<Record<AccessGuard['effect'], string | undefined>> = {
  authenticates: 'Asks for credentials.',
  restricts: 'Admits only some users.',
  none: 'Does not ask who calls here.',
  unknown: undefined,
};
const PIPED: readonly HandlerParameter['source'][] = ['body', 'query', 'param', 'custom'];

/** What a request passes through, in order. Without one, what any call of the entry point may. */
export function pipelineOf(app: App, entry: Entry | undefined, request?: Request): Stage[] {
  const middleware = (steps: Step[], known = true): Stage => ({
    title: 'Middleware',
    steps,
    // Only the source shows `app.use()`.
    known: known && app.knows('middleware') && app.model.witnesses.includes('source'),
  });
  if (!entry) return request ? [middleware(middlewareForRequest(app, request))] : [];

  const { handler, route, access, called } = entry;
  const method = { name: `${called.name}()`, at: called.at, level: app.module(called.module).name };
  const own: Stage = { title: 'Handler', steps: [method], known: true };
  if (!handler) return [own];

  const stepsOf = (kind: EnhancerKind): Step[] =>
    app.enhancersOf(handler, kind).map((enhancer) => stepOf(app, enhancer));
  const stageOf = (title: string, kind: EnhancerKind, steps = stepsOf(kind)): Stage => ({
    title,
    steps,
    known: app.knowsEnhancersOf(handler, kind),
  });
  const tried = access?.guards.filter(({ boundTo }) => boundTo !== 'middleware') ?? [];
  const guards = stepsOf('guard').map((step, index) => {
    const guard = tried[index];
    return guard ? { ...step, name: guard.name, note: EFFECTS[guard.effect] } : step;
  });
  const before = request
    ? middlewareForRequest(app, request)
    : route && middlewareForRoute(app, route);
  return [
    ...(handler.http ? [middleware(before ?? [], before !== undefined)] : []),
    stageOf('Guards', 'guard', guards),
    stageOf('Interceptors', 'interceptor'),
    stageOf('Pipes', 'pipe', pipesOf(app, handler)),
    own,
    stageOf('Filters, if it throws', 'filter'),
  ];
}

function stepOf(app: App, enhancer: Enhancer): Step {
  return {
    name: app.classOf(enhancer)?.name ?? enhancer.name,
    at: enhancer.at,
    level: enhancer.level,
    doubt: enhancer.conditional ? 'It is bound under a condition.' : undefined,
  };
}

/** Nest takes all parameters through their pipes side by side, and starts with the last parameter. */
function pipesOf(app: App, handler: HandlerNode): Step[] {
  const piped = handler.parameters
    .filter(({ source, isPiped }) => !handler.http || isPiped || PIPED.includes(source))
    .toReversed();
  // A message's handler without decorated parameters still gets its payload through the pipes.
  if (piped.length === 0 && (handler.http || handler.kind === 'graphql')) return [];
  const parameters = piped.map(({ name }) => name);
  const depth = Math.max(0, ...piped.map(({ pipes }) => pipes.length));
  return [
    ...app.enhancersOf(handler, 'pipe').map((pipe) => ({ ...stepOf(app, pipe), parameters })),
    ...Array.from({ length: depth }, (_, index) =>
      piped.flatMap(({ name, pipes }) =>
        pipes.slice(index, index + 1).map((pipe) => ({ ...stepOf(app, pipe), parameters: [name] })),
      ),
    ).flat(),
  ];
}
