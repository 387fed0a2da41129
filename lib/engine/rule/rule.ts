import type * as TsMorph from 'ts-morph';
import type { GenericSchema } from 'valibot';
import type {
  Category,
  Cause,
  Fix,
  Impact,
  RuleScope,
  Severity,
  Surface,
} from '../../model/finding';
import type { Location } from '../../model/location';
import type { Element } from '../../model/modules';
import type { App } from '../../model/queries';
import type { ClassId } from '../../model/token';
import type { Calls } from '../../static/calls/calls';
import type { Codebase } from '../../static/codebase/declarations';
import type { TS } from '../../static/compiler';
import type { Expr, TypeExpr } from '../../static/facts/syntax';
import type { Environment } from '../../static/project/types';
import type { TestingModule } from '../../static/specs/testing-modules';
import type { SourceSchema } from '../../libraries/source-schema';
import type { ProjectRuleContext, RuleContext } from './check-contexts';

export interface RuleMeta {
  readonly id: string;
  readonly category: Category;
  readonly severity: Severity;
  /** Default: `defect` for an error of correctness, `convention` for info, otherwise `risk`. */
  readonly impact?: Impact;
  /** Its findings end the process, let a stranger in or give data away, so they lead their severity. */
  readonly grave?: boolean;
  readonly description: string;
  /** The remedy, for findings that give none of their own. */
  readonly help: string;
  /**
   * Labels its findings, and decides which context `check` gets. Default `file`, or `project` for a
   * rule with `checkApp` and no `check`.
   */
  readonly scope?: RuleScope;
  readonly tags?: readonly string[];
  readonly surfaces?: readonly Surface[];
}

export interface Problem {
  /** The fact and its consequence, in the user's names. */
  readonly message: string;
  readonly help?: string;
  /** What it shares with other findings, so that they are shown and counted once. */
  readonly cause?: Cause;
  /** Other places involved. Those without a location are left out. */
  readonly related?: readonly { readonly at?: Location; readonly note: string }[];
  /** Nest would really fail to start. */
  readonly fatal?: boolean;
  /** For a case that is more or less certain than the rule. The config's severity beats it. */
  readonly severity?: Severity;
  /** Default: the rule's, or what its own `severity` suggests. A fatal one is a defect. */
  readonly impact?: Impact;
  /** Default: the rule's. */
  readonly grave?: boolean;
  readonly fix?: Fix;
  /** Default: the name of the element reported on. */
  readonly subject?: string;
  readonly entity?: string;
  readonly schemaColumn?: string;
}

type AnyNode = TS.Node | TsMorph.Node;

/** What a visitor gets. It sees one file, so its results can be cached by that file's content. */
export interface VisitorContext<State = undefined, Options = undefined> {
  readonly filePath: string;
  readonly state: State;
  readonly options: Options;
  /** A class, method or property is reported from its first decorator to the end of its name. */
  report(target: AnyNode | Location, problem: Problem | string): void;
  locate(node: AnyNode): Location;
  /** The expression as data, with constant locals spelled out and typed ones keeping their type. */
  describe(expression: AnyNode): Expr;
  describeType(type: AnyNode): TypeExpr;
  /** The class the node is in (or is), and the member: a name, or `constructor`. */
  ownerOf(node: AnyNode): { readonly class: ClassId; readonly member?: string } | undefined;
  /** The parameter, variable or function that a name refers to, unless it is top-level or global. */
  localDeclarationOf(name: AnyNode): TS.Declaration | undefined;
}

/** Returning `'skip'` leaves the node's children out, for this rule alone. */
export type Visitor<Node, State, Options> = (
  node: Node,
  context: VisitorContext<State, Options>,
) => void | 'skip';

type KindName = keyof typeof TS.SyntaxKind;
type Wrapped<Name extends KindName> = TsMorph.KindToNodeMappings[(typeof TS.SyntaxKind)[Name]];

/** Keyed by the name of a syntax kind, or its number. They get ts-morph nodes. */
export type Visitors<State, Options> = {
  readonly [Name in KindName]?: Visitor<Wrapped<Name>, State, Options>;
} & {
  readonly [Kind in keyof TsMorph.ImplementedKindToNodeMappings]?: Visitor<
    TsMorph.ImplementedKindToNodeMappings[Kind],
    State,
    Options
  >;
};

/** The same on the compiler's own nodes, which costs half as much. */
export type CompilerVisitors<State, Options> = {
  readonly [Name in KindName]?: Visitor<Wrapped<Name>['compilerNode'], State, Options>;
};

/** What the steps after the walk share. Without sources, `codebase` and `states` are empty. */
export interface SharedContext<State = undefined, Options = undefined> {
  readonly codebase: Codebase;
  /** @internal Resolved through the wiring of `app`, or of all `apps`. */
  readonly calls: Calls;
  readonly environment: Environment;
  /** The database entities, read on first use. */
  readonly schema: SourceSchema;
  /** The state of each file whose visitors used it, in path order. */
  readonly states: readonly State[];
  readonly options: Options;
  readonly files: readonly string[];
  /** The files that are new or edited since the last run. All of them on a first run. */
  readonly changedFiles: readonly string[];
  /** The text of any file in the project, for the few rules that point into a manifest. */
  readText(file: string): string | undefined;
  report(target: Element | Location, problem: Problem | string): void;
}

export interface JudgeContext<State = undefined, Options = undefined> extends SharedContext<
  State,
  Options
> {
  /** Every app of the project, and a `library` for the modules that none of them reaches. */
  readonly apps: readonly App[];
  /** @internal What the specs build. Empty without the option `tests`. */
  testingModules(): readonly TestingModule[];
  /** Whether another project of the monorepo imports the class. */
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
  /** Validates the config's `options` (given `{}` when there are none) and fills in defaults. */
  readonly options?: GenericSchema<unknown, Options>;
  /** Makes the rule's state, fresh for each file. It must survive JSON. */
  createState?(): State;
  readonly visitors?: Visitors<State, Options>;
  readonly compilerVisitors?: CompilerVisitors<State, Options>;
  /** @internal Its words name lines that `related` does not, so a rescan cannot keep its findings. */
  readonly quotesLines?: true;
  /** Runs once, after every file was walked. */
  judge?(context: JudgeContext<State, Options>): Outcome;
  /** Runs for each app, on the model of whichever witnesses were heard. */
  checkApp?(context: AppContext<State, Options>): Outcome;
  /** Gets ts-morph objects for a file or, with the scope `project`, the whole project. */
  check?(context: Context): Outcome;
}

export type ProjectRule<State = unknown, Options = unknown> = Rule<
  State,
  Options,
  ProjectRuleContext
>;

/** A rule with its types forgotten, so that rules of different states sit in one list. */
export type AnyRule = Rule<unknown, unknown, RuleContext | ProjectRuleContext>;

export function defineRule<State = undefined, Options = undefined>(
  rule: ProjectRule<State, Options> & { readonly meta: { readonly scope: 'project' } },
): AnyRule;
export function defineRule<State = undefined, Options = undefined>(
  rule: Rule<State, Options>,
): AnyRule;
export function defineRule(rule: object): AnyRule {
  return rule as AnyRule;
}
