import type { DeclaredType } from '../declarations';
import type { LinkedCodebase } from '../link';

export interface Ancestor {
  readonly type: DeclaredType;
  /** An interface's own methods that are declared to return a `Promise`. */
  readonly asyncMethods: readonly string[];
}

export function ancestryOf(codebase: LinkedCodebase, start: DeclaredType): Ancestor[] {
  const seen = new Set<string>();
  const visit = (type: DeclaredType): Ancestor[] => {
    if (type.kind === 'intersection') return type.members.flatMap(visit);
    if (type.kind !== 'interface') return [{ type, asyncMethods: [] }];
    const key = `${type.file}#${type.name}`;
    if (seen.has(key)) return [];
    seen.add(key);
    // An interface may be declared in several parts.
    const parts = (codebase.names.factsOf(type.file)?.declarations ?? []).flatMap((one) =>
      one.kind === 'interface' && one.name === type.name ? one : [],
    );
    return [
      { type, asyncMethods: parts.flatMap(({ asyncMethods }) => asyncMethods) },
      ...parts.flatMap(({ parents }) => parents).flatMap((one) => visit(codebase.resolveType(one))),
    ];
  };
  return visit(start);
}
