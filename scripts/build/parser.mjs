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
  const { reached, messages } = reach([...names, ...SETUP], statements);
  const beyond = BEYOND_THE_PARSER.find((name) => reached.has(name));
  if (beyond) throw new Error(`A use of \`ts\` needs ${beyond}. Use \`wholeCompiler\` there.`);

  const code = statements.map(({ node, declares }) => {
    if (!declares.some((name) => reached.has(name))) return '';
    if (!declares.includes('Diagnostics')) return sourceOf(node);
    const all = node.declarationList.declarations[0].initializer.properties;
    return `var Diagnostics = {${all.filter(({ name }) => messages.has(name.text)).map(sourceOf)}};`;
  });
  const module = `${code.join('')}\n${SETUP[0]}(${SETUP[1]}());\nexport { ${[...names]} };`;
  return transformSync(module, { format: 'esm', minify: true }).code;
}

function sourceOf(whole) {
  let [source, copied] = ['', whole.pos];
  (function visit(node) {
    if (!preparesUnusedField(node)) return void ts.forEachChild(node, visit);
    source += `${text.slice(copied, node.pos)};`;
    copied = node.end;
  })(whole);
  return source + text.slice(copied, whole.end);
}

/** The compiler is one function, in which no local has the name of a top-level declaration. */
function statementsOfCompiler() {
  const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const bodyIn = (node) => (ts.isArrowFunction(node) ? node.body : ts.forEachChild(node, bodyIn));
  return bodyIn(tree).statements.map((node) => ({ node, declares: namesDeclaredBy(node) }));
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

/** The top-level names that the roots lead to, and the error messages among them. */
function reach(roots, statements) {
  const nodesOf = new Map();
  for (const { node, declares } of statements) {
    for (const name of declares) nodesOf.set(name, [...(nodesOf.get(name) ?? []), node]);
  }
  const reached = new Set(roots);
  const messages = new Set();
  function visit(node) {
    if (preparesUnusedField(node)) return;
    if (ts.isIdentifier(node)) reached.add(node.text);
    else if (ts.isPropertyAccessExpression(node)) {
      if (node.expression.text === 'Diagnostics') messages.add(node.name.text);
      visit(node.expression);
    } else if (ts.isPropertyAssignment(node) && ts.isIdentifier(node.name)) visit(node.initializer);
    else ts.forEachChild(node, visit);
  }
  for (const name of reached) nodesOf.get(name)?.forEach(visit);
  return { reached, messages };
}
