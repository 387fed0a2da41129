// Takes the parser out of ts-morph's compiler, which is thirty times its size and slow to load.
import { transformSync } from 'esbuild';
import { file, text, ts } from './compiler.mjs';
import { preparesUnusedField } from './unused-fields.mjs';

/** Gives nodes their methods, such as `getText()`. */
const SETUP = ['setObjectAllocator', 'getServicesObjectAllocator'];
const BEYOND_THE_PARSER = ['createProgram', 'createTypeChecker', 'transformNodes', 'sys'];

/** A module that exports these names of the compiler, and holds only the code that they reach. */
export function extractParser(names) {
  const statements = statementsOfCompiler();
  const parts = new Map(statements.flatMap(partsOf));
  const reached = reach([...names, ...SETUP], parts);
  const beyond = BEYOND_THE_PARSER.find((name) => reached.has(name));
  if (beyond) throw new Error(`A use of \`ts\` needs ${beyond}. Use \`wholeCompiler\` there.`);

  let [code, copied] = ['', statements[0].pos];
  const cut = (node, end, left) => {
    code += text.slice(copied, node.pos) + left;
    copied = end;
  };
  statements.forEach(function visit(node) {
    const isUnreached = parts.get(node)?.every((name) => !reached.has(name));
    if (isUnreached) cut(node, node.end + Number(text[node.end] === ','), '');
    else if (preparesUnusedField(node)) cut(node, node.end, ';');
    else ts.forEachChild(node, visit);
  });
  code += text.slice(copied, statements.at(-1).end);
  const module = `${code}\n${SETUP[0]}(${SETUP[1]}());\nexport { ${[...names]} };`;
  return transformSync(module, { format: 'esm', minify: true }).code;
}

/** The compiler is one function, in which no local has the name of a top-level declaration. */
function statementsOfCompiler() {
  const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const bodyIn = (node) => (ts.isArrowFunction(node) ? node.body : ts.forEachChild(node, bodyIn));
  return bodyIn(tree).statements;
}

/** What can be left out of a statement, each with the names that keep it. `.a` is a property's. */
function partsOf(statement) {
  const names = namesDeclaredBy(statement);
  const propertiesOf = ({ declarationList }) =>
    declarationList.declarations[0].initializer.properties.map((one) => [
      one,
      [`.${one.name.text}`],
    ]);
  if (names.includes('Diagnostics')) return [[statement, names], ...propertiesOf(statement)];
  if (!names.includes('createNodeFactory')) return [[statement, names]];
  const inner = statement.body.statements;
  return [
    [statement, names],
    ...inner.filter(ts.isFunctionDeclaration).map((one) => [one, namesDeclaredBy(one)]),
    ...propertiesOf(inner.find((one) => namesDeclaredBy(one).includes('factory2'))),
  ];
}

function namesDeclaredBy(node) {
  if (ts.isFunctionDeclaration(node)) return [node.name.text];
  if (ts.isVariableStatement(node)) {
    const bindings = node.declarationList.declarations.flatMap((one) => one.name.elements ?? one);
    return bindings.map(({ name }) => name.text);
  }
  // A namespace's body, or a static property.
  const source = text.slice(node.pos, node.end);
  const owner = /\((\w+) \|\| \(\1 = \{\}\)\);$/.exec(source) ?? /^\s*(\w+)\.\w+ = /.exec(source);
  return owner ? [owner[1]] : [];
}

/** The names that the roots lead to. */
function reach(roots, parts) {
  const nodesOf = new Map();
  for (const [node, names] of parts) {
    for (const name of names) nodesOf.set(name, [...(nodesOf.get(name) ?? []), node]);
  }
  const reached = new Set(roots);
  const visitInner = (node) => void (parts.has(node) || visit(node));
  function visit(node) {
    if (preparesUnusedField(node)) return;
    if (ts.isBindingElement(node)) reached.add(`.${(node.propertyName ?? node.name).text}`);
    if (ts.isIdentifier(node)) reached.add(node.text);
    else if (ts.isPropertyAccessExpression(node)) {
      reached.add(`.${node.name.text}`);
      visit(node.expression);
    } else if (ts.isPropertyAssignment(node) && ts.isIdentifier(node.name)) visit(node.initializer);
    else ts.forEachChild(node, visitInner);
  }
  for (const name of reached) nodesOf.get(name)?.forEach(visit);
  return reached;
}
