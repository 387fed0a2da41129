import type { EntryPoint } from '../../model/entry-points';
import type { Enhancer, HandlerNode } from '../../model/handlers';
import type { Location } from '../../model/location';
import type { App } from '../../model/queries';
import type { ClassId, Token } from '../../model/token';
import type { Expr, FunctionFacts, TypeExpr } from '../facts/syntax';
import type { OrmUse } from './queries/data-access';
import type { DtoProperty } from './queries/dtos';
import type { Guard } from './queries/guards';
import type { Input, ReadText } from './queries/inputs';
import type { Ancestor } from './queries/interfaces';
import type { LoadedFile } from './queries/loaded-files';
import type { Usage } from './queries/usage';
import type { FunctionValue, Item, Value } from './value';

// These interfaces are published for custom rules. Tag a member that only built-in rules need as
// internal, and the build leaves it out of the declarations (`stripInternal`).

/** A project's declarations, linked across files. Nothing here needs the compiler. */
export interface Codebase {
  readonly root: string;
  /** A scanned file could not be read or parsed, so anything may be declared or used in it. */
  readonly hasUnreadFiles: boolean;
  /** The classes of the scanned files. */
  readonly classes: readonly SourceClass[];
  /** Also finds classes in files that are only imported. */
  classById(id: ClassId | undefined): SourceClass | undefined;
  subclassesOf(declaration: SourceClass): readonly SourceClass[];
  /** Where the scanned files list, pass, construct or call the class. Types and `extends` aside. */
  mentionsOf(declaration: SourceClass): readonly Location[];
  /** Follows imports, barrels, constants, enums, spreads and the project's own functions. */
  evaluate(expression: Expr): Value;
  /** What a function returns for arguments we know nothing of: the `X` of `() => X`. */
  resultOf(callback: Value): Value;
  /** The top-level constants and variables of a file, by name. */
  variablesOf(file: string): ReadonlyMap<string, Expr>;
  /** The type that declarations give it: `this.mail.send()` has `send`'s return type. */
  typeOf(expression: Expr): DeclaredType;
  resolveType(type: TypeExpr | undefined): DeclaredType;
  /** The project's method or function that a call expression calls. */
  calleeOf(call: Expr): SourceMethod | FunctionValue | undefined;
  /** The injection token or metadata key that a value stands for. */
  tokenOf(value: Value): Token;
  /** The project file that an import in `from` leads to. */
  resolveImport(specifier: string, from: string): string | undefined;

  /** @internal Visitors never see a file that is only imported, such as another project's. */
  isScanned(file: string): boolean;
  /** @internal The packages that the scanned files import, whatever the manifest says. */
  importedPackages(): readonly string[];
  /** @internal The type with all that it extends, at any depth. */
  ancestryOf(type: DeclaredType): readonly Ancestor[];
  /** @internal The first module that a file directly in the folder declares. */
  moduleIn(folder: string): SourceClass | undefined;
  /** @internal Also finds a module that nothing imports, which is in no app. */
  modulesThatExport(token: Token): readonly SourceClass[];
  /** @internal In a script, a test or what an ORM's CLI loads: no request waits, and no container is there. */
  isInScript(root: string, at: Location, owner: SourceClass | undefined): boolean;
  /** @internal */
  usageIn(apps: readonly App[]): Usage;
  /** @internal */
  methodOf(handler: HandlerNode | EntryPoint): SourceMethod | undefined;
  /** @internal Its handlers, then its jobs, listeners, processors and CQRS handlers. */
  entryPointsOf(app: App): readonly EntryPoint[];
  /** @internal What a client fills in: a route's parameters, GraphQL arguments and messages' payloads. */
  inputsOf(app: App): readonly Input[];
  /** @internal The files that starting the app runs, in Node's order, each with what it imports. */
  loadOrderOf(app: App, entryFiles: readonly string[]): readonly LoadedFile[];
  /** @internal In the order they run. */
  guardsOf(app: App, handler: HandlerNode): readonly Guard[];
  /**
   * @internal Whether an enhancer whose job no library describes may do what the words stand for.
   * The project's is taken to do it only if the files of its class use one of them.
   */
  mayDo(enhancer: Enhancer, words: RegExp, readText: ReadText): boolean;
  /** @internal */
  mayValidate(pipe: Enhancer, readText: ReadText): boolean;
}

export type DeclaredType =
  | { readonly kind: 'class'; readonly class: SourceClass; readonly args: readonly DeclaredType[] }
  /** Globals such as `Date` and `Partial` have the package `''`. */
  | {
      readonly kind: 'library';
      readonly package: string;
      readonly name: string;
      readonly args: readonly DeclaredType[];
    }
  | { readonly kind: 'promise' | 'array'; readonly of: DeclaredType }
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly DeclaredType[] }
  /** `string`, `number`, `any`, `void`, `null`… */
  | { readonly kind: 'keyword'; readonly name: string }
  | { readonly kind: 'interface' | 'enum'; readonly name: string; readonly file: string }
  | { readonly kind: 'function'; readonly returns: DeclaredType }
  | { readonly kind: 'object' | 'unknown' };

/**
 * One decorator that really applies. A written decorator made with `applyDecorators`, or by a
 * function of the project, gives one of these for each decorator inside it.
 */
