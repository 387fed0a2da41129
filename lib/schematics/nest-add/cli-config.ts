import { ConfigurationError } from '../../model/errors';
import { ts, type TS } from '../../static/compiler';
import { asRecord, isRecord, parseJson, valueAt, type JsonObject } from '../../static/project/json';
import { appendEntry, propertyNamed, replaceSpan } from './list-edit';

export const PACKAGE = 'nestjs-doctor-module';
export const COLLECTION = `${PACKAGE}/schematics`;
const PLUGINS = ['compilerOptions', 'plugins'];

interface CliSetup {
  readonly text: string;
  /** False when the project's collection stays as it is. */
  readonly hasCollection: boolean;
  /** False under a builder that runs plugins only with `typeCheck`, when that is off. */
  readonly runsPlugin: boolean;
}

/** Adds the collection and the build plugin to the text of `nest-cli.json`. */
export function setUpCli(fileName: string, original: string, canLoadCollection = true): CliSetup {
  const config = readConfig(fileName, original);
  const { collection = '@nestjs/schematics' } = config;
  const replaces = canLoadCollection && collection === '@nestjs/schematics';
  let text = replaces ? setValue(original, ['collection'], JSON.stringify(COLLECTION)) : original;

  // A project's own list replaces the shared one.
  const ownLists = Object.keys(asRecord(config.projects))
    .map((name) => ['projects', name, ...PLUGINS])
    .filter((path) => Array.isArray(valueAt(config, ...path)));
  for (const path of [PLUGINS, ...ownLists]) {
    const plugins = valueAt(config, ...path) ?? [];
    if (!Array.isArray(plugins)) {
      throw new ConfigurationError(`${fileName}: ${path.join('.')} must be a list.`);
    }
    if (plugins.some((plugin) => (valueAt(plugin, 'name') ?? plugin) === PACKAGE)) continue;
    text = addToList(text, path, JSON.stringify(PACKAGE));
  }
  const { builder, typeCheck } = asRecord(config.compilerOptions);
  const type = valueAt(builder, 'type') ?? builder;
  const runsPlugin = typeCheck === true || (type !== 'swc' && type !== 'rspack');
  return { text, hasCollection: replaces || collection === COLLECTION, runsPlugin };
}

function readConfig(fileName: string, text: string): JsonObject {
  const parsed = parseJson(text);
  if ('error' in parsed) throw new ConfigurationError(`${fileName}, ${parsed.error}.`);
  if (!isRecord(parsed.value)) throw new ConfigurationError(`${fileName} must hold an object.`);
  return parsed.value;
}

function addToList(text: string, path: readonly string[], entry: string): string {
  const { file, node, missing } = follow(text, path);
  return missing.length === 0 && ts.isArrayLiteralExpression(node)
    ? appendEntry(file, node, entry)
    : setValue(text, path, `[${entry}]`);
}

function setValue(text: string, path: readonly string[], value: string): string {
  const { file, node, missing } = follow(text, path);
  const nest = (keys: readonly string[]): string =>
    keys.reduceRight((inner, key) => `{ ${JSON.stringify(key)}: ${inner} }`, value);
  const [key, ...rest] = missing;
  return key !== undefined && ts.isObjectLiteralExpression(node)
    ? appendEntry(file, node, `${JSON.stringify(key)}: ${nest(rest)}`)
    : replaceSpan(text, node.getStart(file), node.end, nest(missing));
}

/** The deepest value on the path, and the keys that are missing below it. */
function follow(
  text: string,
  path: readonly string[],
): { file: TS.SourceFile; node: TS.Node; missing: readonly string[] } {
  const file = ts.parseJsonText('nest-cli.json', text);
  let node: TS.Node = file.statements[0]?.expression ?? file;
  for (const [depth, key] of path.entries()) {
    const property: TS.Node | undefined = ts.isObjectLiteralExpression(node)
      ? propertyNamed(node, key)
      : undefined;
    if (!property || !ts.isPropertyAssignment(property)) {
      return { file, node, missing: path.slice(depth) };
    }
    node = property.initializer;
  }
  return { file, node, missing: [] };
}
