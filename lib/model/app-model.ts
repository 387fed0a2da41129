import type {
  Enhancer,
  HandlerNode,
  MiddlewareBinding,
  RouteNode,
  RoutePattern,
  RouterEntry,
} from './handlers';
import type { Location } from './location';
import type { ClassNode, Element, ModuleId, ModuleNode, ProviderNode } from './modules';
import type { ApiDocument, LateCall } from './set-up';
import type { ClassId, ImportCycle } from './token';

export type Witness = 'source' | 'container';

/** One application as plain, serialisable data. `at` is its `NestFactory` call. */
export interface AppModel extends Element {
  readonly witnesses: readonly Witness[];
  /** `library`: modules that no entry file reaches, so an unseen host may add anything. */
  readonly kind: 'http' | 'microservice' | 'standalone' | 'library';
  readonly root?: ModuleId;
  /** The directory that the files in a container's own ids are relative to. Container only. */
  readonly loadedFrom?: string;
  /** Absent when no Nest version is installed or declared. */
  readonly nestMajor?: number;
  readonly settings: AppSettings;
  /** In the order Nest scans them, without its internal core module. */
  readonly modules: readonly ModuleNode[];
  readonly providers: readonly ProviderNode[];
  readonly classes: Readonly<Record<ClassId, ClassNode>>;
  readonly handlers: readonly HandlerNode[];
  /** In the order they are registered with the router. */
  readonly routes: readonly RouteNode[];
  readonly routerEntries: readonly RouterEntry[];
  /** In the order they run. */
  readonly middleware: readonly MiddlewareBinding[];
  /** What throws before Nest is reached, as the files load. Source only. */
  readonly earlyUses?: readonly EarlyUse[];
  /** @internal The authentication strategies that are registered, by name. Only a running app tells. */
  readonly strategies?: readonly string[];
  /** What the witnesses could not tell, for the report. */
  readonly unknowns: readonly Unknown[];
}

/** A name that is extended, called, spread or looked into before its declaration has run. */
export interface EarlyUse extends Element {
  /** The class or constant whose declaration uses it. */
  readonly user: string;
  readonly declaredAt: Location;
  /** Absent when it is declared further down in the same file. */
  readonly cycle?: ImportCycle;
}

export type SettingName =
  | 'adapter'
  | 'prefix'
  | 'prefixExclusions'
  | 'versioning'
  | 'routeResolution'
  | 'guard'
  | 'interceptor'
  | 'pipe'
  | 'filter'
  | 'middleware'
  | 'shutdownHooks';

export interface AppSettings {
  readonly adapter: 'express' | 'fastify';
  /** Fastify's `exposeHeadRoutes` is off, or computed: a GET may bring no HEAD route. */
  readonly mayLackHeadRoutes?: true;
  /** @internal What Fastify's router is told to ignore in a URL. */
  readonly leniency?: { readonly [Name in keyof typeof URL_LENIENCIES]?: 'ignored' | 'unknown' };
  readonly prefix?: string;
  readonly prefixExclusions: readonly RoutePattern[];
  readonly versioning?: Versioning;
  readonly routeResolution: 'declaration' | 'specificity';
  /** Global enhancers, each kind in the order Nest stores it. */
  readonly enhancers: readonly Enhancer[];
  /** What `app.use()` was given. Source only. */
  readonly adapterMiddleware: readonly AdapterMiddleware[];
  readonly shutdownHooks: boolean;
  /** The option of that name. Absent when it is not known. Source only. */
  readonly rawBody?: boolean;
  /** What `connectMicroservice()` adds to an HTTP app. Source only. */
  readonly microservices?: readonly ConnectedMicroservice[];
  /** @internal What is set up after `init()` or `listen()`. Source only. */
  readonly lateCalls?: readonly LateCall[];
  /** @internal The OpenAPI documents that the entry file makes. Source only. */
  readonly apiDocuments?: readonly ApiDocument[];
  /** Settings the witness did not see. Their fields hold a default, or only the known part. */
  readonly unknown: readonly SettingName[];
  /** Those of `unknown` that only a module's gap hides, and not the entry file. Source only. */
  readonly hiddenByGaps?: readonly SettingName[];
}

export interface AdapterMiddleware extends Element {
  /** It runs for these paths and those below them. Absent when it is given none, or a computed one. */
  readonly paths?: readonly string[];
  readonly pathUnknown?: true;
  /** `plugin`: given to `app.register()`. `error-handler`: it has four parameters. */
  readonly role?: 'plugin' | 'error-handler';
  readonly conditional?: boolean;
}

/** @internal Each with Fastify's option, and the value that turns it on. */
export const URL_LENIENCIES = {
  trailingSlash: { option: 'ignoreTrailingSlash', when: true },
  duplicateSlashes: { option: 'ignoreDuplicateSlashes', when: true },
  case: { option: 'caseSensitive', when: false },
} as const;

export interface ConnectedMicroservice extends Element {
  /** Absent when the options are computed, or put off the binding of its handlers. */
  readonly inheritsConfig?: boolean;
  /** The global enhancers that are bound after it has bound its handlers. */
  readonly late: readonly Enhancer[];
}

export interface Versioning {
  readonly type: 'uri' | 'header' | 'media-type' | 'custom';
  readonly defaultVersions?: readonly string[];
  /** The one default version is written as a list. */
  readonly listsOneVersion?: true;
  /** For `uri`: `v` unless changed, and empty when turned off. */
  readonly prefix?: string;
  /** The header's name, or the media type's key. */
  readonly key?: string;
}

export interface Unknown {
  readonly reason: string;
  readonly at?: Location;
}

export const ALL_SETTINGS: readonly SettingName[] = [
  'adapter',
  'prefix',
  'prefixExclusions',
  'versioning',
  'routeResolution',
  'guard',
  'interceptor',
  'pipe',
  'filter',
  'middleware',
  'shutdownHooks',
];

export const DEFAULT_SETTINGS: AppSettings = {
  adapter: 'express',
  prefixExclusions: [],
  routeResolution: 'declaration',
  enhancers: [],
  adapterMiddleware: [],
  shutdownHooks: false,
  unknown: [],
};
