import type { Expr } from '../facts/syntax';

/** A part of a call without the assertions and `await` that are written around it. */
export function bareOf(expression: Expr): Expr {
  if (expression.local) return expression;
  if (expression.kind === 'await') return bareOf(expression.operand);
  return expression.kind === 'typed' && expression.value ? bareOf(expression.value) : expression;
}

/** The same through locals too, to the value that they start with. */
export function initialValueOf(expression: Expr): Expr {
  const inner =
    (expression.kind === 'await' && expression.operand) ||
    (expression.kind === 'typed' && expression.value) ||
    (expression.kind === 'opaque' && expression.parts?.[0]);
  return inner ? initialValueOf(inner) : expression;
}

/** The `b` of `b` or `a.b`, as a part of a call is written. */
export function writtenNameOf(expression: Expr | undefined): string | undefined {
  const bare = expression && bareOf(expression);
  if (bare?.local) return bare.local.name;
  if (bare?.kind === 'name') return bare.name;
  return bare?.kind === 'member' && typeof bare.key === 'string' ? bare.key : undefined;
}
