// What the Nest CLI loads for `"plugins": ["nestjs-doctor-module"]`.
import type { TS } from '../static/compiler';
import { BuildReporter, type DoctorPluginOptions } from './build-reporter';
import { undoEmptyMetadata } from './metadata-file';

export type { DoctorPluginOptions } from './build-reporter';

/** For tsc, which calls this for every build, and webpack, which calls it only for the first. */
export function before(
  options: DoctorPluginOptions = {},
  program?: TS.Program,
): TS.TransformerFactory<TS.SourceFile> {
  const tsconfig = program?.getCompilerOptions()['configFilePath'];
  const reporter = BuildReporter.for(options, typeof tsconfig === 'string' ? tsconfig : undefined);
  reporter.report();
  return () => (sourceFile) => {
    reporter.reportIfChanged(sourceFile.fileName);
    return sourceFile;
  };
}

interface VisitorOptions extends DoctorPluginOptions {
  readonly pathToSource: string;
  readonly readonly?: boolean;
}

/** For swc and rspack, which use it after each type check. */
export class ReadonlyVisitor {
  key = 'nestjs-doctor-module';
  readonly typeImports = {};
  private readonly reporter: BuildReporter;
  private readonly sourceRoot: string;

  constructor({ pathToSource, readonly: _readonly, ...options }: VisitorOptions) {
    this.reporter = BuildReporter.for(options, pathToSource);
    this.sourceRoot = pathToSource;
  }

  visit(): void {}

  collect(): Record<string, never> {
    this.reporter.report();
    undoEmptyMetadata(this.sourceRoot, this.key);
    return {};
  }
}
