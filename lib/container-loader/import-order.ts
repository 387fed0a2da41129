// Which file of a cycle sees `undefined` depends on which loads first, so the entry file's imports
// are loaded in its order. They may also set up the environment, as `dotenv/config` does.
import type { TS } from '../static/compiler';
import type { ImportResolver } from '../static/project/types';
import { isTypeScript, type SourceLoader } from './build';
import type { Root } from './find-root';

interface EntryImport {
  readonly specifier: string;
  readonly from: string;
}

/** What the entry file loads before the root module. */
export async function importsBefore(
  root: Root,
  resolve: ImportResolver,
  loader: Pick<SourceLoader, 'importsOf'>,
): Promise<EntryImport[]> {
  const fileOf = (specifier: string, from: string): string | undefined => {
    const target = resolve(specifier, from);
    return target.kind === 'file' && isTypeScript(target.file) ? target.file : undefined;
  };
  const startsApp = async (file: string, visited = new Set<string>()): Promise<boolean> => {
    if (root.entryFiles.includes(file)) return true;
    if (file === root.file || visited.has(file)) return false;
    visited.add(file);
    for (const specifier of await loader.importsOf(file)) {
      const next = fileOf(specifier, file);
      if (next && (await startsApp(next, visited))) return true;
    }
    return false;
  };

  const found: EntryImport[] = [];
  const entered = new Set<string>();
  /** True once the root module is reached. */
  const enter = async (from: string): Promise<boolean> => {
    if (entered.has(from)) return false;
    entered.add(from);
    for (const specifier of await loader.importsOf(from)) {
      const file = fileOf(specifier, from);
      if (file === root.file) return true;
      if (!file || !(await startsApp(file))) found.push({ specifier, from });
      else if (await enter(file)) return true;
    }
    return false;
  };
  for (const file of root.entryFiles) if (await enter(file)) break;
  return found;
}

/** The specifiers that compiled code imports or requires outside any function, in order. */
export function loadedImportsIn(ts: typeof TS, code: string): string[] {
  const specifiers: string[] = [];
  const note = (node: TS.Node | undefined): void => {
    if (node && ts.isStringLiteral(node)) specifiers.push(node.text);
  };
  const visit = (node: TS.Node): void => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) note(node.moduleSpecifier);
    else if (
      ts.isCallExpression(node) &&
      ts.isIdentifier(node.expression) &&
      node.expression.text === 'require'
    )
      note(node.arguments[0]);
    // Whether a branch or a function runs is for the entry file to say, and it is not run.
    else if (!ts.isFunctionLike(node) && !ts.isIfStatement(node) && !ts.isBlock(node))
      ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('compiled.js', code, ts.ScriptTarget.Latest));
  return specifiers;
}
