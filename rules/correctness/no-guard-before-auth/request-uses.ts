import { ts, type Expr, type TS, type VisitorContext } from '../../../lib/rule-api';
import { initialValueOf, writtenNameOf } from '../../support/calls';
import { innerOf, isAssignment, memberOf } from '../../support/members';
import { forEachDescendant, lastNameOf } from '../../support/syntax';

type Tools = Pick<VisitorContext, 'localDeclarationOf'>;

const REQUEST_NAMES = /^(?:req|request|getRequest)$/;

export function isRequest(expression: TS.Expression, tools: Tools, depth = 0): boolean {
  const inner = innerOf(expression);
  if (REQUEST_NAMES.test(lastNameOf(ts.isCallExpression(inner) ? inner.expression : inner) ?? ''))
    return true;
  const local = depth < 3 ? tools.localDeclarationOf(inner) : undefined;
  const initializer = local && ts.isVariableDeclaration(local) ? local.initializer : undefined;
  return initializer !== undefined && isRequest(initializer, tools, depth + 1);
}

export function isRequestArgument(argument: Expr): boolean {
  const value = { ...initialValueOf(argument), local: undefined };
  return [argument, value.kind === 'call' ? value.callee : value].some((one) =>
    REQUEST_NAMES.test(writtenNameOf(one) ?? ''),
  );
}

/** Where a class reads properties of the request: `request.user`, `const { user } = request`. */
export function requestReadsIn(guard: TS.ClassLikeDeclaration, tools: Tools): Map<string, TS.Node> {
  const reads = new Map<string, TS.Node>();
  const note = (name: string | undefined, node: TS.Node): void => {
    if (name !== undefined && !reads.has(name)) reads.set(name, node);
  };
  forEachDescendant(guard, (node) => {
    const member = memberOf(node);
    const { parent } = node;
    const isWritten = ts.isBinaryExpression(parent) && parent.left === node && isAssignment(parent);
    if (member && !isWritten && isRequest(member.object, tools)) note(member.name, node);
    if (
      ts.isVariableDeclaration(node) &&
      ts.isObjectBindingPattern(node.name) &&
      node.initializer &&
      isRequest(node.initializer, tools)
    ) {
      for (const element of node.name.elements)
        note(lastNameOf(element.propertyName ?? element.name), element);
    }
  });
  return reads;
}
