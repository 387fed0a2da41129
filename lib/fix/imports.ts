import * as path from 'node:path';
import type { Fix } from '../model/finding';
import { ts } from '../static/compiler';
import type { TS } from '../static/compiler';
import { parseFile } from '../static/facts/parse';
import type { ImportResolver } from '../static/project/types';
import { declares, importsOf, namedImportsOf, specifierOf } from './bindings';
import { applySplices } from './splice';
import type { Splice } from './splice';

export type NeededImport = NonNullable<Fix['imports']>[number];

export interface ImportHost {
  readonly resolve: ImportResolver;
  readText(file: string): string | undefined;
  isEsm(file: string): boolean;
}

/** The text with the name in scope, in the file's own style. Undefined if the name is taken. */
export function withImport(
  text: string,
  needed: NeededImport,
  host: ImportHost,
): string | undefined {
  const { file, name, from, typeOnly } = needed;
  if (from === file) return text;
  const source = parseFile(file, text);
  if (declares(source, name)) return undefined;

  for (const declaration of importsOf(source)) {
    const element = namedImportsOf(declaration)?.elements.find((one) => one.name.text === name);
    if (!element) continue;
    if (element.propertyName || !mayLeadTo(specifierOf(declaration), needed, host))
      return undefined;
    return typeOnly ? text : applySplices(text, asValue(element, source));
  }

  const list = importsOf(source)
    .filter((one) => !one.importClause?.isTypeOnly && leadsTo(specifierOf(one), needed, host))
    .map(namedImportsOf)
    .find((named) => named?.elements.length);
  const splice = list ? joinList(list, needed, source) : newStatement(needed, source, host);
  return applySplices(text, [splice]);
}

function leadsTo(specifier: string, { file, from }: NeededImport, host: ImportHost): boolean {
  if (specifier === from) return true;
  const target = host.resolve(specifier, file);
  return target.kind === 'file' && target.file === from;
}

/** A barrel passes the name on; a file that declares it, or another package, means something else. */
function mayLeadTo(specifier: string, needed: NeededImport, host: ImportHost): boolean {
  if (leadsTo(specifier, needed, host)) return true;
  const target = host.resolve(specifier, needed.file);
  if (target.kind !== 'file') return target.kind === 'package' && target.name === needed.from;
  return !declares(parseFile(target.file, host.readText(target.file) ?? ''), needed.name);
}

/** Drops `type` from the import of one name. Its neighbours stay types. */
function asValue(element: TS.ImportSpecifier, source: TS.SourceFile): Splice[] {
  const list = element.parent;
  const cut = (from: TS.Node, to: TS.Node): Splice => ({
    start: from.getStart(source),
    end: to.getStart(source),
    text: '',
  });
  if (element.isTypeOnly) return [cut(element, element.name)];
  if (!list.parent.isTypeOnly) return [];
  const others = list.elements.filter((other) => other !== element);
  return [
    cut(list.parent, list),
    ...others.map((other) => ({ ...cut(other, other), text: 'type ' })),
  ];
}

function joinList(list: TS.NamedImports, needed: NeededImport, source: TS.SourceFile): Splice {
  const last = list.elements.at(-1) as TS.ImportSpecifier;
  const indent = /[\r\n]([ \t]*)$/.exec(source.text.slice(last.pos, last.getStart(source)))?.[1];
  const gap = indent === undefined ? ' ' : `\n${indent}`;
  return {
    start: last.end,
    end: last.end,
    text: `,${gap}${needed.typeOnly ? 'type ' : ''}${needed.name}`,
  };
}

function newStatement(needed: NeededImport, source: TS.SourceFile, host: ImportHost): Splice {
  // After the imports at the top: CommonJS would run one that follows other statements too late.
  const firstOther = source.statements.findIndex((one) => !ts.isImportDeclaration(one));
  const top = importsOf(source).slice(0, firstOther < 0 ? undefined : firstOther);
  // Packages go before the project's own files, but never before an import run for its effect.
  const isPackage = !path.isAbsolute(needed.from);
  const last = top.findLast(
    (one) => !isPackage || !one.importClause || !specifierOf(one).startsWith('.'),
  );
  const sample = importsOf(source)[0]?.getText(source) ?? "';";
  const quote = /['"]/.exec(sample)?.[0];
  const statement =
    `import ${needed.typeOnly ? 'type ' : ''}{ ${needed.name} } from ` +
    `${quote}${specifierFor(needed, source, host).replace(/['"\\]/g, '\\$&')}${quote}${sample.endsWith(';') ? ';' : ''}`;

  if (last) {
    const comment = /^[ \t]*\/\/.*/.exec(source.text.slice(last.end))?.[0] ?? '';
    const end = last.end + comment.length;
    return { start: end, end, text: `\n${statement}` };
  }
  // A shebang, references and a header set off by a blank line stay on top.
  const trivia = source.text.slice(0, source.statements[0]?.getStart(source));
  const header = /^(?:[^]*(?:\r?\n){2}|(?:(?:#!|\/\/\/).*\r?\n)+)/.exec(trivia)?.[0] ?? '';
  const start = header.lastIndexOf('/*') > header.lastIndexOf('*/') ? 0 : header.length;
  return { start, end: start, text: `${statement}\n${top.length > 0 ? '' : '\n'}` };
}

function specifierFor(
  { file, from }: NeededImport,
  source: TS.SourceFile,
  host: ImportHost,
): string {
  if (!path.isAbsolute(from)) return from;
  const relative = path.posix.relative(path.posix.dirname(file), from);
  const sibling = importsOf(source)
    .map(specifierOf)
    .find((one) => one.startsWith('.'));
  const hasExtension =
    /\.[cm]ts$/.test(from) || (sibling ? /\.[cm]?js$/.test(sibling) : host.isEsm(file));
  const name = relative.replace(/\.([cm]?)tsx?$/, hasExtension ? '.$1js' : '');
  return name.startsWith('../') ? name : `./${name}`;
}
