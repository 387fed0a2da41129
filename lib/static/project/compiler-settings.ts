import type { BuildSetup } from './build-setup';
import { asBoolean, asString, valueAt } from './json';
import { manifestAbove } from './manifest';
import { childOf, findUp, isInside } from './paths';
import type { Reader } from './reader';
import { readTsconfig, type Tsconfig, tsconfigsIn } from './tsconfig';
import type { CompilerSettings } from './types';
import { versionOf } from './versions';
import { ceilingOf } from './workspace';

export function readCompilerSettings(
  reader: Reader,
  root: string,
  setup: BuildSetup,
): CompilerSettings {
  const builder = setup.builder ?? 'tsc';
  const manifest = manifestAbove(reader, root);
  const tsconfig = setup.tsconfigFile
    ? readTsconfig(reader, setup.tsconfigFile)
    : findUp(root, (directory) => tsconfigsIn(reader, directory)[0], ceilingOf(reader, root));
  const options = tsconfig?.options ?? { strictNullChecks: true };
  const module = asString(options.module)?.toLowerCase();
  const isStrictByDefault = (): boolean =>
    tsconfig?.complete === true && (versionOf(reader, root, 'typescript')?.major ?? 0) >= 6;
  return {
    tsconfigFile: tsconfig?.file,
    emitDecoratorMetadata: emitsMetadata(reader, root, setup, tsconfig),
    strictNullChecks:
      asBoolean(options.strictNullChecks) ?? asBoolean(options.strict) ?? isStrictByDefault(),
    keepsUnusedImports:
      options.verbatimModuleSyntax === true ||
      options.preserveValueImports === true ||
      /^(preserve|error)$/i.test(asString(options.importsNotUsedAsValues) ?? ''),
    moduleSystem: manifest?.json.type === 'module' && module !== 'commonjs' ? 'esm' : 'commonjs',
    builder,
    plugins: setup.plugins,
  };
}

/** False only when the compiler that builds the project is known to emit none. */
function emitsMetadata(
  reader: Reader,
  root: string,
  { builder, tsconfigFile }: BuildSetup,
  tsconfig: Tsconfig | undefined,
): boolean | undefined {
  if (builder === 'swc' || builder === 'rspack') return undefined;
  if (!tsconfig) return true;
  const written = asBoolean(tsconfig.options.emitDecoratorMetadata);
  if (written) return true;
  const packageRoot = manifestAbove(reader, root)?.directory ?? root;
  // A package without a tsconfig of its own is compiled by whoever imports it.
  const isBorrowed = !tsconfigFile && !isInside(packageRoot, tsconfig.file);
  const swcrc = builder === 'tsc' ? undefined : reader.read(childOf(packageRoot, '.swcrc'));
  const swcEmits = valueAt(swcrc, 'jsc', 'transform', 'decoratorMetadata') === true;
  if (isBorrowed || swcEmits || tsconfig.isSolution) return undefined;
  return written ?? (tsconfig.complete ? false : undefined);
}
