import { append, memoize, memoizePair, memoizeWeakly, once } from '../../model/collections';
import type { EntryPoint } from '../../model/entry-points';
import type { Enhancer, HandlerNode } from '../../model/handlers';
import { nextRevision, restOn } from '../../model/kept';
import type { Location } from '../../model/location';
import type { App } from '../../model/queries';
import { absolutePath } from '../../model/paths';
import type { ClassId, Token } from '../../model/token';
import type { FileFacts } from '../facts/file-facts';
import type { Expr, TypeExpr } from '../facts/syntax';
import type { CompilerSettings, ImportResolver } from '../project/types';
import type { Codebase, DeclaredType, SourceClass, SourceMethod } from './declarations';
import { resolveType } from './declared-type';
import { indexDeferredDecorators, type DeferredDecoratorsOf } from './deferred-decorators';
import { Evaluator } from './evaluate/evaluator';
import { Inference } from './inference';
import { indexMentions } from './mentions';
import { indexMutations, type MutationsOf } from './mutations';
import { Names } from './names';
import { entryPointsOf } from './queries/entry-points';
import { guardOf, type Guard } from './queries/guards';
import { inputsOf, mayDo, mayValidate, type ReadText } from './queries/inputs';
import { ancestryOf, type Ancestor } from './queries/interfaces';
import { isInScript } from './queries/layout';
import { loadOrderOf, type LoadedFile } from './queries/loaded-files';
import { modulesByExport, modulesByFolder } from './queries/modules';
import { usageIn } from './queries/usage';
import { nameSites, type SiteOf } from './sites';
import { LinkedClass } from './source-class';
import { tokenOf } from './tokens';
import { UNKNOWN, type FunctionValue, type Value } from './value';

/** Other tokens' ids name files too, after a prefix such as `symbol:` or inside a call. */
const CLASS_ID = /^(?!\w+:)(.*\.[cm]?tsx?)#[^#]*[^#)]$/;

interface LinkInput {
  /** What class ids are relative to. */
  readonly root: string;
  /** The scanned files. */
  readonly files: readonly string[];
  /** Also asked for files that are only imported. Undefined for one that cannot be read. */
  readonly factsOf: (file: string) => FileFacts | undefined;
  readonly resolve: ImportResolver;
  readonly compiler: CompilerSettings;
}

export function link(input: LinkInput): LinkedCodebase {
  return new LinkedCodebase(input);
}

export class LinkedCodebase implements Codebase {
  readonly root: string;
  readonly files: readonly string[];
  readonly compiler: CompilerSettings;
  readonly names: Names;
  readonly mutationsOf: MutationsOf;
  readonly siteOf: SiteOf;
  readonly evaluator: Evaluator;
  readonly deferredDecoratorsOf: DeferredDecoratorsOf;
  readonly inference: Inference = new Inference(this);
  readonly usageIn: Codebase['usageIn'] = memoizeWeakly((apps) => usageIn(this, apps));
  readonly inputsOf: Codebase['inputsOf'] = memoizeWeakly((app) => inputsOf(this, app));
  readonly entryPointsOf: Codebase['entryPointsOf'] = memoizeWeakly((app) =>
    entryPointsOf(this, app),
  );
  readonly isInScript = isInScript;
  /** One evaluation has changed what another made, so every value may depend on their order. */
  hasSharedChange = false;

  private readonly loadOrders = memoizePair((app: App, entryFiles: readonly string[]) =>
    loadOrderOf(this, app, entryFiles),
  );
  private edits = 0;
  private readonly references = memoizeWeakly((type: TypeExpr) => resolveType(this, type));
  private readonly results = memoizeWeakly((callback: FunctionValue) =>
    this.evaluator.apart(() => this.evaluator.invoke(callback)),
  );
  private readonly filesByClass = new Map<ClassId, string>();
  private readonly classesOf = memoize((file: string): readonly SourceClass[] =>
    (this.names.factsOf(file)?.classes ?? []).map((facts) => {
      this.filesByClass.set(facts.id, file);
      return new LinkedClass(this, facts);
    }),
  );
  private readonly classesById = memoize(
    (file: string) => new Map(this.classesOf(file).map((one) => [one.id, one])),
  );
  private readonly isAnyUnread = once(() => this.files.some((file) => !this.names.factsOf(file)));
  private readonly scannedClasses = once(() => this.files.flatMap(this.classesOf));
  private readonly subclasses = once(() => {
    const subclasses = new Map<SourceClass, SourceClass[]>();
    for (const declaration of this.classes) {
      for (const ancestor of declaration.lineage.slice(1))
        append(subclasses, ancestor, declaration);
    }
    return subclasses;
  });
  private readonly mentions = once(() => indexMentions(this.names, this.files));
  private readonly scanned = once(() => new Set(this.files));
  private readonly modulesByFolder = once(() => modulesByFolder(this));
  private readonly modulesByExport = once(() => modulesByExport(this));
  private readonly guardsIn = memoizeWeakly((app: App) =>
    memoize((binding: Enhancer) => guardOf(this, app, binding)),
  );

