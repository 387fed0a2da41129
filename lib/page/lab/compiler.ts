import type { CompilerModules } from '../protocol';

// What ts-morph needs in a browser. The Node modules it also asks for go unused there.
const BUNDLED: Readonly<Record<string, () => unknown>> = {
  'code-block-writer': () => require('code-block-writer'),
  minimatch: () => require('minimatch'),
  'path-browserify': () => require('path-browserify'),
};

const loaded = new Map<string, unknown>();

/** Runs the installed ts-morph's CommonJS files, which the page got as text. */
export function loadCompiler(sources: CompilerModules): void {
  const load = (name: string): unknown => {
    if (!(name in sources)) return BUNDLED[name]?.() ?? {};
    if (!loaded.has(name)) {
      const module = { exports: {} };
      const text = sources[name as keyof CompilerModules];
      new Function('module', 'exports', 'require', text)(module, module.exports, load);
      loaded.set(name, module.exports);
    }
    return loaded.get(name);
  };
  load('ts-morph');
}

export function loadedTsMorph(): unknown {
  return loaded.get('ts-morph');
}
