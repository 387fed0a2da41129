// Certain edits to the lists of a `@Module({ … })`.
import { COMMON } from '../../lib/libraries/nest/decorators';
import { folderOf, groupBy, memoizeWeakly, ts } from '../../lib/rule-api';
import type { Codebase, Fix, ReadText, SourceClass, TextEdit, TS } from '../../lib/rule-api';
import { nodeAt, replaceRange, textAt } from './source-text';

interface Source {
  readonly codebase: Codebase;
  readonly readText: ReadText;
}

type List = 'imports' | 'controllers' | 'providers' | 'exports';
/** A class, which is imported if need be, or code that is in scope in the module's file. */
type Entry = SourceClass | string;

const modulesByFolder = memoizeWeakly(({ classes }: Codebase) =>
  groupBy(
    classes.filter(({ isModule }) => isModule),
    ({ file }) => folderOf(file),
  ),
);

/** The module of the class's folder, or of the nearest one above. None if that folder has several. */
export function folderModuleOf(codebase: Codebase, { file }: SourceClass): SourceClass | undefined {
  for (let inner = file; folderOf(inner).length < inner.length; inner = folderOf(inner)) {
    const modules = modulesByFolder(codebase).get(folderOf(inner));
    if (modules) return modules.length === 1 ? modules[0] : undefined;
  }
  return undefined;
}

/** Lists a provider or controller that no module lists in its folder's module. */
export function registrationFix(
  source: Source,
  declaration: SourceClass,
  list: 'providers' | 'controllers',
): Fix | undefined {
  const module = folderModuleOf(source.codebase, declaration);
  return addToModule(source, module, { [list]: [declaration] });
}

/** Appends what the lists lack. None where a list is not written out in the decorator. */
export function addToModule(
  { readText }: Source,
  module: SourceClass | undefined,
  additions: Partial<Record<List, readonly Entry[]>>,
): Fix | undefined {
  const metadata = module && metadataOf(readText, module);
  const classes = Object.values(additions)
    .flat()
    .filter((entry) => typeof entry !== 'string')
    .filter(({ file }) => file !== module?.file);
  if (!metadata || !classes.every((one) => isNamedExport(readText, one))) return undefined;

  const edits: TextEdit[] = [];
  const newLists: string[] = [];
  for (const [list, entries] of Object.entries(additions)) {
    const names = entries.map((entry) => (typeof entry === 'string' ? entry : entry.name));
    const property = metadata.properties.find(({ name }) => nameOf(name) === list);
    if (!property) {
      // A list that is spread in or inherited would be replaced.
      if (module.parent || !metadata.properties.every(({ name }) => nameOf(name))) return undefined;
      newLists.push(`${list}: [${names.join(', ')}]`);
      continue;
    }
    const array = ts.isPropertyAssignment(property) ? property.initializer : property;
    if (!ts.isArrayLiteralExpression(array)) return undefined;
    const lacking = names.filter((name) => !array.elements.some((one) => one.getText() === name));
    edits.push(...append(array, array.elements, lacking));
  }
  edits.push(...append(metadata, metadata.properties, newLists));
  const imports = classes.map(({ name, file }) => ({ file: module.file, name, from: file }));
  return { edits, ...(imports.length > 0 && { imports }) };
}

/** All of the fixes as one, or none if one is lacking. */
export function together(...fixes: (Fix | undefined)[]): Fix | undefined {
  if (!fixes.every((fix) => fix !== undefined)) return undefined;
  return {
    edits: fixes.flatMap(({ edits }) => edits),
    imports: fixes.flatMap(({ imports }) => imports ?? []),
  };
}

function metadataOf(
  readText: ReadText,
  module: SourceClass,
): TS.ObjectLiteralExpression | undefined {
  const written = module.decorator(COMMON, 'Module')?.written;
  if (written?.name !== 'Module') return undefined;
  const call = ts.findAncestor(nodeAt(readText, written.at), ts.isDecorator)?.expression;
  const [argument] = call && ts.isCallExpression(call) ? call.arguments : [];
  return argument && ts.isObjectLiteralExpression(argument) ? argument : undefined;
}

function nameOf(name: TS.PropertyName | undefined): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

function isNamedExport(readText: ReadText, { at }: SourceClass): boolean {
  return /(?:^|[\s)])export\s+(?!default\b)/.test(textAt(readText, at));
}

/** Keeps the layout: one entry a line where the list has that, with its trailing comma and comment. */
function append(list: TS.Node, items: TS.NodeArray<TS.Node>, added: readonly string[]): TextEdit[] {
  if (added.length === 0) return [];
  const source = list.getSourceFile();
  const insert = (at: number, text: string): TextEdit => replaceRange(source, at, at, text);
  const last = items.at(-1);
  const pad = ts.isObjectLiteralExpression(list) ? ' ' : '';
  if (!last) return [insert(items.pos, pad + added.join(', ') + pad)];
  const indent = /\n([ \t]*)$/.exec(source.text.slice(last.pos, last.getStart()))?.[1];
  const lines = added.map((text) => (indent === undefined ? ` ${text}` : `\n${indent}${text}`));
  const comment = /^[ \t]*\/\/.*/.exec(source.text.slice(items.end))?.[0];
  if (indent === undefined || !comment) return [insert(last.end, `,${lines.join(',')}`)];
  const end = items.end + comment.length;
  return items.hasTrailingComma
    ? [insert(end, `${lines.join(',')},`)]
    : [insert(last.end, ','), insert(end, lines.join(','))];
}
