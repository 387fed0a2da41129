import { ts } from '../../../lib/rule-api';
import type { ClassId, Expr, Rule, TS } from '../../../lib/rule-api';
import { findOwn } from '../../support/bodies';

/** What a class's `process(job)` compares `job.name` with. */
export interface JobNames {
  readonly class: ClassId;
  readonly names: readonly Expr[];
}

export const jobNameVisitors: Rule<JobNames[]>['compilerVisitors'] = {
  MethodDeclaration(node, context) {
    if (!ts.isIdentifier(node.name) || node.name.text !== 'process' || !node.body) return;
    const job = node.parameters[0]?.name.getText();
    const isName = (it: TS.Node): boolean => it.getText() === `${job}.name`;
    const names: TS.Node[] = [];
    findOwn(node.body, (it) => {
      if (ts.isSwitchStatement(it) && isName(it.expression))
        names.push(
          ...it.caseBlock.clauses.flatMap((one) => (ts.isCaseClause(one) ? one.expression : [])),
        );
      else if (ts.isBinaryExpression(it) && isName(it.left)) names.push(it.right);
      return false;
    });
    const owner = names.length > 0 && context.ownerOf(node);
    if (owner)
      context.state.push({ class: owner.class, names: names.map((it) => context.describe(it)) });
  },
};
