import { ts } from '../../../lib/rule-api';
import type { Expr, TS, VisitorContext } from '../../../lib/rule-api';
import { dependsOnStage } from '../../support/stages';
import {
  forEachDescendant,
  lastNameOf,
  operatorOf,
  outermostValueOf,
  unwrap,
  wordsAround,
} from '../../support/syntax';

/** A way by which a value leaves its function. */
export type Exit =
  | { kind: 'response' }
  | { kind: 'exception'; class: Expr }
  | { kind: 'return'; isForLogs: boolean; isAnswer: boolean };

type Tools = Pick<VisitorContext, 'describe' | 'localDeclarationOf'>;

const LOGS =
  /\b(?:log|logs|logger|logging|audit|report|reporter|telemetry|trace|tracing|sentry|job|worker|processor)\b/;
const ANSWERS = /\b(?:handle|handler|respond|response|reply)\b/;
const RESPONSE = /^(?:res|resp|response|reply|getResponse|httpAdapter)$/;

/** Follows a value into objects, strings and local variables, to where it leaves. */
export function exitsOf(start: TS.Node, tools: Tools, seen = new Set<TS.Node>()): Exit[] {
  const node = containerOf(start);
  const { parent } = node;
  if (ts.isReturnStatement(parent)) {
    // What a callback returns is up to the function that was given it.
    const owner = ts.findAncestor(parent, ts.isFunctionLike);
    if (!owner || !(ts.isClassLike(owner.parent) || ts.isFunctionDeclaration(owner))) return [];
    const words = wordsAround(node);
    return [{ kind: 'return', isForLogs: LOGS.test(words), isAnswer: ANSWERS.test(words) }];
  }
  if (ts.isCallExpression(parent))
    return isResponseCall(parent, tools) ? [{ kind: 'response' }] : [];
  if (ts.isNewExpression(parent)) {
    const isBody = parent.arguments?.[0] === node;
    return isBody ? [{ kind: 'exception', class: tools.describe(parent.expression) }] : [];
  }
  const variable = ts.isVariableDeclaration(parent) ? parent : assignedLocalOf(parent, tools);
  const scope = variable && ts.findAncestor(variable, ts.isFunctionLike);
  if (!scope || seen.has(variable)) return [];
  seen.add(variable);
  const exits: Exit[] = [];
  forEachDescendant(scope, (use) => {
    if (use.pos < node.end || tools.localDeclarationOf(use) !== variable) return;
    if (!dependsOnStage(use, tools)) exits.push(...exitsOf(use, tools, seen));
  });
  return exits;
}

/** The largest object, array or string that has the value in it. */
function containerOf(start: TS.Node): TS.Node {
  const node = outermostValueOf(start);
  const { parent } = node;
  const isPart =
    ts.isObjectLiteralElement(parent) && (!ts.isPropertyAssignment(parent) || parent.name !== node);
  if ((isPart && ts.isObjectLiteralExpression(parent.parent)) || ts.isTemplateSpan(parent)) {
    return containerOf(parent.parent);
  }
  if (ts.isPropertyAccessExpression(parent) && /^(?:split|toString|trim)$/.test(parent.name.text)) {
    return containerOf(parent.parent);
  }
  const holds =
    ts.isArrayLiteralExpression(parent) ||
    (ts.isBinaryExpression(parent) && operatorOf(parent) === '+') ||
    (ts.isCallExpression(parent) &&
      /^(?:stringify|String)$/.test(lastNameOf(parent.expression) ?? ''));
  return holds ? containerOf(parent) : node;
}

function assignedLocalOf(node: TS.Node, tools: Tools): TS.Node | undefined {
  if (!ts.isBinaryExpression(node) || operatorOf(node) !== '=') return undefined;
  let target = unwrap(node.left);
  while (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target)) {
    target = unwrap(target.expression);
  }
  return tools.localDeclarationOf(target);
}

function isResponseCall(call: TS.CallExpression, tools: Tools): boolean {
  if (!/^(?:json|jsonp|send|end|write|reply)$/.test(lastNameOf(call.expression) ?? ''))
    return false;
  let link = unwrap(call.expression);
  while (ts.isPropertyAccessExpression(link) || ts.isCallExpression(link)) {
    link = unwrap(link.expression);
    if (RESPONSE.test(lastNameOf(link) ?? '')) return true;
  }
  const local = tools.localDeclarationOf(link)?.getText() ?? '';
  return /@Res(?:ponse)?\(|\bgetResponse\b|: (?:Response|FastifyReply)\b/.test(local);
}
