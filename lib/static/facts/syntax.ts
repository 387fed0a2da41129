import type { Location } from '../../model/location';
import type { ClassId } from '../../model/token';

/**
 * An expression, reduced to what can be followed without the compiler. It is plain data: collect it
 * in a visitor and hand it to the `Codebase` later.
 */
export type Expr = {
  readonly at: Location;
  /**
   * In a call site: the local that it is written as, with its index if it is a parameter of the
   * site's owner. One that may change is `opaque`, with all that it is assigned as its `parts`.
   * @internal
   */
  readonly local?: { readonly name: string; readonly parameter?: number };
} & (
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null | undefined }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'this' | 'super'; readonly class?: ClassId; readonly isStatic?: boolean }
  | {
      readonly kind: 'member';
      readonly object: Expr;
      readonly key: string | Expr;
      readonly isOptional?: true;
    }
  | { readonly kind: 'call' | 'new'; readonly callee: Expr; readonly args: readonly Expr[] }
  | { readonly kind: 'array' | 'template'; readonly items: readonly Expr[] }
  | { readonly kind: 'object'; readonly entries: readonly ObjectEntry[] }
  | { readonly kind: 'spread' | 'not' | 'await'; readonly operand: Expr }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: Expr;
      readonly right: Expr;
    }
  | {
      readonly kind: 'conditional';
      readonly test: Expr;
      readonly yes: Expr;
      readonly no: Expr;
    }
  | { readonly kind: 'function'; readonly function: FunctionFacts }
  | { readonly kind: 'class'; readonly id: ClassId }
  /** `import('x')` or `require('x')`. */
  | { readonly kind: 'import'; readonly specifier: string }
  /** A local whose value may be unknown, but whose type is declared. */
  | { readonly kind: 'typed'; readonly type: TypeExpr; readonly value?: Expr }
  | { readonly kind: 'opaque'; readonly parts?: readonly Expr[] }
);

/** Without a key it is a spread. */
export interface ObjectEntry {
  readonly key?: string | Expr;
  readonly value: Expr;
}

export type TypeExpr = { readonly text: string } & (
  | {
      readonly kind: 'reference';
      /** `['ns', 'Foo']` for `ns.Foo`. */
      readonly path: readonly string[];
      readonly args: readonly TypeExpr[];
      readonly at: Location;
    }
  | { readonly kind: 'array'; readonly element: TypeExpr }
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly TypeExpr[] }
  /** `string`, `any`, `null`, `void`… A literal type has its primitive's name. */
  | { readonly kind: 'keyword'; readonly name: string }
  | { readonly kind: 'function'; readonly returns?: TypeExpr }
  /** `local`: declared in a function or a namespace, where names are not followed. */
  | { readonly kind: 'type-parameter' | 'local' | 'object' | 'other' }
);

export type Pattern =
  string | { readonly parts: readonly { key?: string; target: Pattern; fallback?: Expr }[] };

export type Statement =
  | { readonly kind: 'declare'; readonly target: Pattern; readonly value?: Expr }
  | { readonly kind: 'run'; readonly value: Expr }
  | { readonly kind: 'return'; readonly value: Expr }
  /** `jump` is `break` or `continue`. */
  | { readonly kind: 'throw' | 'jump' }
  | {
      readonly kind: 'try';
      readonly body: readonly Statement[];
      readonly caught: readonly Statement[];
    }
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  | {
      readonly kind: 'if';
      readonly test: Expr;
      readonly yes: readonly Statement[];
      readonly no: readonly Statement[];
    }
  | {
      readonly kind: 'for-of';
      readonly target: Pattern;
      readonly items: Expr;
      readonly body: readonly Statement[];
    }
  /** Runs any number of times, or never: other loops, and `case`. */
  | { readonly kind: 'maybe'; readonly body: readonly Statement[] };

export interface ParameterFacts {
  readonly target: Pattern;
  readonly name: string;
  /** From the first decorator or modifier to the end of the type. */
  readonly at: Location;
  readonly nameAt: Location;
  readonly type?: TypeExpr;
  readonly fallback?: Expr;
  /** It has `?` or a default. */
  readonly optional: boolean;
  readonly rest: boolean;
  /** For a parameter property. */
  readonly property?: { readonly isReadonly: boolean };
  readonly decorators: readonly DecoratorFacts[];
}

export interface FunctionFacts {
  readonly parameters: readonly ParameterFacts[];
  readonly returnType?: TypeExpr;
  readonly isAsync: boolean;
  /** Absent where there is none, and for instance methods that take no part in wiring the app. */
  readonly body?: readonly Statement[];
  /** Without a return type: what it returns, with locals spelled out. */
  readonly returns?: readonly Expr[];
}

export interface DecoratorFacts {
  readonly value: Expr;
  readonly at: Location;
}
