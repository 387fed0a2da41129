import { memoize } from '../model/collections';
import { ScanError } from '../model/errors';
import type { TS } from '../static/compiler';
import { diskFileSystem } from '../static/project/disk';
import type { Build, Compile } from './build';
import type { TypeScriptSetup } from './typescript-setup';

/**
 * Decorator metadata depends on what a name is: a class, an interface, an enum. Only a whole program
 * knows, so a file is transpiled alone only where the real build does the same.
 */
export function createTscCompiler(build: Build, setup: TypeScriptSetup): Compile {
  const { ts, options, files } = setup;
  if (transpilesAlone(build)) {
    const isEsm = build.compiler.moduleSystem === 'esm';
    const module = isEsm ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
    const compilerOptions = {
      ...options,
      module,
      esModuleInterop: options.esModuleInterop ?? options.module !== module,
    };
    return memoize((fileName: string) => {
      const text = diskFileSystem.readText(fileName) ?? '';
      const result = ts.transpileModule(text, {
        fileName,
        compilerOptions,
        reportDiagnostics: true,
      });
      refuseSyntaxErrors(setup, result.diagnostics?.filter(({ file }) => file) ?? []);
      return result.outputText;
    });
  }

  const ambient = files.filter((file) => /\.d\.[cm]?ts$/.test(file));
  let roots = [...ambient, ...build.entryFiles, build.rootFile];
  let program = setup.createProgram(roots);
  return memoize((file: string) => {
    let source = program.getSourceFile(file);
    // Required by a computed path, or reached through a link in node_modules.
    if (!source || program.isSourceFileFromExternalLibrary(source)) {
      const linked = program
        .getSourceFiles()
        .map(({ fileName }) => fileName)
        .filter((it) => !/\.d\.[cm]?ts$/.test(it));
      roots = [...new Set([...roots, ...files, ...linked, file])];
      program = setup.createProgram(roots, program);
      source = program.getSourceFile(file);
    }
    if (!source) throw new ScanError(`Cannot read ${file}.`);
    refuseSyntaxErrors(setup, program.getSyntacticDiagnostics(source));
    let code = '';
    program.emit(source, (_name, text) => (code = text));
    return code;
  });
}

/** The Nest CLI gives webpack a whole program only when it has compiler plugins to run. */
function transpilesAlone({ compiler, packageRoot }: Build): boolean {
  if (compiler.builder !== 'webpack') return compiler.builder !== 'tsc';
  const cli = diskFileSystem.readText(`${packageRoot}/nest-cli.json`) ?? '';
  return !/"plugins"\s*:\s*\[\s*["{]/.test(cli);
}

/** The compiler would emit its best guess, and the scan would describe an app that nobody wrote. */
function refuseSyntaxErrors({ ts }: TypeScriptSetup, [first]: readonly TS.Diagnostic[]): void {
  if (!first?.file) return;
  const { line } = first.file.getLineAndCharacterOfPosition(first.start ?? 0);
  const cause = ts.flattenDiagnosticMessageText(first.messageText, ' ');
  throw new ScanError(`${first.file.fileName}:${line + 1} has a syntax error: ${cause}`);
}
