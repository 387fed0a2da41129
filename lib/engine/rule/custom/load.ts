import { createRequire } from 'node:module';
import { messageOf } from '../../../model/errors';
import { childOf, directoryOf, resolvePath, withSlashes } from '../../../static/project/paths';
import type { Host } from '../../host';
import type { AnyRule } from '../rule';
import { loadRules, providedModule, runModule, transpile } from './module';
import type { RuleModule } from './module';
import type { CustomRules } from './validate';

interface LoadedRules extends CustomRules {
  /** Changes with the text of any rule file, or of a source file that one imports. */
  readonly digest?: string;
  /** One of them may depend on more than the project's files, so no cache can vouch for it. */
  readonly isImpure?: boolean;
}

const RULE_FILE = /(?<!\.(d|spec|test))\.ts$/;
const PURE_PACKAGES = /^(valibot|(node:)?(path|util|assert)(\/.*)?)$/;
/** The ways to the outside world that need no import, ts-morph's own among them. */
const WAYS_OUT =
  /(?<!['"`.\w])(process\s*[.[]|global(This)?\s*[.[]|Date\s*[.(]|Math\.random|fetch\s*\(|crypto\.|performance\.)|getFileSystem|(AtPath|FromTsConfig)|\.sys\b|new [\w.]*Project\b/;

/** The last compiled form of each file, so that a rescan need not compile it again. */
const compiled = new Map<string, { readonly text: string; readonly code: string }>();

/** Runs the `.ts` files directly in the directory. Whatever goes wrong is a warning. */
export function loadCustomRules(directory: string, host: Host): LoadedRules {
  const nothing = (cause: string): LoadedRules => ({
    rules: [],
    warnings: [`No custom rules were loaded: ${directory} ${cause}.`],
  });
  if (host.fs.isFile(directory)) return nothing('is a file, not a directory');
  if (!host.fs.isDirectory(directory)) return nothing('does not exist');
  let files: string[];
  try {
    files = host.fs.list(directory).map(({ name }) => childOf(directory, name));
  } catch (error) {
    return nothing(`cannot be read (${messageOf(error)})`);
  }
  files = files.filter((file) => RULE_FILE.test(file) && host.fs.isFile(file)).sort();
  if (files.length === 0) return nothing('has no .ts files');

  const { load, texts, packages } = createLoader(host);
  const rules = new Map<string, AnyRule>();
  const warnings: string[] = [];
  for (const file of files) {
    const found = loadRules(file, () => load(file));
    warnings.push(...found.warnings);
    for (const rule of found.rules) {
      const first = rules.get(rule.meta.id);
      if (!first) rules.set(rule.meta.id, rule);
      // An index file may export the very same rule again.
      else if (Object.getPrototypeOf(first) !== Object.getPrototypeOf(rule)) {
        warnings.push(`${file}: a second rule with the id ${rule.meta.id} was skipped.`);
      }
    }
  }
  return {
    rules: [...rules.values()],
    warnings,
    digest: host.digest(JSON.stringify([...texts])),
    isImpure:
      [...packages].some((name) => !PURE_PACKAGES.test(name)) ||
      [...texts.values()].some((text) => WAYS_OUT.test(text)),
  };
}

interface Loader {
  load(file: string): unknown;
  readonly texts: ReadonlyMap<string, string>;
  /** The specifiers that were left to Node. */
  readonly packages: ReadonlySet<string>;
}

/** A module system of its own, so that each scan sees the files as they are now. */
function createLoader(host: Host): Loader {
  const modules = new Map<string, RuleModule>();
  const texts = new Map<string, string>();
  const packages = new Set<string>();

  function load(file: string): unknown {
    const known = modules.get(file);
    if (known) return known.exports;
    const source = host.readSource(file);
    if ('skipped' in source) throw new Error(source.skipped);
    texts.set(file, source.text);
    if (file.endsWith('.json')) return JSON.parse(source.text);
    const module = { exports: {} };
    modules.set(file, module);
    try {
      runModule(compile(file, source.text), file, module, (specifier) => importOf(specifier, file));
    } catch (error) {
      modules.delete(file);
      throw error;
    }
    return module.exports;
  }

  function importOf(specifier: string, from: string): unknown {
    const provided = providedModule(specifier);
    if (provided) return provided;
    const target = host.resolve(specifier, from);
    if (target.kind === 'file' && !/\.d\.[cm]?ts$/.test(target.file)) return load(target.file);
    const nodeRequire = createRequire(from);
    const exact = specifier.startsWith('.') && resolvePath(directoryOf(from), specifier);
    if (exact && host.fs.isFile(exact)) return load(exact);
    packages.add(specifier);
    if (exact) return load(withSlashes(nodeRequire.resolve(specifier)));
    try {
      return nodeRequire(specifier);
    } catch (error) {
      // Options schemas need it, and the project has no other reason to install it.
      if (specifier === 'valibot') return require('valibot');
      throw error;
    }
  }

  return { load, texts, packages };
}

function compile(file: string, text: string): string {
  let entry = compiled.get(file);
  if (entry?.text !== text) compiled.set(file, (entry = { text, code: transpile(text, file) }));
  return entry.code;
}
