// The types that 0.1.0 published, joined into one file. Do not edit.
import type { DynamicModule, INestApplicationContext, Type } from '@nestjs/common';
import type { IncomingHttpHeaders } from 'node:http';
import type * as TsMorph from 'ts-morph';
import type { ClassDeclaration, Project, SourceFile, ts as TS } from 'ts-morph';
import type { GenericSchema } from 'valibot';

export interface DiagnoseOptions {
  readonly config?: string;
}
export interface MonorepoResult {
  readonly isMonorepo: boolean;
  readonly subProjects: readonly {
    readonly name: string;
    readonly result: Report;
  }[];
  readonly combined: Report;
  readonly elapsedMs: number;
}
export declare function diagnose(directory: string, options?: DiagnoseOptions): Promise<Report>;
export declare function diagnoseMonorepo(
  directory: string,
  options?: DiagnoseOptions,
): Promise<MonorepoResult>;
export declare function getRules(): AnyRule[];
type FailOn = 'error' | 'warning';
interface SourceOptions extends DoctorConfig {
  readonly directory?: string;
  readonly project?: string;
  readonly configFile?: string;
  readonly cache?: boolean;
}
interface CheckProblem {
  readonly filePath?: string;
  readonly message: string;
  readonly help?: string;
  readonly line?: number;
  readonly column?: number;
}
interface CheckContext {
  readonly config: DoctorConfig;
  readonly options: unknown;
  readonly changedFiles: readonly string[];
  report(problem: CheckProblem): void;
}
export interface RuleContext extends CheckContext {
  readonly sourceFile: SourceFile;
  readonly filePath: string;
  readonly diProviders: ReadonlySet<string>;
  readonly moduleDirectories: ReadonlySet<string>;
  readonly guards: GuardFacts;
}
interface GuardFacts {
  readonly composedDecorators: ReadonlySet<string>;
  readonly globallyRegistered: boolean;
  readonly guardedBaseClasses: ReadonlySet<string>;
}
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
  readonly dependencies: readonly string[];
  readonly publicMethodCount: number;
  readonly scope?: 'request' | 'transient';
}
export interface ModuleGraph {
  readonly modules: ReadonlyMap<string, ModuleInfo>;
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
  readonly providerTokens: readonly string[];
  readonly controllers: readonly string[];
  readonly forwardRefImports: ReadonlySet<string>;
  readonly dynamicImports: Readonly<Record<string, string>>;
  readonly packageImports: Readonly<Record<string, string>>;
}
export type SchemaDiagnostic = Finding & {
  readonly scope: 'schema';
  readonly entity: string;
};
export type CodeDiagnostic = Finding & {
  readonly scope: 'file' | 'project';
};
export declare function isSchemaDiagnostic(finding: Finding): finding is SchemaDiagnostic;
export declare function isCodeDiagnostic(finding: Finding): finding is CodeDiagnostic;
export interface TestRuleOptions {
  readonly options?: Readonly<Record<string, unknown>>;
  readonly container?: AppModel;
}
export declare function testRule(
  rule: AnyRule,
  code: string | Readonly<Record<string, string>>,
  { options, container }?: TestRuleOptions,
): Promise<readonly Finding[]>;
export interface RuleMeta {
  readonly id: string;
  readonly category: Category;
  readonly severity: Severity;
  readonly description: string;
  readonly help: string;
  readonly scope?: RuleScope;
  readonly tags?: readonly string[];
  readonly surfaces?: readonly Surface[];
}
export interface Problem {
  readonly message: string;
  readonly help?: string;
  readonly related?: readonly {
    readonly at?: Location;
    readonly note: string;
  }[];
  readonly fatal?: boolean;
  readonly severity?: Severity;
  readonly fix?: Fix;
  readonly subject?: string;
  readonly entity?: string;
  readonly schemaColumn?: string;
}
type AnyNode = TS.Node | TsMorph.Node;
export interface VisitorContext<State = undefined, Options = undefined> {
  readonly filePath: string;
  readonly state: State;
  readonly options: Options;
  report(target: AnyNode | Location, problem: Problem | string): void;
  locate(node: AnyNode): Location;
  describe(expression: AnyNode): Expr;
  describeType(type: AnyNode): TypeExpr;
  ownerOf(node: AnyNode):
    | {
        readonly class: ClassId;
        readonly member?: string;
      }
    | undefined;
  localDeclarationOf(name: AnyNode): TS.Declaration | undefined;
}
type Visitor<Node, State, Options> = (
  node: Node,
  context: VisitorContext<State, Options>,
) => void | 'skip';
type KindName = keyof typeof TS.SyntaxKind;
type Wrapped<Name extends KindName> = TsMorph.KindToNodeMappings[(typeof TS.SyntaxKind)[Name]];
type Visitors<State, Options> = {
  readonly [Name in KindName]?: Visitor<Wrapped<Name>, State, Options>;
} & {
  readonly [Kind in keyof TsMorph.ImplementedKindToNodeMappings]?: Visitor<
    TsMorph.ImplementedKindToNodeMappings[Kind],
    State,
    Options
  >;
};
type CompilerVisitors<State, Options> = {
  readonly [Name in KindName]?: Visitor<Wrapped<Name>['compilerNode'], State, Options>;
};
interface SharedContext<State = undefined, Options = undefined> {
  readonly codebase: Codebase;
  readonly environment: Environment;
  readonly schema: SourceSchema;
  readonly states: readonly State[];
  readonly options: Options;
  readonly files: readonly string[];
  readonly changedFiles: readonly string[];
  readText(file: string): string | undefined;
  report(target: Element | Location, problem: Problem | string): void;
}
export interface JudgeContext<State = undefined, Options = undefined> extends SharedContext<
  State,
  Options
