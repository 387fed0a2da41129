import type { Enhancer, EnhancerKind } from '../../../model/handlers';
import type { Element } from '../../../model/modules';
import type { App } from '../../../model/queries';
import type { Entry } from './entries';

interface Step extends Element {
  /** Where it is bound. */
  readonly level: string;
}

interface Stage {
  readonly title: string;
  readonly steps: readonly Step[];
  /** False when there may be more steps. */
  readonly known: boolean;
}

/** What a request passes through, in order. */
export function pipelineOf(app: App, { handler, route }: Entry): Stage[] {
  const stepOf = (enhancer: Enhancer, level: string = enhancer.level): Step => ({
    name: app.classOf(enhancer)?.name ?? enhancer.name,
    at: enhancer.at,
    level: enhancer.conditional ? `${level}, conditional` : level,
  });
  const stageOf = (title: string, kind: EnhancerKind, more: Step[] = []): Stage => ({
    title,
    steps: [...app.enhancersOf(handler, kind).map((enhancer) => stepOf(enhancer)), ...more],
    known: app.knowsEnhancersOf(handler, kind),
  });
  const parameterPipes = handler.parameters.flatMap(({ pipes, key, name }) =>
    pipes.map((pipe) => stepOf(pipe, `parameter ${key ?? name}`)),
  );
  const middleware = route && {
    title: 'Middleware',
    steps: [
      ...app.model.settings.adapterMiddleware.map((one) => ({ ...one, level: 'app.use()' })),
      ...app.routing
        .middlewareOf(route)
        .flatMap((binding) =>
          binding.middleware.map((one) => ({ ...one, level: app.module(binding.module).name })),
        ),
    ],
    known: app.knows('middleware') && app.model.middleware.every(({ known }) => known),
  };
  const method = {
    name: `${handler.name}()`,
    at: handler.at,
    level: app.module(handler.module).name,
  };
  return [
    ...(middleware ? [middleware] : []),
    stageOf('Guards', 'guard'),
    stageOf('Interceptors', 'interceptor'),
    stageOf('Pipes', 'pipe', parameterPipes),
    { title: 'Handler', steps: [method], known: true },
    stageOf('Filters, if it throws', 'filter'),
  ];
}
