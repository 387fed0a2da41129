import * as fs from 'node:fs';
import * as path from 'node:path';
import { ts } from 'ts-morph';

const { libraryFiles } = globalThis.sharedByWorker;

/**
 * Compiles a project's `src` into `dist` with the full compiler, because a transpile-only build
 * emits other decorator metadata. Type errors are not reported.
 */
export function compileProject(directory: string, overrides: ts.CompilerOptions = {}) {
  const options = {
    target: ts.ScriptTarget.ES2021,
    module: ts.ModuleKind.Node16,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    strict: false,
    types: [],
    rootDir: path.join(directory, 'src'),
    outDir: path.join(directory, 'dist'),
    ...overrides,
  };
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (file, ...rest) => {
    if (!file.includes('/node_modules/')) return read(file, ...rest);
    if (!libraryFiles.has(file)) libraryFiles.set(file, read(file, ...rest));
    return libraryFiles.get(file);
  };
  // ts-morph's compiler ships without the standard library files.
  const standardLibrary = path.dirname(require.resolve('typescript'));
  host.getDefaultLibLocation = () => standardLibrary;
  host.getDefaultLibFileName = () => path.join(standardLibrary, 'lib.es2021.d.ts');
  const sources = fs
    .readdirSync(options.rootDir, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => path.join(options.rootDir, file));
  ts.createProgram(sources, options, host).emit();
  return options.outDir;
}
