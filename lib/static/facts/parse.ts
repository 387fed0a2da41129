import { ts, wholeCompiler, type TS } from '../compiler';

/** A file whose syntax nests deeper is skipped, so that nothing that follows it can overflow. */
export const MAX_DEPTH = 500;

/** A tree with parents. */
export function parseFile(file: string, text: string): TS.SourceFile {
  return parse(file, text, true);
}

/** The nodes of such a tree. Throws a `RangeError` when it nests too deeply. */
export function parseNodes(file: string, text: string): Nodes {
  return nodesOf(parse(file, text, false));
}

/** Every node of a file, parents first. */
type Nodes = readonly [TS.SourceFile, ...TS.Node[]];

/** It sets their parents on the way, which saves the compiler a pass of its own. */
export function nodesOf(sourceFile: TS.SourceFile): Nodes {
  const nodes: [TS.SourceFile, ...TS.Node[]] = [sourceFile];
  let parent: TS.Node = sourceFile;
  let depth = 1;
  const add = (node: TS.Node): void => {
    if (++depth > MAX_DEPTH) throw new RangeError('Nested too deeply');
    const outer = parent;
    (node as { parent: TS.Node }).parent = outer;
    nodes.push(node);
    parent = node;
    ts.forEachChild(node, add);
    parent = outer;
    depth--;
  };
  ts.forEachChild(sourceFile, add);
  return nodes;
}

function parse(file: string, text: string, setsParents: boolean): TS.SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  const tree = ts.createSourceFile(file, text, options, setsParents);
  // A top-level `await (x)` first reads as a call, and the bundle's parser takes no second look.
  const { identifiers } = tree as { identifiers?: ReadonlyMap<string, string> };
  return identifiers?.has('await') && namesAwait(tree)
    ? wholeCompiler.createSourceFile(file, text, options, setsParents)
    : tree;
}

function namesAwait(node: TS.Node): boolean {
  return ts.isIdentifier(node) ? node.text === 'await' : !!ts.forEachChild(node, namesAwait);
}

export function firstSyntaxError(sourceFile: TS.SourceFile): TS.DiagnosticWithLocation | undefined {
  // The public way to these needs a whole program.
  return (sourceFile as { parseDiagnostics?: TS.DiagnosticWithLocation[] }).parseDiagnostics?.[0];
}
