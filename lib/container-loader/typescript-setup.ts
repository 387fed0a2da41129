import { createRequire } from 'node:module';
import * as path from 'node:path';
import { tsMorph, type TS } from '../static/compiler';
import type { Build } from './build';

export interface TypeScriptSetup {
  readonly ts: typeof TS;
  readonly options: TS.CompilerOptions;
  /** What the tsconfig includes. */
  readonly files: readonly string[];
  createProgram(rootNames: readonly string[], previous?: TS.Program): TS.Program;
  resolveAsset(specifier: string, from: string): string | undefined;
}

/** Options that only decide what is written or reported. */
const QUIET: TS.CompilerOptions = {
  noCheck: true,
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  declaration: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  sourceMap: false,
  // For the line of what throws.
  inlineSourceMap: true,
  outFile: undefined,
};

/**
 * Global types take most of a small program's time. For a name it cannot find, the compiler emits a
 * run-time check that comes to the same class, or to `Object`.
 */
const FEW_GLOBALS: TS.CompilerOptions = { types: [], lib: ['lib.es2022.d.ts'] };

/** A package of the project's own, if it is installed. */
export function projectPackage<Exports>({ rootFile }: Build, name: string): Exports | undefined {
  try {
    return createRequire(rootFile)(name) as Exports;
  } catch {
    return undefined;
  }
}

/** Uses the project's own TypeScript, unless it has none or a native one without an API. */
export function readTypeScriptSetup(build: Build): TypeScriptSetup {
  const installed = projectPackage<Partial<typeof TS>>(build, 'typescript');
  const own = installed?.createProgram ? (installed as typeof TS) : undefined;
  const ts = own ?? tsMorph().ts;
  const { options: written, fileNames } = readConfig(ts, build);
  const options = { ...written, ...QUIET, ...FEW_GLOBALS, ...moduleOptions(ts, build, written) };
  // The bundled compiler may have other defaults than the project's.
  if (!own) options.strictNullChecks = build.compiler.strictNullChecks;

  const jsDocParsingMode = ts.JSDocParsingMode?.ParseNone;
  const host = own && { ...own.createCompilerHost(options), jsDocParsingMode };

  return {
    ts,
    options,
    files: fileNames,
    createProgram: (rootNames, oldProgram) =>
      own
        ? own.createProgram({ rootNames, options, oldProgram, host })
        : bundledProgram(rootNames, options),
    resolveAsset(specifier, from) {
      const lenient = { ...options, allowJs: true, resolveJsonModule: true };
      const file = ts.resolveModuleName(specifier, from, lenient, ts.sys).resolvedModule
        ?.resolvedFileName;
      const script = file?.replace(/\.d\.([cm]?)ts$/, '.$1js');
      return script && ts.sys.fileExists(script) ? script : undefined;
    },
  };
}

function readConfig(ts: typeof TS, { compiler, projectRoot }: Build): TS.ParsedCommandLine {
  const file = compiler.tsconfigFile;
  const asNestNew = {
    compilerOptions: {
      target: 'es2021',
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      esModuleInterop: true,
      strict: false,
      strictNullChecks: true,
    },
  };
  const json: unknown = file ? ts.readConfigFile(file, ts.sys.readFile).config : asNestNew;
  return ts.parseJsonConfigFileContent(
    json,
    ts.sys,
    file ? path.dirname(file) : projectRoot,
    undefined,
    file,
  );
}

/** Where a bundler decides the output's format, the file must still run under Node. */
function moduleOptions(
  ts: typeof TS,
  { compiler }: Build,
  { module = 0 }: TS.CompilerOptions,
): TS.CompilerOptions {
  if (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext) return {};
  return {
    module: compiler.moduleSystem === 'esm' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
  };
}

/** ts-morph keeps the standard library in memory, where only its own projects find it. */
function bundledProgram(
  rootNames: readonly string[],
  compilerOptions: TS.CompilerOptions,
): TS.Program {
  const project = new (tsMorph().Project)({ compilerOptions });
  for (const file of rootNames) project.addSourceFileAtPath(file);
  return project.getProgram().compilerObject;
}
