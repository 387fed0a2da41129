import type { Project, SourceFile } from 'ts-morph';

export interface RuleContext {
  readonly sourceFile: SourceFile;
  readonly filePath: string;
}

export interface ProjectRuleContext {
  readonly project: Project;
  readonly files: readonly string[];
}
