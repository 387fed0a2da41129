import { memoize } from '../model/collections';
import { diskFileSystem } from '../static/project/disk';
import { asRecord, parseJson, type JsonObject, isRecord } from '../static/project/json';
import type { Build, Compile } from './build';
import { projectPackage } from './typescript-setup';

interface Swc {
  transformSync(text: string, options: object): { code: string };
}

/** What the Nest CLI gives swc, under the project's `.swcrc`. */
const NEST_DEFAULTS = {
  jsc: {
    target: 'es2021',
    parser: { syntax: 'typescript', decorators: true, dynamicImport: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    keepClassNames: true,
  },
};

/** Undefined unless the project is built with swc and has it installed. */
export function createSwcCompiler(build: Build): Compile | undefined {
  const { builder, moduleSystem } = build.compiler;
  const swc =
    (builder === 'swc' || builder === 'rspack') && projectPackage<Swc>(build, '@swc/core');
  if (!swc) return undefined;
  const swcrc = parseJson(diskFileSystem.readText(`${build.packageRoot}/.swcrc`) ?? '{}');
  const { jsc, module } = asRecord('value' in swcrc ? swcrc.value : undefined);
  const options = deepMerge(
    deepMerge(NEST_DEFAULTS, { jsc: asRecord(jsc), module: asRecord(module) }),
    {
      module: { type: moduleSystem === 'esm' ? 'es6' : 'commonjs' },
      // Aliases are resolved when they are loaded, and a plugin would write its cache to the project.
      jsc: { baseUrl: undefined, paths: undefined, experimental: undefined },
      swcrc: false,
      sourceMaps: 'inline',
    },
  );
  return memoize(
    (filename: string) =>
      swc.transformSync(diskFileSystem.readText(filename) ?? '', { ...options, filename }).code,
  );
}

function deepMerge(base: JsonObject, over: JsonObject): JsonObject {
  const merged = Object.entries(over).map(([key, value]) => [
    key,
    isRecord(value) ? deepMerge(asRecord(base[key]), value) : value,
  ]);
  return { ...base, ...Object.fromEntries(merged) };
}
