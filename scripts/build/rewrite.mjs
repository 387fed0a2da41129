// Spells a source file of the engine as V8 runs it fastest. No rewrite changes a result.
// docs/performance.md says what each gains.
import { ts } from './compiler.mjs';

export const PARSER = '__parser';
export const HELPERS = '__helpers';

/** Adds the compiler's names that the file uses to `used`. */
export function rewrite(file, text, used) {
  const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const edits = [];
  const replace = (start, end, code) => edits.push({ start, end, code });

  function visit(node) {
    const start = node.getStart(tree);
    const constant = constantOf(node);
    if (constant !== undefined) return void replace(start, node.end, `(${constant})`);
    if (isOfCompiler(node)) {
      used.add(node.name.text);
      return void replace(start, node.expression.end, PARSER);
    }
    if (extendsCopy(node)) replace(start + 1, start + 1, `...${HELPERS}.NOTHING,`);
    if (isFlatMap(node)) {
      replace(start, start, `${HELPERS}.flatMap(`);
      replace(node.expression.expression.end, node.arguments.pos, ',');
    }
    ts.forEachChild(node, visit);
  }
  visit(tree);

  let result = [PARSER, HELPERS].map((name) => `import * as ${name} from '${name}';`).join('');
  let copied = 0;
  for (const { start, end, code } of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(copied, start) + code;
    copied = end;
  }
  return result + text.slice(copied);
}

/** `ts.isBlock`, which is then taken from the parser alone. */
function isOfCompiler(node) {
  return ts.isPropertyAccessExpression(node) && node.expression.text === 'ts';
}

/** The number of `ts.SyntaxKind.Block`. */
function constantOf(node) {
  const isMember = ts.isPropertyAccessExpression(node) && isOfCompiler(node.expression);
  const value = isMember && ts[node.expression.name.text]?.[node.name.text];
  return typeof value === 'number' ? value : undefined;
}

/** On Node 20, every `{ ...old, added }` gets a hidden class of its own, unless it starts empty. */
function extendsCopy(node) {
  const [first, second] = ts.isObjectLiteralExpression(node) ? node.properties : [];
  return second !== undefined && ts.isSpreadAssignment(first);
}

function isFlatMap(node) {
  return (
    ts.isCallExpression(node) &&
    !ts.isOptionalChain(node) &&
    !node.typeArguments &&
    node.arguments.length === 1 &&
    ts.isPropertyAccessExpression(node.expression) &&
    node.expression.name.text === 'flatMap'
  );
}
