import { ts } from '../../lib/rule-api';
import type { Codebase, DeclaredType, TS, TypeExpr, VisitorContext } from '../../lib/rule-api';
import { lastNameOf } from './syntax';

/** What the `Codebase` does not keep of an interface. */
export interface InterfaceFacts {
  readonly key: string;
  readonly parents: readonly TypeExpr[];
  /** Its methods that are declared to return a `Promise`. */
  readonly asyncMethods: readonly string[];
}

export function collectInterface(
  node: TS.InterfaceDeclaration,
  context: VisitorContext<{ interfaces: InterfaceFacts[] }>,
): void {
  const parents = node.heritageClauses?.[0]?.types.map((type) => context.describeType(type)) ?? [];
  const asyncMethods = node.members
    .filter(returnsPromise)
    .flatMap(({ name }) => lastNameOf(name) ?? []);
  if (parents.length + asyncMethods.length === 0) return;
  context.state.interfaces.push({
    key: `${context.filePath}#${node.name.text}`,
    parents,
    asyncMethods,
  });
}

function returnsPromise(member: TS.TypeElement): boolean {
  const signature = ts.isPropertySignature(member) ? member.type : member;
  const result = signature && ts.isFunctionLike(signature) ? signature.type : undefined;
  return (
    result !== undefined &&
    ts.isTypeReferenceNode(result) &&
    lastNameOf(result.typeName) === 'Promise'
  );
}

interface Ancestor {
  readonly type: DeclaredType;
  readonly asyncMethods: readonly string[];
}

/** Makes the look-up of a type with all that it extends, at any depth. */
export function ancestryOf(
  codebase: Codebase,
  states: readonly { interfaces: InterfaceFacts[] }[],
): (type: DeclaredType) => Ancestor[] {
  const all = new Map(
    states.flatMap(({ interfaces }) => interfaces.map((one) => [one.key, one] as const)),
  );
  return (start) => {
    const seen = new Set<InterfaceFacts>();
    const visit = (type: DeclaredType): Ancestor[] => {
      if (type.kind === 'intersection') return type.members.flatMap(visit);
      const facts = type.kind === 'interface' ? all.get(`${type.file}#${type.name}`) : undefined;
      if (!facts || seen.has(facts)) return [{ type, asyncMethods: [] }];
      seen.add(facts);
      const parents = facts.parents.flatMap((parent) => visit(codebase.resolveType(parent)));
      return [{ type, asyncMethods: facts.asyncMethods }, ...parents];
    };
    return visit(start);
  };
}
