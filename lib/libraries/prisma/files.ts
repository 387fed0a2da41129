import { asString, parseJson, valueAt } from '../../static/project/json';
import type { FileLookup } from '../aspects/orm';

const CONFIG_FILES = ['prisma.config', '.config/prisma'].flatMap((name) =>
  ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `${name}.${extension}`),
);
/** Prisma copies the schema into the client it generates. */
const COPY = /\/(?:node_modules|dist|build|generated|test|tests|fixtures)\//;
const USUAL = /\/prisma\/|schema\.prisma$/;

/** The first place that has any wins. `search` allows the last and slowest: the whole directory. */
export function findPrismaFiles(root: string, lookup: FileLookup, search: boolean): string[] {
  const places = [...configuredPaths(root, lookup), `${root}/prisma`, `${root}/schema.prisma`];
  for (const place of search ? [...places, root] : places) {
    const files = place.endsWith('.prisma')
      ? [place].filter((file) => lookup.readText(file) !== undefined)
      : lookup
          .libraryFilesIn(place)
          .filter((file) => file.endsWith('.prisma') && !COPY.test(file.slice(place.length)));
    const used = place === root ? withoutSamples(root, files, lookup) : files;
    if (used.length > 0) return used.toSorted();
  }
  return [];
}

/** Of several whole schemas that no config names, those in unusual places are data for the app. */
function withoutSamples(root: string, files: string[], lookup: FileLookup): string[] {
  const whole = files.filter((file) => /^\s*datasource\s/m.test(lookup.readText(file) ?? ''));
  return whole.length > 1 ? files.filter((file) => USUAL.test(file.slice(root.length))) : files;
}

function* configuredPaths(root: string, lookup: FileLookup): Generator<string> {
  for (const name of CONFIG_FILES) {
    const text = lookup.readText(`${root}/${name}`)?.replace(/^[ \t]*\/\/.*/gm, '');
    // A literal, or the literals of `path.join(__dirname, 'db', 'schema.prisma')`.
    const value = /\bschema\s*:\s*([\w.]+\([^)]*\)|['"`][^'"`]*['"`])/.exec(text ?? '')?.[1];
    const parts = [...(value ?? '').matchAll(/['"`]([^'"`]*)['"`]/g)].map(([, part]) => part);
    if (parts.length > 0) yield join(root, `${name}/../${parts.join('/')}`);
  }
  const parsed = parseJson(lookup.readText(`${root}/package.json`) ?? '{}');
  const schema =
    'value' in parsed ? asString(valueAt(parsed.value, 'prisma', 'schema')) : undefined;
  if (schema !== undefined)
    yield /^(\/|[a-z]:)/i.test(schema) ? schema.replaceAll('\\', '/') : join(root, schema);
}

function join(root: string, relative: string): string {
  const parts = root.split('/');
  for (const part of relative.split(/[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}