> {
  readonly apps: readonly App[];
  isUsedByOtherProjects(id: ClassId): boolean;
}
export interface AppContext<State = undefined, Options = undefined> extends SharedContext<
  State,
  Options
> {
  readonly app: App;
}
type Outcome = void | Promise<void>;
export interface Rule<State = unknown, Options = unknown, Context = RuleContext> {
  readonly meta: RuleMeta;
  readonly options?: GenericSchema<unknown, Options>;
  createState?(): State;
  readonly visitors?: Visitors<State, Options>;
  readonly compilerVisitors?: CompilerVisitors<State, Options>;
  judge?(context: JudgeContext<State, Options>): Outcome;
  checkApp?(context: AppContext<State, Options>): Outcome;
  check?(context: Context): Outcome;
}
export type ProjectRule<State = unknown, Options = unknown> = Rule<
  State,
  Options,
  ProjectRuleContext
>;
export type AnyRule = Rule<unknown, unknown, RuleContext | ProjectRuleContext>;
export declare function defineRule<State = undefined, Options = undefined>(
  rule: ProjectRule<State, Options> & {
    readonly meta: {
      readonly scope: 'project';
    };
  },
): AnyRule;
export declare function defineRule<State = undefined, Options = undefined>(
  rule: Rule<State, Options>,
): AnyRule;
interface RuleSetting {
  readonly enabled?: boolean;
  readonly severity?: Severity;
  readonly surfaces?: readonly Surface[];
  readonly excludeClasses?: readonly string[];
  readonly options?: Readonly<Record<string, unknown>>;
}
export interface DoctorConfig {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly minScore?: number;
  readonly ignore?: {
    readonly rules?: readonly string[];
    readonly files?: readonly string[];
  };
  readonly categories?: Readonly<Partial<Record<Category, boolean>>>;
  readonly rules?: Readonly<Record<string, boolean | RuleSetting>>;
  readonly customRulesDir?: string;
}
type Witness = 'source' | 'container';
export interface AppModel extends Element {
  readonly witnesses: readonly Witness[];
  readonly kind: 'http' | 'microservice' | 'standalone' | 'library';
  readonly root?: ModuleId;
  readonly nestMajor?: number;
  readonly settings: AppSettings;
  readonly modules: readonly ModuleNode[];
  readonly providers: readonly ProviderNode[];
  readonly classes: Readonly<Record<ClassId, ClassNode>>;
  readonly handlers: readonly HandlerNode[];
  readonly routes: readonly RouteNode[];
  readonly routerEntries: readonly RouterEntry[];
  readonly middleware: readonly MiddlewareBinding[];
  readonly earlyUses?: readonly EarlyUse[];
  readonly unknowns: readonly Unknown[];
}
interface EarlyUse extends Element {
  readonly user: string;
  readonly declaredAt: Location;
  readonly cycle?: ImportCycle;
}
type SettingName =
  | 'adapter'
  | 'prefix'
  | 'prefixExclusions'
  | 'versioning'
  | 'routeResolution'
  | 'guard'
  | 'interceptor'
  | 'pipe'
  | 'filter'
  | 'middleware'
  | 'shutdownHooks';