export interface Decorator {
  /** Absent when it could not be followed: it may then do anything. */
  readonly package?: string;
  /**
   * The export's name: `Get`, `UseGuards`, `TypedRoute.Get`. One made by a library's factory has the
   * factory's (`createParamDecorator`, `Reflector.createDecorator`). `Reflect.defineMetadata` on the
   * target counts as `SetMetadata`.
   */
  readonly name: string;
  readonly args: readonly Item[];
  /** The factory's call, for one that a factory made. */
  readonly madeBy?: Value;
  /** The decorator as it is written on the target. */
  readonly written: { readonly name: string; readonly at: Location };
  readonly conditional?: boolean;
  /** @internal The other member that it is applied to by hand, as in `Column()(target, 'tenantId')`. */
  readonly member?: string;
}

export interface Decorated {
  readonly name: string;
  /** From the first decorator or modifier to the end of the name (of the type, for a parameter). */
  readonly at: Location;
  readonly nameAt: Location;
  /** In the order they are applied: the one written last comes first. */
  readonly decorators: readonly Decorator[];
  /** The names of the decorators as written, from the top. */
  readonly writtenDecorators: readonly string[];
  decorator(packageName: string, ...names: string[]): Decorator | undefined;
}

export interface SourceClass extends Decorated {
  readonly id: ClassId;
  readonly file: string;
  readonly isAbstract: boolean;
  readonly isExported: boolean;
  /** It is declared in a function, so each call makes another class. */
  readonly isLocal: boolean;
  /** A member's name is computed, so it may have members that are not listed. */
  readonly hasComputedMembers: boolean;
  /** What `extends` gives: a class, a library export, a call such as `PartialType(Dto)`… */
  readonly parent?: Value;
  /** The class, then its ancestors in the project. */
  readonly lineage: readonly SourceClass[];
  /** What the last of `lineage` extends, if anything. It may bring any member. */
  readonly foreignBase?: Value;
  readonly implements: readonly DeclaredType[];
  /** Absent when it declares no constructor. */
  readonly constructorParameters?: readonly SourceParameter[];
  readonly methods: readonly SourceMethod[];
  readonly properties: readonly SourceProperty[];
  /** An instance method, own or inherited. */
  findMethod(name: string): SourceMethod | undefined;
  /** An instance property or parameter property, own or inherited. */
  findProperty(name: string): SourceProperty | SourceParameter | undefined;

  /** @internal The name after `extends`, for a class that cannot be followed. */
  readonly writtenParent?: string;
  /** @internal The first argument of its constructor's `super()`. */
  readonly superArgument?: Expr;
  /** @internal It and its ancestors are in scanned files. */
  readonly isScanned: boolean;
  /** @internal */
  readonly isModule: boolean;
  /** @internal It has `@Injectable()`. */
  readonly isInjectable: boolean;
  /** @internal A base class that only brings handlers counts too. */
  readonly isController: boolean;
  /** @internal It is decorated for the injector to construct. */
  readonly isBuiltByNest: boolean;
  /** @internal It has the method of a guard, pipe, interceptor, filter or middleware, or extends Nest's own. */
  readonly isEnhancer: boolean;
  /** @internal */
  readonly isGuard: boolean;
  /** @internal An ORM's decorator is on the class, a base class or one of their properties. */
  readonly isEntity: boolean;
  /** @internal It is named as a repository, or extends or implements what is. */
  readonly isRepository: boolean;
  /** @internal It is the project's own handle on the whole database, such as a subclass of a client. */
  readonly isOrmWrapper: boolean;
  /** @internal Nest or a library may find and call it, though nothing injects it. */
  readonly worksUninjected: boolean;
  /** @internal The constructor's parameters and the injected properties that the class itself declares. */
  readonly injections: readonly (SourceParameter | SourceProperty)[];
  /** @internal Its instance properties, with those from base classes and mapped types. */
  readonly dtoProperties: readonly DtoProperty[];
  /** @internal One of `dtoProperties` has a validator. */
  readonly isValidated: boolean;
  /** @internal A base class that cannot be read may decorate its properties. */
  readonly hasUnreadableBase: boolean;
  /** @internal It or an ancestor implements that interface of Nest's. */
  implementsNest(name: string): boolean;
}

export interface SourceMethod extends Decorated {
  readonly kind: 'method';
  readonly owner: SourceClass;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly endLine: number;
  readonly facts: FunctionFacts;
  readonly parameters: readonly SourceParameter[];
  /** As declared, else as its `return` statements give it. A promise when it is `async`. */
  readonly returnType: DeclaredType;

  /** @internal The types in what it returns, looking into promises, arrays, unions and type arguments. */
  readonly returnedTypes: readonly DeclaredType[];
  /** @internal `@Get()` or its kin. */
  readonly routeDecorator: Decorator | undefined;
  /** @internal */
  readonly isOverridden: boolean;
}

export interface Typed extends Decorated {
  readonly owner: SourceClass;
  readonly writtenType?: TypeExpr;
  /** As declared, else as its initial value gives it. */
  readonly type: DeclaredType;
  /** What the compiler records for it as decorator metadata. */
  readonly emittedType: Token;
  readonly initializer?: Expr;
  readonly optional: boolean;
  readonly isReadonly: boolean;

  /** @internal `@Inject`, or one of the `@InjectRepository` kind from Nest's integrations. */
  readonly injectDecorator: Decorator | undefined;
  /** @internal How the injected thing is an ORM's own, if it is. */
  readonly ormUse: OrmUse | undefined;
  /** @internal */
  readonly holdsRepository: boolean;
}

export interface SourceProperty extends Typed {
  readonly kind: 'property';
  readonly isStatic: boolean;
  readonly isAccessor: boolean;

  /** @internal An ORM's decorators that a function applies later, from a registry that its own fill. */
  readonly deferredDecorators: readonly Decorator[];
}

export interface SourceParameter extends Typed {
  readonly kind: 'parameter';
  readonly index: number;
  readonly rest: boolean;
  readonly isProperty: boolean;
}