  constructor({ root, files, factsOf, resolve, compiler }: LinkInput) {
    this.root = root;
    this.files = files;
    this.compiler = compiler;
    this.names = new Names((file) => {
      const facts = factsOf(file);
      restOn(() => factsOf(file) === facts);
      return facts;
    }, resolve);
    this.mutationsOf = indexMutations(this.names, files);
    this.siteOf = nameSites(this.names, root);
    this.evaluator = new Evaluator(this.names, this);
    this.deferredDecoratorsOf = indexDeferredDecorators(this);
  }

  /** To be called once `factsOf` gives other facts for a file. */
  noteEdit(): void {
    this.edits++;
    nextRevision();
  }

  /** The answer being kept depends on what was asked first, so any edit may change it. */
  restOnOrder(): void {
    const { edits } = this;
    restOn(() => this.edits === edits);
  }

  get hasUnreadFiles(): boolean {
    return this.isAnyUnread();
  }

  get classes(): readonly SourceClass[] {
    return this.scannedClasses();
  }

  classById(id: ClassId | undefined): SourceClass | undefined {
    if (id === undefined) return undefined;
    const known = this.filesByClass.get(id);
    if (known) return this.classesById(known).get(id);
    const file = CLASS_ID.exec(id)?.[1];
    return file ? this.classesById(absolutePath(this.root, file)).get(id) : undefined;
  }

  subclassesOf(declaration: SourceClass): readonly SourceClass[] {
    return this.subclasses().get(declaration) ?? [];
  }

  mentionsOf({ id }: SourceClass): readonly Location[] {
    return this.mentions().get(id) ?? [];
  }

  evaluate(expression: Expr): Value {
    return this.evaluator.evaluate(expression);
  }

  resultOf(callback: Value): Value {
    return callback.kind === 'function' ? this.results(callback) : UNKNOWN;
  }

  variablesOf(file: string): ReadonlyMap<string, Expr> {
    const variables = new Map<string, Expr>();
    for (const declaration of this.names.factsOf(file)?.declarations ?? []) {
      if (declaration.kind === 'variable') variables.set(declaration.name, declaration.value);
    }
    return variables;
  }

  typeOf(expression: Expr): DeclaredType {
    return this.inference.typeOf(expression);
  }

  resolveType(type: TypeExpr | undefined): DeclaredType {
    return type?.kind === 'reference' ? this.references(type) : resolveType(this, type);
  }

  calleeOf(call: Expr): SourceMethod | FunctionValue | undefined {
    return this.inference.calleeOf(call);
  }

  tokenOf(value: Value): Token {
    return tokenOf(value, this.siteOf);
  }

  resolveImport(specifier: string, from: string): string | undefined {
    const target = this.names.resolve(specifier, from);
    return target.kind === 'file' ? target.file : undefined;
  }

  readonly importedPackages = once(() => {
    const imports = this.files.flatMap((file) => this.names.factsOf(file)?.imports ?? []);
    const names = [...new Set(imports.map(({ specifier }) => specifier))].map(
      (specifier) => /^(?:@[^/]+\/)?\w[^/]*/.exec(specifier)?.[0] ?? [],
    );
    return [...new Set(names.flat())];
  });

  isScanned(file: string): boolean {
    return this.scanned().has(file);
  }

  ancestryOf(type: DeclaredType): readonly Ancestor[] {
    return ancestryOf(this, type);
  }

  moduleIn(folder: string): SourceClass | undefined {
    return this.modulesByFolder().get(folder);
  }

  modulesThatExport({ id }: Token): readonly SourceClass[] {
    return this.modulesByExport().get(id) ?? [];
  }

  methodOf(handler: HandlerNode | EntryPoint): SourceMethod | undefined {
    return this.classById(handler.class)?.findMethod(handler.method);
  }

  loadOrderOf(app: App, entryFiles: readonly string[]): readonly LoadedFile[] {
    return this.loadOrders(app, entryFiles);
  }

  guardsOf(app: App, handler: HandlerNode): readonly Guard[] {
    return app.enhancersOf(handler, 'guard').map(this.guardsIn(app));
  }

  mayDo(enhancer: Enhancer, words: RegExp, readText: ReadText): boolean {
    return mayDo(this, enhancer, words, readText);
  }

  mayValidate(pipe: Enhancer, readText: ReadText): boolean {
    return mayValidate(this, pipe, readText);
  }
}
