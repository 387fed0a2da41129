import { ts, type TS } from '../compiler';
import { findConflictMarker } from '../project/conflict';
import { CallCollector } from './calls/collect-calls';
import type { FileCalls } from './calls/file-calls';
import { collectClass } from './classes';
import { collectDeclarations, collectExports } from './declarations';
import type {
  ClassFacts,
  Declaration,
  FileFacts,
  ImportBinding,
  ImportFacts,
  Mention,
  Mutation,
} from './file-facts';
import { collectImport, isValueUse } from './imports';
import { Lowering } from './lower-expression';
import { lowerStatements } from './lower-statement';
import { classNamesIn, dynamicImportOf, mentionOf } from './mentions';
import { mutationsOf } from './mutations';
import { firstSyntaxError, parseFile } from './parse';
import { recordedTypesOf } from './recorded-types';
import { isStandIn, Source } from './source';
import type { Statement } from './syntax';
import { createNodeTools, type NodeTools } from './tools';

export interface FactCollector {
  readonly tools: NodeTools;
  /** To be called with every node of the file, parents first. */
  visit(node: TS.Node): void;
  finish(): FileFacts;
  finishCalls(): FileCalls | undefined;
}

export function createFactCollector(sourceFile: TS.SourceFile, root: string): FactCollector {
  const source = new Source(sourceFile, root);
  const lowering = new Lowering(source, 'code');
  const top = readTopLevel(source, lowering);
  const usesFactory = sourceFile.text.includes('NestFactory');
  const unused = new Set(top.imports.flatMap(({ bindings }) => bindings.map(({ name }) => name)));
  const watched = new Set([...unused, ...top.declarations.map(({ name }) => name)]);
  const classes: ClassFacts[] = [];
  const mutations: Mutation[] = [];
  const classNames = classNamesIn(sourceFile, top.imports);
  const mentions: Mention[] = [];
  const calls = new CallCollector(source, top);

  return {
    tools: createNodeTools(source),
    visit(node) {
      const { kind } = node;
      if (kind === ts.SyntaxKind.Identifier) {
        const name = node as TS.Identifier;
        if (unused.has(name.escapedText as string) && isValueUse(name)) unused.delete(name.text);
        const mention = classNames.has(name.escapedText as string) && mentionOf(name, source);
        if (mention) mentions.push(mention);
        calls.addName(name);
      } else if (
        kind === ts.SyntaxKind.BinaryExpression ||
        kind === ts.SyntaxKind.CallExpression ||
        kind === ts.SyntaxKind.DeleteExpression
      ) {
        const found = mutationsOf(node as TS.CallExpression, watched, lowering);
        if (found) mutations.push(...found);
        const loaded = dynamicImportOf(node, source);
        if (loaded) mentions.push(loaded);
        if (kind === ts.SyntaxKind.CallExpression) calls.addCall(node);
        else if (kind === ts.SyntaxKind.BinaryExpression)
          calls.addBinary(node as TS.BinaryExpression);
      } else if (
        kind === ts.SyntaxKind.NewExpression ||
        kind === ts.SyntaxKind.TaggedTemplateExpression
      ) {
        calls.addCall(node);
      } else if (kind === ts.SyntaxKind.ReturnStatement || kind === ts.SyntaxKind.ArrowFunction) {
        calls.addReturn(node as TS.ReturnStatement);
      } else if (
        kind === ts.SyntaxKind.ClassDeclaration ||
        kind === ts.SyntaxKind.ClassExpression
      ) {
        if (isStandIn(node as TS.ClassDeclaration, source)) return;
        classes.push(collectClass(node as TS.ClassDeclaration, source, usesFactory));
        calls.addClass(node as TS.ClassDeclaration);
      }
    },
    finishCalls: () => calls.finish(),
    finish() {
      const recorded = new Set([
        ...classes.flatMap(recordedNamesOf),
        ...top.exports.map(({ local }) => local),
      ]);
      return {
        ...top,
        file: source.file,
        usesNest: top.imports.some(({ specifier }) => specifier.startsWith('@nestjs/')),
        usesFactory,
        syntaxError: syntaxErrorOf(sourceFile, source),
        imports: top.imports.map((facts) => withUses(facts, unused, recorded)),
        classes,
        mutations,
        mentions,
      };
    },
  };
}

/** The facts of a file that no rule visits. */
export function readFacts(file: string, text: string, root: string): FileFacts {
  const sourceFile = parseFile(file, text);
  const collector = createFactCollector(sourceFile, root);
  const walk = (node: TS.Node): void => {
    collector.visit(node);
    ts.forEachChild(node, walk);
  };
  walk(sourceFile);
  return collector.finish();
}

function readTopLevel(
  source: Source,
  lowering: Lowering,
): Pick<FileFacts, 'imports' | 'exports' | 'declarations' | 'statements'> {
  const imports: ImportFacts[] = [];
  const exports: FileFacts['exports'][number][] = [];
  const declarations: Declaration[] = [];
  const statements: Statement[] = [];
  for (const node of source.tree.statements) {
    const imported = collectImport(node, source);
    if (imported) {
      imports.push(imported);
      continue;
    }
    const declared = collectDeclarations(node, lowering);
    declarations.push(...declared);
    exports.push(...collectExports(node, declared));
    if (declared.length === 0) statements.push(...lowerStatements([node], lowering));
    for (const { kind, name, at } of declared) {
      if (kind === 'variable') statements.push({ kind: 'run', value: { kind: 'name', name, at } });
    }
  }
  return { imports, exports, declarations, statements };
}

function withUses(
  facts: ImportFacts,
  unused: ReadonlySet<string>,
  recorded: ReadonlySet<string>,
): ImportFacts {
  const { specifier, at, kind, typeOnly } = facts;
  const useOf = (name: string): ImportBinding['use'] => {
    if (kind === 'import' && !unused.has(name)) return 'value';
    return kind === 'export' || recorded.has(name) ? 'metadata' : undefined;
  };
  const bindings = facts.bindings.map((binding) => {
    const { name, imported } = binding;
    return { name, imported, typeOnly: binding.typeOnly, use: useOf(name) };
  });
  return { specifier, at, kind, typeOnly, bindings };
}

function recordedNamesOf(declaration: ClassFacts): string[] {
  return recordedTypesOf(declaration).flatMap(({ type }) =>
    type?.kind === 'reference' ? type.path.slice(0, 1) : [],
  );
}

function syntaxErrorOf(sourceFile: TS.SourceFile, source: Source): FileFacts['syntaxError'] {
  const error = firstSyntaxError(sourceFile);
  if (!error) return undefined;
  const message = ts.flattenDiagnosticMessageText(error.messageText, ' ');
  const marker = findConflictMarker(sourceFile.text);
  return marker === undefined
    ? { message, at: source.span(error.start, error.start + error.length) }
    : { message, at: source.span(marker, marker + 7), isConflict: true };
}