interface AppSettings {
  readonly adapter: 'express' | 'fastify';
  readonly mayLackHeadRoutes?: true;
  readonly prefix?: string;
  readonly prefixExclusions: readonly RoutePattern[];
  readonly versioning?: Versioning;
  readonly routeResolution: 'declaration' | 'specificity';
  readonly enhancers: readonly Enhancer[];
  readonly adapterMiddleware: readonly Element[];
  readonly shutdownHooks: boolean;
  readonly unknown: readonly SettingName[];
  readonly hiddenByGaps?: readonly SettingName[];
}
interface Versioning {
  readonly type: 'uri' | 'header' | 'media-type' | 'custom';
  readonly defaultVersions?: readonly string[];
  readonly listsOneVersion?: true;
  readonly prefix?: string;
  readonly key?: string;
}
interface Unknown {
  readonly reason: string;
  readonly at?: Location;
}
export declare class NestjsDoctorError extends Error {
  name: string;
}
export declare class ValidationError extends NestjsDoctorError {
  name: string;
}
export declare class ConfigurationError extends NestjsDoctorError {
  name: string;
}
export declare class ScanError extends NestjsDoctorError {
  name: string;
}
declare const SEVERITIES: readonly ['error', 'warning', 'info'];
declare const CATEGORIES: readonly [
  'security',
  'correctness',
  'architecture',
  'performance',
  'schema',
];
declare const SURFACES: readonly ['cli', 'prComment', 'score', 'ciFailure'];
export type Severity = (typeof SEVERITIES)[number];
export type Category = (typeof CATEGORIES)[number];
type Surface = (typeof SURFACES)[number];
type RuleScope = 'file' | 'project' | 'schema';
type Evidence = 'source' | 'container' | 'both';
interface SourceLine {
  readonly line: number;
  readonly text: string;
}
interface RelatedLocation {
  readonly filePath: string;
  readonly line: number;
  readonly column: number;
  readonly note: string;
}
export interface TextEdit {
  readonly at: Location;
  readonly text: string;
}
export interface Fix {
  readonly edits: readonly TextEdit[];
  readonly imports?: readonly {
    readonly file: string;
    readonly name: string;
    readonly from: string;
    readonly typeOnly?: boolean;
  }[];
}
export interface Finding {
  readonly rule: string;
  readonly category: Category;
  readonly severity: Severity;
  readonly scope: RuleScope;
  readonly message: string;
  readonly help: string;
  readonly filePath: string;
  readonly line: number;
  readonly column: number;
  readonly endLine?: number;
  readonly endColumn?: number;
  readonly subject?: string;
  readonly evidence: Evidence;
  readonly fatal?: true;
  readonly baselined?: true;
  readonly fingerprint: string;
  readonly related?: readonly RelatedLocation[];
  readonly sourceLines?: readonly SourceLine[];
  readonly fix?: Fix;
  readonly tags?: readonly string[];
  readonly surfaces?: readonly Surface[];
  readonly entity?: string;
  readonly schemaColumn?: string;
  readonly project?: string;
}
type HandlerId = string;
export type EnhancerKind = 'guard' | 'interceptor' | 'pipe' | 'filter';
type HttpMethod = string;
export interface Enhancer extends Element {
  readonly kind: EnhancerKind;
  readonly level: 'global' | 'controller' | 'handler' | 'parameter';
  readonly class?: ClassId;
  readonly form: 'class' | 'instance' | 'provider' | 'unknown';
  readonly validation?: ValidationOptions;
  readonly hasMethod?: boolean;
  readonly conditional?: boolean;
}
interface ValidationOptions {
  readonly whitelist?: boolean;
  readonly forbidNonWhitelisted?: boolean;
  readonly transform?: boolean;
  readonly enableImplicitConversion?: boolean;
}
export interface HandlerNode extends Element {
  readonly id: HandlerId;
  readonly provider: ProviderId;
  readonly module: ModuleId;
  readonly class: ClassId;
  readonly method: string;
  readonly methodAt?: Location;
  readonly kind: 'http' | 'message' | 'event' | 'graphql' | 'websocket';
  readonly http?: HttpMapping;
  readonly messaging?: {
    readonly patterns?: readonly string[];
    readonly transport?: string;
  };
  readonly parameters: readonly HandlerParameter[];
  readonly enhancers: readonly Enhancer[];
  readonly enhancersKnown: boolean;
  readonly metadata: readonly MetadataEntry[];
  readonly conditional?: boolean;
}
interface HttpMapping {
  readonly method: HttpMethod;
  readonly controllerPaths: readonly string[];
  readonly paths: readonly string[];
  readonly versions?: readonly string[];
  readonly listsOneVersion?: true;
  readonly hosts?: readonly string[];
  readonly known: boolean;
}
export interface HandlerParameter extends Element {
  readonly index: number;
  readonly source:
    'body' | 'query' | 'param' | 'headers' | 'request' | 'response' | 'next' | 'custom' | 'other';
  readonly key?: string;
  readonly keyUnknown?: boolean;
  readonly passthrough?: boolean;
  readonly type: Token;
  readonly pipes: readonly Enhancer[];
}
interface MetadataEntry extends Element {
  readonly key: Token;
  readonly level: 'controller' | 'handler';
}
export interface RouteNode extends Element {
  readonly handler: HandlerId;
  readonly method: HttpMethod;
  readonly path: string;
  readonly versions?: readonly string[];
  readonly listsOneVersion?: true;
  readonly hosts?: readonly string[];
}
interface RoutePattern extends Element {
  readonly path: string;
  readonly method: HttpMethod;
  readonly versions?: readonly string[];
  readonly exact?: boolean;
}
interface MiddlewareBinding extends Element {
  readonly module: ModuleId;
  readonly middleware: readonly (Element & {
    readonly class?: ClassId;
  })[];
  readonly paths: readonly RoutePattern[];
  readonly controllers: readonly ClassId[];
  readonly excluded: readonly RoutePattern[];
  readonly known: boolean;
}
interface RouterEntry extends Element {
  readonly class: ClassId;
  readonly path: string;
}
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}
interface Element {
  readonly name: string;
  readonly at?: Location;
}
type ModuleId = string;
type ProviderId = string;
type Scope = 'default' | 'request' | 'transient';
type ModuleList = 'imports' | 'providers' | 'controllers' | 'exports';
export interface ModuleNode extends Element {
  readonly id: ModuleId;
  readonly class: ClassId;
  readonly package?: string;
  readonly global: boolean;
  readonly dynamic?: Element;
  readonly imports: readonly ModuleImport[];
  readonly exports: readonly ModuleExport[];
  readonly lists?: Readonly<Partial<Record<ModuleList, Location>>>;
  readonly routerPath?: string;
  readonly gaps: readonly Gap[];
  readonly conditional?: boolean;
  readonly placeholder?: boolean;
}
interface ModuleImport extends Element {
  readonly module?: ModuleId;
  readonly token: Token;
  readonly forwardRef: boolean;
  readonly conditional?: boolean;
  readonly choice?: string;
}
interface ModuleExport extends Element {
  readonly token: Token;
  readonly conditional?: boolean;
}
interface Gap {
  readonly list: ModuleList;
  readonly reach: 'anything' | 'foreign' | 'package';
  readonly package?: string;
  readonly host?: boolean;
  readonly handed: readonly string[];
  readonly reason: string;
  readonly at?: Location;
}
export interface ProviderNode extends Element {
  readonly id: ProviderId;
  readonly module: ModuleId;
  readonly role: 'provider' | 'controller' | 'enhancer' | 'middleware' | 'module';
  readonly token: Token;
  readonly kind: 'class' | 'value' | 'factory' | 'alias' | 'unknown';
  readonly class?: ClassId;
  readonly scope: Scope;
  readonly injections: readonly Injection[];
  readonly injectionsKnown: boolean;
  readonly factoryParameters?: readonly FactoryParameter[];
  readonly replaced?: boolean;
  readonly conditional?: boolean;
}
export interface Injection extends Element {
  readonly site: 'parameter' | 'property' | 'inject' | 'alias';
  readonly index?: number;
  readonly token: Token;
  readonly explicit: boolean;
  readonly optional: boolean;
  readonly forwardRef: boolean;
  readonly declaredType?: Token;
  readonly inheritedFrom?: ClassId;
}
interface FactoryParameter extends Element {
  readonly type: Token;
  readonly optional: boolean;
  readonly rest: boolean;
}
export interface ClassNode extends Element {
  readonly id: ClassId;
  readonly package?: string;
  readonly parent?: ClassId;
  readonly marks: readonly ('module' | 'injectable' | 'controller' | 'filter')[];
  readonly methods: readonly string[];
  readonly complete: boolean;
  readonly requiredArguments?: number;
  readonly hasParameterTypes: boolean;
  readonly catches?: readonly Token[];
  readonly scheduled: readonly Element[];
}
export interface App {
  readonly model: AppModel;
  readonly wiring: Wiring;
  readonly routing: Routing;
  knows(setting: SettingName): boolean;
  module(id: ModuleId): ModuleNode;
  handler(id: HandlerId): HandlerNode;
  classOf(element: { readonly class?: ClassId }): ClassNode | undefined;
  lineageOf(element: { readonly class?: ClassId }): readonly ClassNode[];
  enhancersOf(handler: HandlerNode, kind: EnhancerKind): readonly Enhancer[];
  knowsEnhancersOf(handler: HandlerNode, kind: EnhancerKind): boolean;
}
type Resolution =
  | {
      readonly status: 'found';
      readonly provider: ProviderNode;
    }
  | {
      readonly status: 'built-in' | 'unknown' | 'missing';
    };
