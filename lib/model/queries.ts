import type { AppModel, SettingName } from './app-model';
import type { CoreVersion, MissingMethodOutcome } from './enhancer-bindings';
import type {
  Enhancer,
  EnhancerKind,
  HandlerId,
  HandlerNode,
  MiddlewareBinding,
  RouteNode,
  RoutePattern,
} from './handlers';
import type { ClassNode, Injection, ModuleId, ModuleNode, ProviderNode, Scope } from './modules';
import type { ClassId, Token } from './token';

// These interfaces are published for custom rules. Tag a member that only built-in rules need as
// internal, and the build leaves it out of the declarations (`stripInternal`).

/** An `AppModel` with the questions rules ask of it. Answers are computed once and shared. */
export interface App {
  readonly model: AppModel;
  readonly wiring: Wiring;
  readonly routing: Routing;
  knows(setting: SettingName): boolean;
  module(id: ModuleId): ModuleNode;
  handler(id: HandlerId): HandlerNode;
  classOf(element: { readonly class?: ClassId }): ClassNode | undefined;
  /** The class, then its ancestors as far as they are known. */
  lineageOf(element: { readonly class?: ClassId }): readonly ClassNode[];
  /** Global, controller and handler enhancers of one kind, in the order they run or are tried. */
  enhancersOf(handler: HandlerNode, kind: EnhancerKind): readonly Enhancer[];
  /** Whether `enhancersOf` is sure to be the whole list. */
  knowsEnhancersOf(handler: HandlerNode, kind: EnhancerKind): boolean;

  /** @internal A microservice or a standalone context loads controllers, but registers no routes. */
  readonly servesHttp: boolean;
  /** @internal */
  readonly servedRoutes: readonly RouteNode[];
  /** @internal The handlers that answer HTTP requests. */
  readonly httpHandlers: readonly HandlerNode[];
  /** @internal Those of any kind, without message handlers that no microservice is seen to serve. */
  readonly servedHandlers: readonly HandlerNode[];
  /** @internal What Nest builds: no replaced entry, and middleware only with an HTTP server. */
  readonly builtProviders: readonly ProviderNode[];
  /** @internal What the injector is asked for. Without metadata it sees only explicit tokens. */
  dependencies(compiler: { readonly emitDecoratorMetadata?: boolean }): readonly Dependency[];
  /** @internal Those of the hooks that the provider's class has. */
  hooksOf(provider: ProviderNode, hooks: readonly string[]): readonly string[];
  /** @internal Whether the handler is in the app whatever the environment. */
  isAlwaysLoaded(handler: HandlerNode): boolean;
  /** @internal Whether a fault in these is sure to be met while the app starts. */
  isMetAtBoot(...elements: readonly { readonly conditional?: boolean }[]): boolean;
  /** @internal Every binding of one kind: global ones, then each handler's and its parameters'. */
  bindingsOf(kind: EnhancerKind): readonly Binding[];
  /** @internal What Nest does with the binding of an enhancer that lacks its method. */
  outcomeOfMissingMethod(binding: Binding, core: CoreVersion | undefined): MissingMethodOutcome;
}

export interface Dependency {
  readonly provider: ProviderNode;
  readonly injection: Injection;
}

export interface Binding {
  readonly app: App;
  readonly enhancer: Enhancer;
  /** Absent for a global one. */
  readonly handler?: HandlerNode;
}

/** `built-in`: Nest supplies it (`ModuleRef`, `Reflector`, `REQUEST`…). */
export type Resolution =
  | { readonly status: 'found'; readonly provider: ProviderNode }
  | { readonly status: 'built-in' | 'unknown' | 'missing' };

export interface EffectiveScope {
  readonly scope: Scope;
  /** From the provider to the one that declares the scope or injects `REQUEST`. */
  readonly chain: readonly ProviderNode[];
}

export interface Wiring {
  /** What the injector builds for the module, in every role, without replaced entries. */
  providersOf(module: ModuleId): readonly ProviderNode[];
  /** Every module's injectable provider for the token. */
  providersFor(token: Pick<Token, 'id'>): readonly ProviderNode[];
  /** Looks the token up from a module as Nest's injector does. */
  resolve(module: ModuleId, token: Token): Resolution;
  /** Whether the module may export the token: it provides or imports it. Undefined if unknown. */
  owns(module: ModuleId, token: Token): boolean | undefined;
  dependencyOf(provider: ProviderNode, injection: Injection): Resolution;
  consumersOf(provider: ProviderNode): readonly ProviderNode[];
  importersOf(module: ModuleId): readonly ModuleNode[];
  /** The module and those it passes on through `exports`, at any depth. */
  reexportsOf(module: ModuleId): readonly ModuleNode[];
  scopeOf(provider: ProviderNode): EffectiveScope;
  /** Import cycles between modules, each in import order. */
  moduleCycles(): readonly (readonly ModuleNode[])[];
  /** Providers that wait for each other, with no `forwardRef` or `@Optional` to end the wait. */
  providerCycles(): readonly (readonly ProviderNode[])[];
}

export interface RequestShape {
  readonly method: string;
  readonly url: string;
  readonly host?: string;
  readonly version?: string;
}

export interface Routing {
  /** The routes in the order the adapter tries them. */
  inMatchOrder(): readonly RouteNode[];
  routesOf(handler: HandlerId): readonly RouteNode[];
  /** The earlier route with the same method, path, version and host. */
  duplicateOf(route: RouteNode): RouteNode | undefined;
  /** The earlier route beside which Fastify refuses to register this one, so the app cannot start. */
  clashOf(route: RouteNode): RouteNode | undefined;
  /** The different, earlier route that takes every request meant for this one. */
  shadowOf(route: RouteNode): RouteNode | undefined;
  /** Why the app's router refuses the path, if it does. `leastMajor` narrows an unknown Nest. */
  rejectionOf(route: RouteNode, leastMajor?: number): string | undefined;
  /** The same for a target or exclusion of middleware, or an exclusion from the global prefix. */
  rejectionOfTarget(target: RoutePattern, leastMajor?: number): string | undefined;
  /** The parameter names the router reads from the path. */
  parametersOf(route: RouteNode): readonly string[];
  /** The middleware that runs before the route, in order. */
  middlewareOf(route: RouteNode): readonly MiddlewareBinding[];
  /** False when no request can match both a `forRoutes()` target and one of the routes. */
  mayMatchRoute(target: RoutePattern): boolean;
  /** The route that would answer. */
  match(request: RequestShape): RouteNode | undefined;
}
