import type { SourceClass } from '../declarations';
import type { MutationsOf } from '../mutations';
import type { SiteOf } from '../sites';
import type { CallValue, Item, Value } from '../value';

export interface Variable {
  value: Value;
  /** The evaluator's `doubt` where it was declared. */
  readonly doubt: number;
  /** The evaluator's `owner` there. */
  readonly owner: number;
}

/** The local variables that a piece of code can see. */
export class Scope {
  private variables?: Map<string, Variable>;

  constructor(
    private readonly outer?: Scope,
    readonly self: Value | undefined = outer?.self,
  ) {}

  declare(name: string, variable: Variable): void {
    (this.variables ??= new Map()).set(name, variable);
  }

  find(name: string): Variable | undefined {
    return this.variables?.get(name) ?? this.outer?.find(name);
  }
}

/** A call that could not be followed, or a value stored where it cannot be followed. */
export type Effect = { readonly doubt: number } & (
  | { readonly kind: 'call'; readonly call: CallValue }
  | { readonly kind: 'store'; readonly into?: Value; readonly item: Item }
);

export interface Linked {
  readonly mutationsOf: MutationsOf;
  readonly siteOf: SiteOf;
  hasSharedChange: boolean;
  restOnOrder(): void;
  classById(id: string | undefined): SourceClass | undefined;
}
