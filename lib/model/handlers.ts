import type { Location } from './location';
import type { Element, ModuleId, ProviderId } from './modules';
import type { ClassId, Token } from './token';

export type HandlerId = string;
export type EnhancerKind = 'guard' | 'interceptor' | 'pipe' | 'filter';
/** A key of Nest's `RequestMethod`: `GET`, `POST`, `ALL`… */
export type HttpMethod = string;

/** Stands for Nest's `VERSION_NEUTRAL` symbol, which is not serialisable. */
export const NEUTRAL_VERSION = '<neutral>';

/** One binding of a guard, interceptor, pipe or filter. `at` is where it is bound. */
export interface Enhancer extends Element {
  readonly kind: EnhancerKind;
  readonly level: 'global' | 'controller' | 'handler' | 'parameter';
  /** Absent for a plain object, and when the source cannot tell what is bound. */
  readonly class?: ClassId;
  /** `class`: Nest constructs it. `provider`: bound through `APP_GUARD` or its kin. */
  readonly form: 'class' | 'instance' | 'provider' | 'unknown';
  /** For a `ValidationPipe` or subclass: those of its boolean options whose values are known. */
  readonly validation?: ValidationOptions;
  /** The method Nest calls is on the bound object. Only a live container can tell. */
  readonly hasMethod?: boolean;
  readonly conditional?: boolean;
}

export interface ValidationOptions {
  readonly whitelist?: boolean;
  readonly forbidNonWhitelisted?: boolean;
  readonly transform?: boolean;
  readonly enableImplicitConversion?: boolean;
  /** It is given no way to make another exception. Source only. */
  readonly throwsHttp?: true;
  /** Without `transform` or an option for the validator, it checks a converted copy and passes the original on. */
  readonly passesOriginal?: true;
}

/**
 * A method that Nest calls for a request, message or query, once for each module that lists its
 * class. `name` is `UsersController.findOne`; `at` is the decorator that makes it a handler.
 */
export interface HandlerNode extends Element {
  readonly id: HandlerId;
  readonly provider: ProviderId;
  readonly module: ModuleId;
  readonly class: ClassId;
  readonly method: string;
  /** From the method's first decorator to the end of its name. */
  readonly methodAt?: Location;
  readonly kind: 'http' | 'message' | 'event' | 'graphql' | 'websocket';
  readonly http?: HttpMapping;
  /** For `message` and `event`. Patterns are normalised as Nest does; absent when unknown. */
  readonly messaging?: { readonly patterns?: readonly string[]; readonly transport?: string };
  readonly parameters: readonly HandlerParameter[];
  /** The controller's, then the handler's, each in the order Nest stores them. */
  readonly enhancers: readonly Enhancer[];
  /** False when a decorator that could not be followed may bind more. */
  readonly enhancersKnown: boolean;
  /** What `SetMetadata` and `Reflector.createDecorator` wrote. Source only. */
  readonly metadata: readonly MetadataEntry[];
  readonly conditional?: boolean;
}

export interface HttpMapping {
  readonly method: HttpMethod;
  /** As declared; `['/']` when left out. */
  readonly controllerPaths: readonly string[];
  readonly paths: readonly string[];
  /** The handler's, else the controller's. Absent when neither declares one. */
  readonly versions?: readonly string[];
  /** Its one version is written as a list, which Fastify's router tells from the bare version. */
  readonly listsOneVersion?: true;
  /** Host patterns; a regular expression is written as `/source/flags`. */
  readonly hosts?: readonly string[];
  /** False when a path, version or host is computed. Such a handler has no routes in the model. */
  readonly known: boolean;
}

/** `at` is the parameter's decorator. */
export interface HandlerParameter extends Element {
  readonly index: number;
  readonly source:
    'body' | 'query' | 'param' | 'headers' | 'request' | 'response' | 'next' | 'custom' | 'other';
  /** The `'id'` of `@Param('id')`. */
  readonly key?: string;
  /** A key is given, but is computed. */
  readonly keyUnknown?: boolean;
  readonly passthrough?: boolean;
  /** Its decorator is given a `schema`. */
  readonly hasSchema?: true;
  /** @internal An upload or the raw body: of the source `other`, pipes run on these alone. */
  readonly isPiped?: true;
  /** The type that pipes are told about. */
  readonly type: Token;
  readonly pipes: readonly Enhancer[];
}

/** `name` and `at` are those of the decorator as written. */
export interface MetadataEntry extends Element {
  readonly key: Token;
  readonly level: 'controller' | 'handler';
}

/** One registration with the HTTP router. `name` is `GET /users/:id`. */
export interface RouteNode extends Element {
  readonly handler: HandlerId;
  readonly method: HttpMethod;
  /** The final path, less the global prefix or URI version where those are unknown. */
  readonly path: string;
  /** The versions it answers. Absent without versioning. */
  readonly versions?: readonly string[];
  readonly listsOneVersion?: true;
  readonly hosts?: readonly string[];
}

export interface RoutePattern extends Element {
  readonly path: string;
  readonly method: HttpMethod;
  readonly versions?: readonly string[];
  /** Written as `{ path, method }`. On Express a plain string also takes the paths below it. */
  readonly exact?: boolean;
}

/** One `consumer.apply(...).forRoutes(...)`. */
export interface MiddlewareBinding extends Element {
  readonly module: ModuleId;
  readonly middleware: readonly (Element & { readonly class?: ClassId })[];
  /** Paths as written, before the global prefix. */
  readonly paths: readonly RoutePattern[];
  readonly controllers: readonly ClassId[];
  readonly excluded: readonly RoutePattern[];
  /** False when a target or exclusion is computed. */
  readonly known: boolean;
  readonly conditional?: boolean;
}

/** An entry of `RouterModule.register`, with its parents' paths joined. `at` is the module's name. */
export interface RouterEntry extends Element {
  readonly class: ClassId;
  readonly path: string;
}

/** The ids of `APP_GUARD` and its kin, with what each binds. */
export const GLOBAL_ENHANCER_TOKENS: ReadonlyMap<string, EnhancerKind> = new Map([
  ['string:APP_GUARD', 'guard'],
  ['string:APP_INTERCEPTOR', 'interceptor'],
  ['string:APP_PIPE', 'pipe'],
  ['string:APP_FILTER', 'filter'],
]);