interface EffectiveScope {
  readonly scope: Scope;
  readonly chain: readonly ProviderNode[];
}
interface Wiring {
  providersOf(module: ModuleId): readonly ProviderNode[];
  providersFor(token: Token): readonly ProviderNode[];
  resolve(module: ModuleId, token: Token): Resolution;
  owns(module: ModuleId, token: Token): boolean | undefined;
  dependencyOf(provider: ProviderNode, injection: Injection): Resolution;
  consumersOf(provider: ProviderNode): readonly ProviderNode[];
  importersOf(module: ModuleId): readonly ModuleNode[];
  reexportsOf(module: ModuleId): readonly ModuleNode[];
  scopeOf(provider: ProviderNode): EffectiveScope;
  moduleCycles(): readonly (readonly ModuleNode[])[];
  providerCycles(): readonly (readonly ProviderNode[])[];
}
interface RequestShape {
  readonly method: string;
  readonly url: string;
  readonly host?: string;
  readonly version?: string;
}
interface Routing {
  inMatchOrder(): readonly RouteNode[];
  routesOf(handler: HandlerId): readonly RouteNode[];
  duplicateOf(route: RouteNode): RouteNode | undefined;
  clashOf(route: RouteNode): RouteNode | undefined;
  shadowOf(route: RouteNode): RouteNode | undefined;
  rejectionOf(route: RouteNode, leastMajor?: number): string | undefined;
  rejectionOfTarget(target: RoutePattern, leastMajor?: number): string | undefined;
  parametersOf(route: RouteNode): readonly string[];
  middlewareOf(route: RouteNode): readonly MiddlewareBinding[];
  mayMatchRoute(target: RoutePattern): boolean;
  match(request: RequestShape): RouteNode | undefined;
}
export interface Score {
  readonly value: number;
  readonly label: 'Excellent' | 'Good' | 'Fair' | 'Poor' | 'Critical';
}
export interface Summary {
  readonly total: number;
  readonly errors: number;
  readonly warnings: number;
  readonly info: number;
  readonly fatal: number;
  readonly byCategory: Readonly<Record<Category, number>>;
}
export interface ProjectInfo {
  readonly name: string;
  readonly root: string;
  readonly nestVersion: string | null;
  readonly orm: string | null;
  readonly framework: 'express' | 'fastify' | null;
  readonly fileCount: number;
  readonly moduleCount: number;
}
interface Endpoint {
  readonly controllerClass: string;
  readonly handlerMethod: string;
  readonly httpMethod: string;
  readonly routePath: string;
  readonly filePath: string;
  readonly line: number;
  readonly endLine: number;
  readonly returnType: string | null;
  readonly dependencies: readonly never[];
  readonly swagger: null;
}
interface RuleError {
  readonly ruleId: string;
  readonly error: string;
}
interface ReportScope {
  readonly mode: 'full' | 'files' | 'lines' | 'changed';
  readonly degradedFrom?: 'files' | 'lines' | 'changed';
  readonly baseRef?: string;
  readonly changedFiles?: number;
  readonly changedFilesTotal?: number;
  readonly baselineAvailable?: boolean;
  readonly fixed?: number;
}
interface ProjectSummary {
  readonly name: string;
  readonly root: string;
  readonly score: Score;
  readonly summary: Summary;
  readonly fileCount: number;
}
export interface Report {
  readonly score: Score;
  readonly scoreWithoutBaseline?: Score;
  readonly diagnostics: readonly Finding[];
  readonly summary: Summary;
  readonly project: ProjectInfo;
  readonly schema?: Schema;
  readonly endpoints?: {
    readonly endpoints: readonly Endpoint[];
  };
  readonly scope?: ReportScope;
  readonly ruleErrors: readonly RuleError[];
  readonly elapsedMs: number;
  readonly witnesses: readonly Witness[];
  readonly unknowns: readonly {
    readonly reason: string;
    readonly filePath?: string;
    readonly line?: number;
  }[];
  readonly warnings: readonly string[];
  readonly projects?: readonly ProjectSummary[];
}
export interface SchemaColumn {
  readonly name: string;
  readonly type: string;
  readonly isPrimary: boolean;
  readonly isNullable: boolean;
  readonly isGenerated: boolean;
  readonly isUnique: boolean;
  readonly defaultValue?: string;
  readonly hasIndex?: boolean;
}
export interface SchemaRelation {
  readonly type: 'one-to-one' | 'one-to-many' | 'many-to-one' | 'many-to-many';
  readonly fromEntity: string;
  readonly toEntity: string;
  readonly propertyName: string;
  readonly isNullable: boolean;
  readonly onDelete?: string;
}
export interface SchemaEntity {
  readonly name: string;
  readonly tableName: string;
  readonly filePath: string;
  readonly columns: readonly SchemaColumn[];
  readonly relations: readonly SchemaRelation[];
  readonly indexes?: readonly {
    readonly columns: readonly string[];
    readonly isUnique: boolean;
  }[];
}
export interface Schema {
  readonly orm: string;
  readonly entities: readonly SchemaEntity[];
  readonly relations: readonly SchemaRelation[];
}
export type ClassId = string;
export interface Token {
  readonly id: string;
  readonly name: string;
  readonly kind: 'class' | 'string' | 'symbol' | 'library' | 'erased' | 'undefined' | 'unknown';
  readonly package?: string;
  readonly isUnique?: true;
  readonly erasure?: Erasure;
  readonly cycle?: ImportCycle;
}
interface Erasure {
  readonly reason:
    | 'import-type'
    | 'interface'
    | 'type-alias'
    | 'union'
    | 'primitive'
    | 'array'
    | 'utility-type'
    | 'type-parameter'
    | 'untyped'
    | 'other';
  readonly written: string;
  readonly meant?: Token;
  readonly importAt?: Location;
}
interface ImportCycle {
  readonly meant: Token;
  readonly importAt: Location;
  readonly files: readonly string[];
  readonly throws: boolean;
}
export interface DoctorModuleOptions extends SourceOptions {
  readonly enabled?: boolean;
  readonly failOn?: FailOn;
  readonly endpoint?: boolean | EndpointOptions;
  readonly log?:
    | boolean
    | {
        readonly limit?: number;
      };
}
export interface PageRequest {
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly ip?: string;
}
export interface EndpointOptions {
  readonly path?: string;
  authorize?(request: PageRequest): boolean | Promise<boolean>;
}
export interface DoctorPluginOptions extends SourceOptions {
  readonly failOn?: FailOn;
  readonly limit?: number;
}
export declare function before(
  options?: DoctorPluginOptions,
  program?: TS.Program,
): TS.TransformerFactory<TS.SourceFile>;
export interface Codebase {
  readonly root: string;
  readonly hasUnreadFiles: boolean;
  readonly classes: readonly SourceClass[];
  classById(id: ClassId | undefined): SourceClass | undefined;
  subclassesOf(declaration: SourceClass): readonly SourceClass[];
  mentionsOf(declaration: SourceClass): readonly Location[];
  evaluate(expression: Expr): Value;
  resultOf(callback: Value): Value;
  variablesOf(file: string): ReadonlyMap<string, Expr>;
  typeOf(expression: Expr): DeclaredType;
  resolveType(type: TypeExpr | undefined): DeclaredType;
  calleeOf(call: Expr): SourceMethod | FunctionValue | undefined;
  tokenOf(value: Value): Token;
  resolveImport(specifier: string, from: string): string | undefined;
}
export type DeclaredType =
  | {
      readonly kind: 'class';
      readonly class: SourceClass;
      readonly args: readonly DeclaredType[];
    }
  | {
      readonly kind: 'library';
      readonly package: string;
      readonly name: string;
      readonly args: readonly DeclaredType[];
    }
  | {
      readonly kind: 'promise' | 'array';
      readonly of: DeclaredType;
    }
  | {
      readonly kind: 'union' | 'intersection';
      readonly members: readonly DeclaredType[];
    }
  | {
      readonly kind: 'keyword';
      readonly name: string;
    }
  | {
      readonly kind: 'interface' | 'enum';
      readonly name: string;
      readonly file: string;
    }
  | {
      readonly kind: 'function';
      readonly returns: DeclaredType;
    }
  | {
      readonly kind: 'object' | 'unknown';
    };
