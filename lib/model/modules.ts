import type { Location } from './location';
import type { ClassId, Token } from './token';

/** Anything in the model that a rule can report on. `at` is absent when no source was seen. */
export interface Element {
  readonly name: string;
  readonly at?: Location;
}

export type ModuleId = string;
export type ProviderId = string;
export type Scope = 'default' | 'request' | 'transient';
export type ModuleList = 'imports' | 'providers' | 'controllers' | 'exports';

/** One module instance. A class whose `forRoot()` is called twice gives two. */
export interface ModuleNode extends Element {
  readonly id: ModuleId;
  readonly class: ClassId;
  readonly package?: string;
  readonly global: boolean;
  /** Set for a dynamic module; `name` is the static method that made it, when known. */
  readonly dynamic?: Element;
  readonly imports: readonly ModuleImport[];
  readonly exports: readonly ModuleExport[];
  /** Where each list of its `@Module({...})` is written, for remedies and fixes. */
  readonly lists?: Readonly<Partial<Record<ModuleList, Location>>>;
  /** The prefix that `RouterModule` gives its controllers. */
  readonly routerPath?: string;
  /** The parts the witness could not follow. Empty from the container. */
  readonly gaps: readonly Gap[];
  /** Every way to it from the root passes a condition that the source cannot decide. */
  readonly conditional?: boolean;
  /** No real module: it holds one controller that no module lists, so that its routes are judged. */
  readonly placeholder?: boolean;
}

export interface ModuleImport extends Element {
  /** Absent when the entry is no module. One that a file cycle leaves undefined is still given. */
  readonly module?: ModuleId;
  readonly token: Token;
  readonly forwardRef: boolean;
  readonly conditional?: boolean;
  /** Imports with the same choice are alternatives: only one of them is there. */
  readonly choice?: string;
}

/** A provider's token, or the class of an imported module that is passed on. */
export interface ModuleExport extends Element {
  readonly token: Token;
  readonly conditional?: boolean;
}

/**
 * A part of a module's list that could not be followed, and what it might hide. One in `imports`
 * may bring a global module, so it bears on the whole app.
 */
export interface Gap {
  readonly list: ModuleList;
  /**
   * `anything`: the project's own computed code. `foreign`: a library we know nothing of, which may
   * hold any token but the project's classes and symbols. `package`: only that package's tokens and
   * strings. Each may also hold what was `handed` to it.
   */
  readonly reach: 'anything' | 'foreign' | 'package';
  readonly package?: string;
  /** It is no entry of this module: it stands for the unseen app that would load a library. */
  readonly host?: boolean;
  /** Ids of the project's tokens that were passed in. */
  readonly handed: readonly string[];
  readonly reason: string;
  readonly at?: Location;
}

/** Something the injector builds for a module. `at` is the entry that lists or binds it. */
export interface ProviderNode extends Element {
  readonly id: ProviderId;
  readonly module: ModuleId;
  /** Only the role `provider` can be injected. `module` is the module class's own constructor. */
  readonly role: 'provider' | 'controller' | 'enhancer' | 'middleware' | 'module';
  /** `APP_GUARD` and its kin keep their plain string token, however many there are. */
  readonly token: Token;
  readonly kind: 'class' | 'value' | 'factory' | 'alias' | 'unknown';
  /** The class Nest constructs, or the class of the value or of the factory's result, if known. */
  readonly class?: ClassId;
  /** As declared. `Wiring.scopeOf` gives the scope after bubbling. */
  readonly scope: Scope;
  readonly injections: readonly Injection[];
  /** False when it may inject more: a library's class, or a computed `inject`. */
  readonly injectionsKnown: boolean;
  /** A factory's parameters, with the token each one's type names. Source only. */
  readonly factoryParameters?: readonly FactoryParameter[];
  /** For an open connection, the names of the entities that it has loaded. Live container only. */
  readonly dataSource?: { readonly name: string; readonly entities: readonly string[] };
  /** A later entry of the same module has the same token, so Nest never builds this one. */
  readonly replaced?: boolean;
  readonly conditional?: boolean;
}

/** `name` is the parameter or property; `at` is that, or the entry in `inject` or `useExisting`. */
export interface Injection extends Element {
  readonly site: 'parameter' | 'property' | 'inject' | 'alias';
  readonly index?: number;
  readonly token: Token;
  /** The token was given, not read from the type. */
  readonly explicit: boolean;
  readonly optional: boolean;
  readonly forwardRef: boolean;
  /** A base class that cannot be read may give it another token, or make it optional. Source only. */
  readonly uncertain?: true;
  /** What the type annotation names, where the token came from elsewhere. Source only. */
  readonly declaredType?: Token;
  /** The ancestor whose `@Inject` this token was inherited from. */
  readonly inheritedFrom?: ClassId;
}

export interface FactoryParameter extends Element {
  readonly type: Token;
  readonly optional: boolean;
  readonly rest: boolean;
}

/** `at` runs from the class's first decorator to the end of its name. */
export interface ClassNode extends Element {
  readonly id: ClassId;
  readonly package?: string;
  readonly parent?: ClassId;
  /** Nest's class decorators on it or an ancestor. */
  readonly marks: readonly ('module' | 'injectable' | 'controller' | 'filter')[];
  /** Own and inherited methods, and properties that may hold a function. */
  readonly methods: readonly string[];
  /** False when a library class, an unknown ancestor or an unknown decorator may add to it. */
  readonly complete: boolean;
  /** How many arguments its constructor, own or inherited, requires. Absent when unknown. */
  readonly requiredArguments?: number;
  /** Whether the compiler recorded its constructor's parameter types. */
  readonly hasParameterTypes: boolean;
  /** What `@Catch` lists. Empty means everything. */
  readonly catches?: readonly Token[];
  /** Methods with `@Cron`, `@Interval` or `@Timeout`. */
  readonly scheduled: readonly Element[];
  /** @internal Where its boot hooks are written. Only with both witnesses. */
  readonly initHooks?: readonly Element[];
}
