import { ts } from '../../../lib/rule-api';
import type { TS, VisitorContext } from '../../../lib/rule-api';
import {
  branchesOf,
  forEachDescendant,
  lastNameOf,
  operatorOf,
  outermostValueOf,
  unwrap,
} from '../../support/syntax';

/** A parameter of the method, and the properties read from it: `query` and `['url']`. */
export interface Origin {
  readonly index: number;
  readonly path: readonly string[];
}

type Scope = Pick<VisitorContext, 'localDeclarationOf'>;

const KEEPS_VALUE = /^(?:String|decodeURI|decodeURIComponent|encodeURI)$/;
const CHECKS = /assert|valid|check|ensure|verify|allow|safe|trust|sanit|^URL$|^parse$/i;
const MAX_STEPS = 12;

/** The parameters that decide how the value starts, and so which host a URL names. */
export function originsOf(
  expression: TS.Node | undefined,
  method: TS.MethodDeclaration,
  scope: Scope,
  steps = 0,
): Origin[] {
  if (!expression || steps > MAX_STEPS) return [];
  const follow = (next: TS.Node | undefined, key?: string): Origin[] =>
    originsOf(next, method, scope, steps + 1).map(({ index, path }) => ({
      index,
      path: key === undefined ? path : [...path, key],
    }));
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return follow(scope.localDeclarationOf(node));
  if (ts.isParameter(node)) {
    return node.parent === method ? [{ index: method.parameters.indexOf(node), path: [] }] : [];
  }
  if (ts.isVariableDeclaration(node)) return follow(node.initializer);
  if (ts.isBindingElement(node)) {
    return follow(node.parent.parent, lastNameOf(node.propertyName ?? node.name));
  }
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    return follow(node.expression, lastNameOf(node) ?? '*');
  }
  if (ts.isTemplateExpression(node)) {
    return /^(?:https?:\/\/)?$/.test(node.head.text) &&
      !/^\./.test(node.templateSpans[0]!.literal.text)
      ? follow(node.templateSpans[0]!.expression)
      : [];
  }
  if (ts.isCallExpression(node)) {
    return KEEPS_VALUE.test(lastNameOf(node.expression) ?? '') ? follow(node.arguments[0]) : [];
  }
  if (ts.isBinaryExpression(node) && operatorOf(node) === '+') return follow(node.left);
  return branchesOf(node).flatMap((branch) => follow(branch));
}

/** Whether the method looks at the value, or replaces it, before `sink`. */
export function isChecked(
  origin: Origin,
  sink: TS.Node,
  method: TS.MethodDeclaration,
  scope: Scope,
): boolean {
  let checked = false;
  forEachDescendant(method.body ?? method, (node) => {
    if (checked || node.end > sink.end || !ts.isExpression(node) || !isExamined(node)) return;
    checked = originsOf(node, method, scope).some(
      ({ index, path }) =>
        index === origin.index && path.every((key, at) => key === origin.path[at]),
    );
  });
  return checked;
}

function isExamined(node: TS.Node): boolean {
  const { parent } = outermostValueOf(node);
  if (ts.isSwitchStatement(parent)) return true;
  if (ts.isBinaryExpression(parent)) {
    const isPresenceTest = /^(?:undefined|null|''|"")$/.test(parent.right.getText());
    if (operatorOf(parent) === '=') return parent.left === node;
    return /^(?:[=!]==?|in)$/.test(operatorOf(parent)) && !isPresenceTest;
  }
  const isReceiver = ts.isPropertyAccessExpression(parent) && parent.expression === node;
  const call = isReceiver ? parent.parent : parent;
  if (!ts.isCallOrNewExpression(call) || call.expression === node) return false;
  if (isReceiver && call.expression !== parent) return false;
  const name = lastNameOf(call.expression) ?? '';
  return CHECKS.test(name) || isInCondition(call);
}

function isInCondition(call: TS.Node): boolean {
  const decider = ts.findAncestor(call, (node) => {
    const { parent } = node;
    if (ts.isConditionalExpression(parent) && parent.condition === node) return true;
    if (ts.isIfStatement(parent)) return parent.expression === node || 'quit';
    // `const isOurs = url.startsWith(base)`
    if (ts.isVariableDeclaration(parent))
      return /^(?:is|ok|has|can)|match/i.test(parent.name.getText());
    return ts.isStatement(node) && 'quit';
  });
  return decider !== undefined;
}
