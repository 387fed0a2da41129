// The parts of Nest's internal objects that are read, as they are in Nest 10, 11 and 12.

export type Version = string | symbol | readonly (string | symbol)[];

export interface Wrapper {
  readonly token: unknown;
  /** The class, or the factory. Null for a value. */
  readonly metatype?: Function | null;
  /** Set for a factory and for an alias. */
  readonly inject?: readonly unknown[] | null;
  readonly isAlias?: boolean;
  readonly scope?: number;
  readonly instance: unknown;
  /** Cached by the injector. Asking for it instead would write to the wrapper. */
  readonly isTreeStatic?: boolean;
}

type Wrappers = ReadonlyMap<unknown, Wrapper>;

export interface NestModule {
  readonly token: string;
  readonly metatype: Function;
  readonly distance: number;
  readonly imports: ReadonlySet<NestModule | undefined>;
  readonly exports: ReadonlySet<unknown>;
  readonly providers: Wrappers;
  readonly controllers: Wrappers;
  readonly injectables: Wrappers;
  readonly middlewares: Wrappers;
}

export interface VersioningOptions {
  readonly type: number;
  readonly defaultVersion?: Version;
  readonly prefix?: string | false;
  readonly header?: string;
  readonly key?: string;
}

export interface RouteInfo {
  readonly path: string;
  readonly method?: number;
  readonly version?: Version;
}

interface NestConfig {
  getGlobalPrefix(): string;
  getGlobalPrefixOptions(): { exclude?: readonly { path: string; requestMethod: number }[] };
  getVersioning(): VersioningOptions | undefined;
  getGlobalGuards(): readonly unknown[];
  getGlobalInterceptors(): readonly unknown[];
  getGlobalPipes(): readonly unknown[];
  getGlobalFilters(): readonly unknown[];
  getRouteResolutionStrategy?(): string | undefined;
}

interface RoutePathParts {
  readonly globalPrefix: string;
  readonly modulePath?: string;
  readonly ctrlPath: string;
  readonly methodPath: string;
  readonly controllerVersion?: Version;
  readonly methodVersion?: Version;
  readonly versioningOptions?: VersioningOptions;
}

/** One `consumer.apply()`, with controllers spelled out as routes and exclusions hidden. */
export interface MiddlewareConfig {
  readonly middleware: readonly Function[];
  readonly forRoutes: readonly RouteInfo[];
}

/** The same, as `configure()` wrote it. */
export interface WrittenMiddleware {
  readonly middleware: readonly unknown[];
  readonly targets: readonly unknown[];
  readonly excluded: readonly unknown[];
}

/** Loads a module of the Nest copy that the app uses. */
export type Loader = NodeJS.Require;

/** What the readers may ask of a container. */
export interface Nest {
  readonly major: number;
  /** In scan order, without the internal core module. */
  readonly modules: readonly NestModule[];
  readonly coreModule: NestModule;
  readonly config: NestConfig;
  /** `express`, `fastify`, or the type of another adapter. */
  readonly adapter?: string;
  readonly fastifyOptions?: Options & { readonly routerOptions?: Options };
  /** Providers were constructed, so it is more than a scan. */
  readonly constructed: boolean;
  /** Known only when the application itself was handed over. */
  readonly app?: { readonly started: boolean; readonly shutdownHooks: boolean };
  /** By module token. A module is missing until its `configure()` has run. */
  readonly middleware?: ReadonlyMap<string, ReadonlySet<MiddlewareConfig>>;
  /** What `@nestjs/core` and `@nestjs/common` export. */
  readonly core: Readonly<Record<string, unknown>>;
  readonly common: Readonly<Record<string, unknown>>;
  writtenAs(config: MiddlewareConfig): WrittenMiddleware | undefined;
  isGlobal(module: NestModule): boolean;
  isDynamic(module: NestModule): boolean;
  /** The entries of `@Module()`, then those of the dynamic module. */
  declared(module: NestModule, list: 'imports' | 'providers'): readonly unknown[];
  /** What a `forwardRef()` stands for. Anything else is given back. */
  dereference(entry: unknown): unknown;
  optionalParameters(type: Function): readonly number[];
  methodName(requestMethod: number | undefined): string;
  /** The paths that the router explorer registers. */
  pathsOf(parts: RoutePathParts, requestMethod: number): readonly string[];
  inRegistrationOrder<Route extends { readonly path: string }>(routes: Route[]): Route[];
  /** Flattens what `RouterModule.register` was given. */
  routerEntries(routes: unknown): readonly { module: unknown; path: string }[];
  /** The prefix that a constructed `RouterModule` left on the class. */
  modulePath(module: NestModule): string | undefined;
}

type Options = Readonly<Record<string, unknown>>;
