import { namesSecret, SECRET_REACH, ts } from '../../../lib/rule-api';
import type { TS } from '../../../lib/rule-api';
import { branchesOf, lastNameOf, operatorOf, outermostValueOf, unwrap } from '../../support/syntax';

/** A name that marks a literal as a secret, and the node to report. */
interface Holder {
  readonly name: string;
  readonly node: TS.Node;
  readonly isFallback: boolean;
}

/** What the literal is assigned to, then the setting that it is the fallback of. */
export function holdersOf(literal: TS.Node): Holder[] {
  const lookup = lookupWithDefault(literal);
  const value = outermostValueOf(lookup ?? literal);
  const tried = branchesOf(literal.parent).find((branch) => branch.end <= literal.pos);
  const isFallback = !!lookup || (!!tried && ts.isBinaryExpression(literal.parent));
  const setting = lookup ?? (isFallback && tried ? unwrap(tried) : undefined);
  const holders: Holder[] = [];
  const consider = (key: TS.Node | undefined, node: TS.Node): void => {
    const name = lastNameOf(key);
    if (!key || name === undefined || !namesSecret(name)) return;
    // Further away, code frames would not mask it.
    if (literal.getStart() - key.end < SECRET_REACH) holders.push({ name, node, isFallback });
  };
  consider(targetOf(value), value.parent);
  consider(keyOf(setting), literal);
  return holders;
}

/** The `config.get('KEY', literal)` that the literal is the default of. */
function lookupWithDefault(literal: TS.Node): TS.CallExpression | undefined {
  const call = literal.parent;
  if (!ts.isCallExpression(call) || call.arguments[1] !== literal) return undefined;
  return keyOf(call) && call;
}

/** What names a setting: `process.env.KEY`, or the key of `config.get('KEY')`. */
function keyOf(setting: TS.Node | undefined): TS.Node | undefined {
  if (!setting || !ts.isCallExpression(setting)) return setting;
  const [key] = setting.arguments;
  const isLookup = /^(?:get|getOrThrow|getEnv|env)$/.test(lastNameOf(setting.expression) ?? '');
  return isLookup && key && ts.isStringLiteralLike(key) ? key : undefined;
}

function targetOf(value: TS.Node): TS.Node | undefined {
  const { parent } = value;
  if (ts.isBinaryExpression(parent)) {
    const assigns = ['=', '??=', '||='].includes(operatorOf(parent));
    return assigns && parent.right === value ? parent.left : undefined;
  }
  const declares =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isBindingElement(parent);
  return declares && parent.initializer === value ? parent.name : undefined;
}
