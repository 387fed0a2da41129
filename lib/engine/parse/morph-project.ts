import type { CompilerOptions, FileSystemHost, Node, Project, SourceFile } from 'ts-morph';
import { ts, tsMorph } from '../../static/compiler';
import type { TS } from '../../static/compiler';
import type { Environment, Source } from '../../static/project/types';
import type { Host } from '../host';

/** A ts-morph project that is kept between scans. It exists only while a rule wants ts-morph. */
export class MorphProject {
  readonly project: Project;
  private readonly loaded = new Map<string, { text: string; sourceFile: SourceFile }>();
  private readonly failures = new Map<string, unknown>();

  constructor(environment: Environment, host: Host) {
    this.project = createProject(environment, host.morphFileSystem?.());
  }

  /** Makes it hold exactly these files, parsing only those whose text is new. */
  update(files: readonly string[], sourceOf: (file: string) => Source): this {
    const texts = new Map<string, string>();
    for (const file of files) {
      const source = sourceOf(file);
      if ('text' in source) texts.set(file, source.text);
    }
    for (const [file, { text, sourceFile }] of this.loaded) {
      const isIntact = !sourceFile.wasForgotten() && sourceFile.getFullText() === text;
      if (!isIntact || texts.get(file) !== text) this.remove(file);
    }
    this.failures.clear();
    for (const [file, text] of texts) if (!this.loaded.has(file)) this.add(file, text);
    return this;
  }

  /** Throws what the parser threw, for a file it could not read. */
  sourceFileOf(file: string): SourceFile {
    const found = this.loaded.get(file);
    if (!found) throw this.failures.get(file) ?? new Error(`${file} is not in the project.`);
    return found.sourceFile;
  }

  private add(file: string, text: string): void {
    try {
      const sourceFile = this.project.createSourceFile(file, text, { overwrite: true });
      this.loaded.set(file, { text, sourceFile });
    } catch (error) {
      this.failures.set(file, error);
    }
  }

  private remove(file: string): void {
    const sourceFile = this.loaded.get(file)?.sourceFile;
    if (sourceFile && !sourceFile.wasForgotten()) this.project.removeSourceFile(sourceFile);
    this.loaded.delete(file);
  }
}

/** An empty project with the tsconfig's options. Without a file system it reads the disk. */
function createProject({ compiler }: Environment, fileSystem?: FileSystemHost): Project {
  const { Project } = tsMorph();
  try {
    return new Project({
      fileSystem,
      tsConfigFilePath: compiler.tsconfigFile,
      skipAddingFilesFromTsConfig: true,
      defaultCompilerOptions: defaultCompilerOptions(),
    });
  } catch {
    // The report already names a tsconfig that cannot be read.
    return new Project({ fileSystem, compilerOptions: defaultCompilerOptions() });
  }
}

function defaultCompilerOptions(): CompilerOptions {
  return {
    strict: true,
    experimentalDecorators: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.CommonJS,
  };
}

// ts-morph has no public way to do the next two. The specs of custom rules exercise both.

export function wrapNode(sourceFile: SourceFile | undefined, node: TS.Node): Node {
  const factory = sourceFile as unknown as { _getNodeFromCompilerNode(node: TS.Node): Node };
  return factory._getNodeFromCompilerNode(node);
}

export function hasComputedTypes(project: Project): boolean {
  const program = project.getProgram();
  return (
    program as unknown as { _isCompilerProgramCreated(): boolean }
  )._isCompilerProgramCreated();
}
