import type { ClassDeclaration, Project, SourceFile } from 'ts-morph';
import type { DoctorConfig } from '../config/options';

/** What a `check` reports. The rest of the finding comes from the rule's `meta`. */
export interface CheckProblem {
  /** Default: the file being checked. A relative path starts at the project. */
  readonly filePath?: string;
  readonly message: string;
  readonly help?: string;
  readonly line?: number;
  readonly column?: number;
}

interface CheckContext {
  readonly config: DoctorConfig;
  /** What the rule's `options` schema made of the config's. */
  readonly options: unknown;
  /** The files that are new or edited since the last run. All of them on a first run. */
  readonly changedFiles: readonly string[];
  report(problem: CheckProblem): void;
}

/** What the `check` of a rule with the scope `file` gets, once for each file. */
export interface RuleContext extends CheckContext {
  readonly sourceFile: SourceFile;
  readonly filePath: string;
  /** The names of the project's injectables, controllers, resolvers and gateways. */
  readonly diProviders: ReadonlySet<string>;
  /** The directories that hold a module. */
  readonly moduleDirectories: ReadonlySet<string>;
  readonly guards: GuardFacts;
}

export interface GuardFacts {
  /** The names of the project's decorators that apply `UseGuards`. */
  readonly composedDecorators: ReadonlySet<string>;
  readonly globallyRegistered: boolean;
  /** The names of the classes that have a guarded subclass. */
  readonly guardedBaseClasses: ReadonlySet<string>;
}

/**
 * What the `check` of a rule with the scope `project` gets, once. Its maps are keyed by class name;
 * a second class of the same name is under `Name (path/to/file.ts)`.
 */
export interface ProjectRuleContext extends CheckContext {
  readonly project: Project;
  readonly files: readonly string[];
  readonly providers: ReadonlyMap<string, ProviderInfo>;
  readonly moduleGraph: ModuleGraph;
}

export interface ProviderInfo {
  readonly name: string;
  readonly filePath: string;
  readonly classDeclaration: ClassDeclaration;
  /** The type names of its constructor's parameters. */
  readonly dependencies: readonly string[];
  readonly publicMethodCount: number;
  readonly scope?: 'request' | 'transient';
}

export interface ModuleGraph {
  readonly modules: ReadonlyMap<string, ModuleInfo>;
  /** From a module to the project's modules that it imports. */
  readonly edges: ReadonlyMap<string, ReadonlySet<string>>;
  readonly providerToModule: ReadonlyMap<string, ModuleInfo>;
}

export interface ModuleInfo {
  readonly name: string;
  readonly filePath: string;
  readonly line: number;
  readonly classDeclaration: ClassDeclaration;
  readonly isGlobal: boolean;
  readonly imports: readonly string[];
  readonly exports: readonly string[];
  readonly providers: readonly string[];
  /** The tokens of its `{ provide: … }` entries. */
  readonly providerTokens: readonly string[];
  readonly controllers: readonly string[];
  readonly forwardRefImports: ReadonlySet<string>;
  /** From an import to the static method it was made by, such as `forRoot`. */
  readonly dynamicImports: Readonly<Record<string, string>>;
  /** From an import to the package it comes from. */
  readonly packageImports: Readonly<Record<string, string>>;
}
