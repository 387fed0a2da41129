import { ts, wordsOf } from '../../lib/rule-api';
import type { TS, VisitorContext } from '../../lib/rule-api';
import { forEachDescendant, lastNameOf, operatorOf, wordsAround } from './syntax';

type Scope = Pick<VisitorContext, 'localDeclarationOf'>;

const NOT_PRODUCTION = /\b(?:dev|development|test|testing|e2e|local|debug|mock)\b/;
const STAGE = /\b(?:env|environment|stage|mode|prod|production|verbose)\b/;

/** Whether the code runs only in some stages: under a test of the environment, or named for one. */
export function dependsOnStage(node: TS.Node, scope: Scope): boolean {
  return (
    NOT_PRODUCTION.test(wordsAround(node)) ||
    conditionsOf(node).some((condition) => {
      const words = wordsIn(condition, scope);
      return (
        !isOnlyInProduction(node, condition) && (STAGE.test(words) || NOT_PRODUCTION.test(words))
      );
    })
  );
}

/** The tests that decide whether the node runs, early returns before it among them. */
function conditionsOf(node: TS.Node): TS.Expression[] {
  const conditions: TS.Expression[] = [];
  for (let child = node; child.parent; child = child.parent) {
    const { parent } = child;
    if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent))
      conditions.push(parent.expression);
    else if (ts.isConditionalExpression(parent)) conditions.push(parent.condition);
    else if (ts.isBinaryExpression(parent) && operatorOf(parent) === '&&')
      conditions.push(parent.left);
    else if (ts.isBlock(parent)) {
      const earlier = parent.statements.filter(({ end }) => end <= child.pos);
      conditions.push(...earlier.filter(isEarlyExit).map(({ expression }) => expression));
    }
  }
  return conditions;
}

function isEarlyExit(statement: TS.Statement): statement is TS.IfStatement {
  if (!ts.isIfStatement(statement)) return false;
  const branch = statement.thenStatement;
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  return last !== undefined && (ts.isReturnStatement(last) || ts.isThrowStatement(last));
}

function isOnlyInProduction(node: TS.Node, condition: TS.Expression): boolean {
  const { parent } = condition;
  const branch = ts.isIfStatement(parent)
    ? parent.thenStatement
    : ts.isConditionalExpression(parent) && parent.whenTrue;
  const isInBranch = !!branch && branch.pos <= node.pos && node.end <= branch.end;
  return (
    isInBranch && /^[\w.]+ ===? ['"]production['"]$|^[\w.]*isProd\w*$/.test(condition.getText())
  );
}

function wordsIn(condition: TS.Node, scope: Scope): string {
  const parts = [condition.getText()];
  const spellOut = (node: TS.Node): void => {
    const local = lastNameOf(node) === undefined ? undefined : scope.localDeclarationOf(node);
    if (local && ts.isVariableDeclaration(local)) parts.push(local.initializer?.getText() ?? '');
  };
  spellOut(condition);
  forEachDescendant(condition, spellOut);
  return wordsOf(parts.join(' '));
}
