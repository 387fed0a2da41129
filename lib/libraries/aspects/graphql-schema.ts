import type { Decorator } from '../../static/codebase/declarations';
import { describedPackage, entryOf } from '../packages';

/** How a package builds a GraphQL schema from classes. */
export interface GraphqlSchemaAspect {
  readonly graphqlSchema?: GraphqlSchema;
}

/** Where a class may stand: in a result, in an argument, or for all arguments. */
export type TypeRole = 'output' | 'input' | 'arguments';

export interface GraphqlSchema {
  /** Class decorators, the usual one of each role first. */
  readonly roles: Readonly<Record<string, TypeRole>>;
  readonly field: string;
  readonly argument: string;
  readonly scalar: string;
  /** The operations from which the schema is reached. */
  readonly roots: readonly string[];
  readonly registersEnum: string;
  /** The root module's options: the one that has the schema built, and those that leave types out or map them. */
  readonly options: {
    readonly builds: string;
    readonly narrows: string;
    readonly scalars: readonly string[];
  };
}

export function graphqlSchemaOf(packageName: string | undefined): GraphqlSchema | undefined {
  return describedPackage(packageName).graphqlSchema;
}

export function typeRoleOf({
  package: from,
  name,
}: Pick<Decorator, 'package' | 'name'>): TypeRole | undefined {
  return entryOf(graphqlSchemaOf(from)?.roles, name);
}

export function decoratorForRole({ roles }: GraphqlSchema, role: TypeRole): string {
  return Object.keys(roles).find((name) => roles[name] === role)!;
}