export interface Decorator {
  readonly package?: string;
  readonly name: string;
  readonly args: readonly Item[];
  readonly madeBy?: Value;
  readonly written: {
    readonly name: string;
    readonly at: Location;
  };
  readonly conditional?: boolean;
}
interface Decorated {
  readonly name: string;
  readonly at: Location;
  readonly nameAt: Location;
  readonly decorators: readonly Decorator[];
  readonly writtenDecorators: readonly string[];
  decorator(packageName: string, ...names: string[]): Decorator | undefined;
}
export interface SourceClass extends Decorated {
  readonly id: ClassId;
  readonly file: string;
  readonly isAbstract: boolean;
  readonly isExported: boolean;
  readonly isLocal: boolean;
  readonly hasComputedMembers: boolean;
  readonly parent?: Value;
  readonly lineage: readonly SourceClass[];
  readonly foreignBase?: Value;
  readonly implements: readonly DeclaredType[];
  readonly constructorParameters?: readonly SourceParameter[];
  readonly methods: readonly SourceMethod[];
  readonly properties: readonly SourceProperty[];
  findMethod(name: string): SourceMethod | undefined;
  findProperty(name: string): SourceProperty | SourceParameter | undefined;
}
export interface SourceMethod extends Decorated {
  readonly kind: 'method';
  readonly owner: SourceClass;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly endLine: number;
  readonly facts: FunctionFacts;
  readonly parameters: readonly SourceParameter[];
  readonly returnType: DeclaredType;
}
interface Typed extends Decorated {
  readonly owner: SourceClass;
  readonly writtenType?: TypeExpr;
  readonly type: DeclaredType;
  readonly emittedType: Token;
  readonly initializer?: Expr;
  readonly optional: boolean;
  readonly isReadonly: boolean;
}
export interface SourceProperty extends Typed {
  readonly kind: 'property';
  readonly isStatic: boolean;
  readonly isAccessor: boolean;
}
export interface SourceParameter extends Typed {
  readonly kind: 'parameter';
  readonly index: number;
  readonly rest: boolean;
  readonly isProperty: boolean;
}
export type Value = {
  readonly read?: ImportRead;
} & (
  | {
      readonly kind: 'primitive';
      readonly value: string | number | boolean | null | undefined;
    }
  | {
      readonly kind: 'symbol';
      readonly id: string;
      readonly description: string;
    }
  | {
      readonly kind: 'array';
      readonly items: Item[];
    }
  | {
      readonly kind: 'object';
      readonly properties: Map<string, Item>;
      open: boolean;
      madeBy?: string;
    }
  | {
      readonly kind: 'class';
      readonly class: SourceClass;
    }
  | FunctionValue
  | {
      readonly kind: 'library';
      readonly package: string;
      readonly path: readonly string[];
    }
  | CallValue
  | {
      readonly kind: 'member';
      readonly object: Value;
      readonly key: string;
    }
  | {
      readonly kind: 'namespace';
      readonly file: string;
    }
  | {
      readonly kind: 'either';
      readonly options: readonly Item[];
    }
  | {
      readonly kind: 'unknown';
      readonly inputs?: readonly Value[];
    }
);
interface Item {
  readonly value: Value;
  readonly at: Location;
  readonly conditional?: boolean;
  readonly choice?: string;
  readonly spread?: boolean;
}
interface FunctionValue {
  readonly kind: 'function';
  readonly facts: FunctionFacts;
  readonly at: Location;
  readonly name?: string;
  readonly closure?: unknown;
}
interface CallValue {
  readonly kind: 'call' | 'instance';
  readonly callee: Value;
  readonly args: readonly Item[];
  readonly at: Location;
}
interface ImportRead {
  readonly file: string;
  readonly name: string;
  readonly during: string;
}
export declare function stringOf(value: Value | undefined): string | undefined;
export declare function booleanOf(value: Value | undefined): boolean | undefined;
export declare function propertyOf(value: Value | undefined, key: string): Value;
export declare function libraryNameOf(
  value: Value | undefined,
  packageName?: string,
): string | undefined;
export type Expr = {
  readonly at: Location;
} & (
  | {
      readonly kind: 'literal';
      readonly value: string | number | boolean | null | undefined;
    }
  | {
      readonly kind: 'name';
      readonly name: string;
    }
  | {
      readonly kind: 'this' | 'super';
      readonly class?: ClassId;
      readonly isStatic?: boolean;
    }
  | {
      readonly kind: 'member';
      readonly object: Expr;
      readonly key: string | Expr;
      readonly isOptional?: true;
    }
  | {
      readonly kind: 'call' | 'new';
      readonly callee: Expr;
      readonly args: readonly Expr[];
    }
  | {
      readonly kind: 'array' | 'template';
      readonly items: readonly Expr[];
    }
  | {
      readonly kind: 'object';
      readonly entries: readonly ObjectEntry[];
    }
  | {
      readonly kind: 'spread' | 'not' | 'await';
      readonly operand: Expr;
    }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: Expr;
      readonly right: Expr;
    }
  | {
      readonly kind: 'conditional';
      readonly test: Expr;
      readonly yes: Expr;
      readonly no: Expr;
    }
  | {
      readonly kind: 'function';
      readonly function: FunctionFacts;
    }
  | {
      readonly kind: 'class';
      readonly id: ClassId;
    }
  | {
      readonly kind: 'import';
      readonly specifier: string;
    }
  | {
      readonly kind: 'typed';
      readonly type: TypeExpr;
      readonly value?: Expr;
    }
  | {
      readonly kind: 'opaque';
      readonly parts?: readonly Expr[];
    }
);
interface ObjectEntry {
  readonly key?: string | Expr;
  readonly value: Expr;
}
export type TypeExpr = {
  readonly text: string;
} & (
  | {
      readonly kind: 'reference';
      readonly path: readonly string[];
      readonly args: readonly TypeExpr[];
      readonly at: Location;
    }
  | {
      readonly kind: 'array';
      readonly element: TypeExpr;
    }
  | {
      readonly kind: 'union' | 'intersection';
      readonly members: readonly TypeExpr[];
    }
  | {
      readonly kind: 'keyword';
      readonly name: string;
    }
  | {
      readonly kind: 'function';
      readonly returns?: TypeExpr;
    }
  | {
      readonly kind: 'type-parameter' | 'local' | 'object' | 'other';
    }
);
type Pattern =
  | string
  | {
      readonly parts: readonly {
        key?: string;
        target: Pattern;
        fallback?: Expr;
      }[];
    };
