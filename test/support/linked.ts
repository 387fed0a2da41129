import { memoize } from '../../lib/model/collections';
import { buildApps } from '../../lib/static/app/build-apps';
import { link } from '../../lib/static/codebase/link';
import type { Item, Value } from '../../lib/static/codebase/value';
import { readFacts } from '../../lib/static/facts/collect';
import { readEnvironment } from '../../lib/static/project/environment';
import { createResolver } from '../../lib/static/project/resolver';
import { memoryProject } from './memory-project';

/** Links sources that are named from `src`, without a disk. */
export function linkSources(sources: Record<string, string>, root = '/repo') {
  const fs = memoryProject(
    Object.fromEntries(Object.entries(sources).map(([name, text]) => [`src/${name}`, text])),
    root,
  );
  const environment = readEnvironment(fs, root);
  const codebase = link({
    root,
    files: Object.keys(sources).map((name) => `${root}/src/${name}`),
    factsOf: memoize((file: string) => readFacts(file, fs.readText(file)!, root)),
    resolve: createResolver(fs, root),
    compiler: environment.compiler,
  });
  return { codebase, apps: () => buildApps(codebase, environment) };
}

/** A value much as code would write it. `?` is unknown, and `x?` is there only under a condition. */
export function show(value: Value): string {
  switch (value.kind) {
    case 'primitive':
      return typeof value.value === 'string' ? `'${value.value}'` : String(value.value);
    case 'symbol':
      return `Symbol(${value.description})`;
    case 'class':
      return value.class.name;
    case 'library':
      return value.path.join('.');
    case 'array':
      return `[${showAll(value.items)}]`;
    case 'object': {
      const entries = [...value.properties].map(([key, item]) => `${key}: ${show(item.value)}`);
      return `{${[...entries, ...(value.open ? ['...?'] : [])].join(', ')}}`;
    }
    case 'either':
      return value.options.map((option) => show(option.value)).join(' | ');
    case 'call':
    case 'instance':
      return `${show(value.callee)}(${showAll(value.args)})`.replace(/^\?.*/, '?');
    default:
      return '?';
  }
}

export function showAll(items: readonly Item[]) {
  return items
    .map(({ value, spread, conditional }) =>
      spread ? '...?' : `${show(value)}${conditional ? '?' : ''}`,
    )
    .join(', ');
}
