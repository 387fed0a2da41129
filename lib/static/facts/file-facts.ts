import type { Location } from '../../model/location';
import type { ClassId } from '../../model/token';
import type {
  DecoratorFacts,
  Expr,
  FunctionFacts,
  ParameterFacts,
  Statement,
  TypeExpr,
} from './syntax';

/** All that later steps know of a file. It depends on that file alone and survives JSON. */
export interface FileFacts {
  readonly file: string;
  readonly usesNest: boolean;
  /** It names `NestFactory`, so it may start an app. */
  readonly usesFactory: boolean;
  readonly syntaxError?: {
    readonly message: string;
    readonly at: Location;
    readonly isConflict?: true;
  };
  /** Imports and `export … from`, in the order they load. */
  readonly imports: readonly ImportFacts[];
  /** Top-level names and the names they are exported under. */
  readonly exports: readonly {
    readonly exported: string;
    readonly local: string;
    readonly typeOnly?: boolean;
  }[];
  readonly declarations: readonly Declaration[];
  /** Those inside functions too. */
  readonly classes: readonly ClassFacts[];
  /** What the top level does. A variable is only read here, where it is declared. */
  readonly statements: readonly Statement[];
  readonly mutations: readonly Mutation[];
  readonly mentions: readonly Mention[];
}

/** A name that may be a class's, used as a value. `path` is `['ns', 'Foo']` for `ns.Foo`. */
export type Mention = { readonly at: Location } & (
  | { readonly path: readonly string[] }
  /** An `import()`, from which any export may be taken. */
  | { readonly specifier: string }
);

export interface ImportFacts {
  readonly specifier: string;
  readonly at: Location;
  /** `export-all` is `export * from`; `bare` is `import 'x'`. */
  readonly kind: 'import' | 'export' | 'export-all' | 'bare';
  /** The whole statement is `import type` or `export type`. */
  readonly typeOnly: boolean;
  readonly bindings: readonly ImportBinding[];
}

export interface ImportBinding {
  /** The local name or, in an `export … from`, the exported one. */
  readonly name: string;
  /** `default`, `*` or the export's name. */
  readonly imported: string;
  readonly typeOnly: boolean;
  /** `metadata`: recorded as decorator metadata or exported again, so it loads if it is a value. */
  readonly use?: 'value' | 'metadata';
}

export type Declaration = { readonly name: string; readonly at: Location } & (
  | { readonly kind: 'class'; readonly id: ClassId }
  | { readonly kind: 'function'; readonly function: FunctionFacts }
  | { readonly kind: 'variable'; readonly value: Expr; readonly type?: TypeExpr }
  | {
      readonly kind: 'enum';
      readonly value: Expr;
      readonly isNumeric: boolean;
      readonly isConst: boolean;
    }
  | { readonly kind: 'alias'; readonly type: TypeExpr; readonly parameters: readonly string[] }
  | {
      readonly kind: 'interface';
      readonly parents: readonly TypeExpr[];
      /** Its methods that are declared to return a `Promise`. */
      readonly asyncMethods: readonly string[];
    }
  | { readonly kind: 'namespace' }
);

/** A change to a top-level variable or a static property, or to what it holds. */
export interface Mutation {
  /** A top-level name, and the keys from there to what is changed. */
  readonly path: readonly string[];
  /** `handed`: given to a function that may change it. `routed`: given a part of its route as metadata. */
  readonly kind: 'assigned' | 'changed' | 'handed' | 'routed';
  /** The arguments of a `push()` that runs at most once, as the file loads. */
  readonly pushed?: readonly Expr[];
}

export interface DecoratedFacts {
  readonly name: string;
  readonly at: Location;
  readonly nameAt: Location;
  readonly decorators: readonly DecoratorFacts[];
}

export interface ClassFacts extends DecoratedFacts {
  readonly id: ClassId;
  readonly isAbstract: boolean;
  /** It is declared in a function, so each call makes another class. */
  readonly isLocal: boolean;
  readonly parent?: Expr;
  readonly implements: readonly TypeExpr[];
  readonly constructorParameters?: readonly ParameterFacts[];
  /** The first argument of its constructor's `super()`, such as a pipe's options. */
  readonly superArgument?: Expr;
  readonly methods: readonly MethodFacts[];
  readonly properties: readonly PropertyFacts[];
  /** A member's name is computed, so the lists above may lack it. */
  readonly hasComputedMembers: boolean;
}

export interface MethodFacts extends DecoratedFacts {
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  /** The empty span after its body. */
  readonly end: Location;
  readonly function: FunctionFacts;
}

export interface PropertyFacts extends DecoratedFacts {
  readonly isStatic: boolean;
  readonly isReadonly: boolean;
  readonly isAccessor: boolean;
  readonly optional: boolean;
  readonly type?: TypeExpr;
  readonly initializer?: Expr;
}