type Statement =
  | {
      readonly kind: 'declare';
      readonly target: Pattern;
      readonly value?: Expr;
    }
  | {
      readonly kind: 'run';
      readonly value: Expr;
    }
  | {
      readonly kind: 'return';
      readonly value: Expr;
    }
  | {
      readonly kind: 'throw' | 'jump';
    }
  | {
      readonly kind: 'try';
      readonly body: readonly Statement[];
      readonly caught: readonly Statement[];
    }
  | {
      readonly kind: 'block';
      readonly body: readonly Statement[];
    }
  | {
      readonly kind: 'if';
      readonly test: Expr;
      readonly yes: readonly Statement[];
      readonly no: readonly Statement[];
    }
  | {
      readonly kind: 'for-of';
      readonly target: Pattern;
      readonly items: Expr;
      readonly body: readonly Statement[];
    }
  | {
      readonly kind: 'maybe';
      readonly body: readonly Statement[];
    };
interface ParameterFacts {
  readonly target: Pattern;
  readonly name: string;
  readonly at: Location;
  readonly nameAt: Location;
  readonly type?: TypeExpr;
  readonly fallback?: Expr;
  readonly optional: boolean;
  readonly rest: boolean;
  readonly property?: {
    readonly isReadonly: boolean;
  };
  readonly decorators: readonly DecoratorFacts[];
}
interface FunctionFacts {
  readonly parameters: readonly ParameterFacts[];
  readonly returnType?: TypeExpr;
  readonly isAsync: boolean;
  readonly body?: readonly Statement[];
  readonly returns?: readonly Expr[];
}
interface DecoratorFacts {
  readonly value: Expr;
  readonly at: Location;
}
interface Environment {
  readonly root: string;
  readonly name: string;
  readonly manifestFile?: string;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly nestPackages: Readonly<Record<string, NestPackage>>;
  readonly nestMajor?: number;
  readonly coreCopies: readonly {
    readonly directory: string;
    readonly version: string;
  }[];
  readonly entryFiles: readonly string[];
  readonly compiler: CompilerSettings;
}
interface NestPackage {
  readonly version: string;
  readonly major?: number;
  readonly installed: boolean;
}
interface CompilerSettings {
  readonly tsconfigFile?: string;
  readonly emitDecoratorMetadata?: boolean;
  readonly strictNullChecks: boolean;
  readonly keepsUnusedImports: boolean;
  readonly moduleSystem: 'commonjs' | 'esm';
  readonly builder: 'tsc' | 'swc' | 'webpack' | 'rspack';
}
type Orm = 'prisma' | 'typeorm' | 'mikro-orm' | 'drizzle';
interface SourceSchema {
  readonly entities: readonly SourceEntity[];
}
interface SourceEntity {
  readonly orm: Orm;
  readonly name: string;
  readonly tableName: string;
  readonly at: Location;
  readonly class?: ClassId;
  readonly kind: 'table' | 'child' | 'view';
  readonly columns: readonly SourceColumn[];
  readonly relations: readonly SourceRelation[];
  readonly indexes: readonly SchemaIndex[];
  readonly hasPrimaryKey: boolean;
  readonly complete: boolean;
}
type SchemaIndex = NonNullable<SchemaEntity['indexes']>[number];
interface SourceColumn extends SchemaColumn {
  readonly at: Location;
  readonly isTimestamp: boolean;
}
interface SourceRelation extends Omit<SchemaRelation, 'fromEntity'> {
  readonly at: Location;
  readonly hasForeignKey: boolean;
  readonly columns: readonly string[];
  readonly mayHaveDeleteRule: boolean;
}
export type DoctorTarget = INestApplicationContext | Type | DynamicModule | string;
export interface ExpectDoctorScoreOptions extends Omit<SourceOptions, 'minScore'> {
  readonly maxErrors?: number;
}
export declare function expectDoctorScore(
  target: DoctorTarget,
  minScore: number,
  { maxErrors, ...source }?: ExpectDoctorScoreOptions,
): Promise<Report>;
export type {
  RuleContext as CodeRuleContext,
  DoctorConfig as NestjsDoctorConfig,
  Finding as Diagnostic,
  Report as DiagnoseResult,
  RuleError as RuleErrorInfo,
  Summary as DiagnoseSummary,
};
