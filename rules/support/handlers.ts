import type { Codebase, HandlerNode, SourceMethod } from '../../lib/rule-api';

export function sourceMethodOf(codebase: Codebase, handler: HandlerNode): SourceMethod | undefined {
  return codebase.classById(handler.class)?.findMethod(handler.method);
}
