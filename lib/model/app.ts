import type { AppModel } from './app-model';
import { memoize, once } from './collections';
import { bindingsOf, globalsOf, outcomeOfMissingMethod } from './enhancer-bindings';
import type { Enhancer, EnhancerKind, HandlerNode } from './handlers';
import type { ClassNode } from './modules';
import type { App } from './queries';
import { createRouting } from './routing/routing';
import { createWiring } from './wiring/wiring';

export function createApp(model: AppModel): App {
  const module = finderOf(model.modules);
  const wiring = once(() => createWiring(model, module));
  const routing = once(() => createRouting(model));
  const knows: App['knows'] = (setting) => !model.settings.unknown.includes(setting);
  const classOf: App['classOf'] = (element) =>
    element.class === undefined ? undefined : model.classes[element.class];

  const enhancersOf = (handler: HandlerNode, kind: EnhancerKind): Enhancer[] => {
    const bound = [...globalsOf(model, handler), ...handler.enhancers].filter(
      (enhancer) => enhancer.kind === kind,
    );
    // Nest tries the filter that was bound last first.
    return kind === 'filter' ? bound.reverse() : bound;
  };

  const servesHttp = model.kind === 'http' || model.kind === 'library';
  const builtProviders = model.providers.filter(
    ({ replaced, role }) => !replaced && (servesHttp || role !== 'middleware'),
  );
  const dependencies = once(() =>
    builtProviders.flatMap((provider) =>
      provider.injections.map((injection) => ({ provider, injection })),
    ),
  );

  const app: App = {
    model,
    get wiring() {
      return wiring();
    },
    get routing() {
      return routing();
    },
    knows,
    module,
    handler: finderOf(model.handlers),
    classOf,
    lineageOf(element) {
      const lineage = new Set<ClassNode>();
      for (
        let node = classOf(element);
        node && !lineage.has(node);
        node = classOf({ class: node.parent })
      )
        lineage.add(node);
      return [...lineage];
    },
    enhancersOf,
    knowsEnhancersOf: (handler, kind) =>
      knows(kind) &&
      handler.enhancersKnown &&
      enhancersOf(handler, kind).every(({ form }) => form !== 'unknown'),
    servesHttp,
    servedRoutes: servesHttp ? model.routes : [],
    httpHandlers: servesHttp ? model.handlers.filter(({ kind }) => kind === 'http') : [],
    servedHandlers: model.handlers.filter(({ kind }) =>
      kind === 'message' || kind === 'event'
        ? model.kind === 'microservice' || model.settings.microservices !== undefined
        : servesHttp,
    ),
    builtProviders,
    dependencies: ({ emitDecoratorMetadata }) =>
      emitDecoratorMetadata === false
        ? dependencies().filter(({ injection }) => injection.explicit)
        : dependencies(),
    hooksOf: (provider, hooks) => hooks.filter((hook) => classOf(provider)?.methods.includes(hook)),
    isAlwaysLoaded: (handler) => !handler.conditional && !module(handler.module).conditional,
    isMetAtBoot: (...elements) =>
      model.kind !== 'library' && !elements.some(({ conditional }) => conditional),
    bindingsOf: memoize((kind) => bindingsOf(app, kind)),
    outcomeOfMissingMethod,
  };
  return app;
}

function finderOf<Node extends { readonly id: string }>(
  nodes: readonly Node[],
): (id: string) => Node {
  const byId = once(() => new Map(nodes.map((node) => [node.id, node])));
  return (id) => {
    const node = byId().get(id);
    if (!node) throw new Error(`The app has nothing with the id ${id}.`);
    return node;
  };
}
