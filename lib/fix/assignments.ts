import * as path from 'node:path';
import { memoize, once } from '../model/collections';
import type { Fix } from '../model/finding';
import { ts } from '../static/compiler';
import type { TS } from '../static/compiler';
import { nodesOf, parseFile } from '../static/facts/parse';
import { diskFileSystem } from '../static/project/disk';
import { filesBelow } from '../static/project/files-below';
import { spliceOf } from './splice';

type ReadText = (file: string) => string | undefined;

/**
 * Finds the assignment that a fix's `readonly` would stop from compiling. A rescan cannot, since
 * it leaves out specs, and those are where an injected property is replaced.
 */
export function createAssignmentCheck(
  root: string,
  original: ReadText,
): (fix: Fix, readText: ReadText) => string | undefined {
  const files = once(() =>
    filesBelow(diskFileSystem, root, (file) => /(?<!\.d)\.[cm]?tsx?$/.test(file)),
  );
  const writesIn = memoize((file: string) => writesOf(parseFile(file, original(file) ?? '')));
  const writesTo = memoize((name: string) => {
    // Parsing only the files where the name is a member that is neither called nor looked into.
    const use = new RegExp(`[.'"\`]${name.replaceAll('$', '\\$')}(?![\\w$.(])`);
    return files()
      .filter((file) => use.test(original(file) ?? ''))
      .flatMap(writesIn)
      .filter((write) => write.name === name);
  });

  return ({ edits }, readText) => {
    for (const edit of edits.filter(({ text }) => text.trim() === 'readonly')) {
      const text = readText(edit.at.file) ?? '';
      const end = spliceOf(edit, text)?.end ?? text.length;
      const name = /^\s*([\w$]+)/.exec(text.slice(end))?.[1];
      const owner = [...text.slice(0, end).matchAll(/\bclass\s+([\w$]+)/g)].at(-1)?.[1];
      const write = name && writesTo(name).find(({ base }) => base === undefined || base === owner);
      if (write) return `${path.posix.relative(root, write.file)}:${write.line} assigns to ${name}`;
    }
    return undefined;
  };
}

interface Write {
  readonly file: string;
  readonly line: number;
  readonly name: string;
  /** For a property of `this`: what its class extends, or nothing. */
  readonly base?: string;
}

function writesOf(source: TS.SourceFile): Write[] {
  return nodesOf(source).flatMap((node) => {
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return [];
    const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
    const isNamed = ts.isPropertyAccessExpression(node) || ts.isStringLiteralLike(key);
    if (!isNamed || !isWritten(node) || isCastToAny(node.expression)) return [];
    const isOwn = node.expression.kind === ts.SyntaxKind.ThisKeyword;
    return {
      file: source.fileName,
      line: source.getLineAndCharacterOfPosition(node.getStart(source)).line + 1,
      name: (key as TS.Identifier).text,
      base: isOwn ? baseAround(node, source) : undefined,
    };
  });
}

function isWritten(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    const assigns = kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
    return assigns && parent.left === node;
  }
  const isPart =
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isPropertyAssignment(parent);
  return isPart ? isWritten(parent) : ts.isDeleteExpression(parent);
}

function isCastToAny(node: TS.Expression): boolean {
  if (ts.isParenthesizedExpression(node)) return isCastToAny(node.expression);
  return ts.isAssertionExpression(node) && node.type.kind === ts.SyntaxKind.AnyKeyword;
}

function baseAround(node: TS.Node, source: TS.SourceFile): string {
  const [clause] = ts.findAncestor(node, ts.isClassLike)?.heritageClauses ?? [];
  return clause?.types[0]?.expression.getText(source) ?? '';
}
