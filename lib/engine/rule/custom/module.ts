import * as errors from '../../../model/errors';
import { tsMorph, wholeCompiler } from '../../../static/compiler';
import type { TS } from '../../../static/compiler';
import { directoryOf } from '../../../static/project/paths';
import * as diagnostics from './diagnostics';
import * as ruleApi from './api';
import { rulesOf } from './validate';
import type { CustomRules } from './validate';

export interface RuleModule {
  exports: unknown;
}

const OUR_PACKAGES = /^nestjs-doctor(-module)?(\/(api|rules))?$/;
const IMPORT_META = '__importMeta';

/**
 * What a rule file gets for these packages whether or not the project has them. Always our
 * ts-morph, because another version numbers the syntax kinds differently.
 */
export function providedModule(specifier: string): unknown {
  if (specifier === 'ts-morph') return tsMorph();
  return OUR_PACKAGES.test(specifier) ? { ...errors, ...diagnostics, ...ruleApi } : undefined;
}

/**
 * Compiles a rule file to CommonJS. Throws on a syntax error, with its line and column. A loader
 * such as jiti would not run in the Rule Lab, and would read past the host that the cache watches.
 */
export function transpile(source: string, fileName: string, more?: TS.CompilerOptions): string {
  const { outputText, diagnostics: faults = [] } = wholeCompiler.transpileModule(source, {
    // `.mts` would make the compiler keep the imports.
    fileName: fileName.replace(/\.m([jt]s)$/, '.$1'),
    reportDiagnostics: true,
    transformers: { before: [renameImportMeta] },
    compilerOptions: {
      module: wholeCompiler.ModuleKind.CommonJS,
      target: wholeCompiler.ScriptTarget.ES2022,
      experimentalDecorators: true,
      ...more,
    },
  });
  const fault = faults.find(({ file }) => file);
  if (!fault?.file) return outputText;
  const { line, character } = fault.file.getLineAndCharacterOfPosition(fault.start ?? 0);
  const cause = wholeCompiler.flattenDiagnosticMessageText(fault.messageText, ' ');
  throw new SyntaxError(`${fileName}:${line + 1}:${character + 1}: ${cause}`);
}

const renameImportMeta: TS.TransformerFactory<TS.SourceFile> = (context) => {
  const visit = (node: TS.Node): TS.Node =>
    wholeCompiler.isMetaProperty(node) &&
    node.keywordToken === wholeCompiler.SyntaxKind.ImportKeyword
      ? context.factory.createIdentifier(IMPORT_META)
      : wholeCompiler.visitEachChild(node, visit, context);
  return (sourceFile) => wholeCompiler.visitEachChild(sourceFile, visit, context);
};

export function runModule(
  code: string,
  filename: string,
  module: RuleModule,
  require: (specifier: string) => unknown,
): void {
  const dirname = directoryOf(filename);
  const url = `file://${encodeURI(filename.replace(/^\/?/, '/'))}`;
  const scope = {
    module,
    exports: module.exports,
    require,
    __filename: filename,
    __dirname: dirname,
    [IMPORT_META]: { url, filename, dirname },
  };
  // The inner function lets the file declare its own `require` or `__dirname`.
  const body = `(function () {${code}\n}).call(exports)`;
  new Function(...Object.keys(scope), body)(...Object.values(scope));
}

export function loadRules(fileName: string, exportsOf: () => unknown): CustomRules {
  try {
    return rulesOf(exportsOf(), fileName);
  } catch (error) {
    const [cause] = errors.messageOf(error).split('\n');
    return { rules: [], warnings: [`${fileName} could not be loaded: ${cause}`] };
  }
}
