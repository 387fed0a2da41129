import { isInjectDecorator } from '../../libraries/aspects/decorators';
import { entryPointOf, injectableDecoratorOf } from '../../libraries/aspects/entry-points';
import { COMMON } from '../../libraries/nest/decorators';
import { memoizeRecursive } from '../../model/collections';
import { keep, reuses, type Kept } from '../../model/kept';
import type { Location } from '../../model/location';
import type { ClassId, Token } from '../../model/token';
import type { ClassFacts, DecoratedFacts, MethodFacts, PropertyFacts } from '../facts/file-facts';
import type { Expr, FunctionFacts, ParameterFacts, TypeExpr } from '../facts/syntax';
import type {
  Decorated,
  Decorator,
  DeclaredType,
  SourceClass,
  SourceMethod,
  SourceParameter,
  SourceProperty,
} from './declarations';
import { unfoldDecorators, writtenNameOf } from './decorators';
import { emittedTypeOf } from './emitted-type';
import type { LinkedCodebase } from './link';
import {
  holdsRepository,
  isOrmWrapper,
  isRepository,
  ormUseOf,
  type OrmUse,
} from './queries/data-access';
import { dtoPropertiesOf, hasValidator, isUnreadableBase, type DtoProperty } from './queries/dtos';
import { isEntity } from './queries/entities';
import { returnedTypesOf } from './queries/returned';
import * as roles from './queries/roles';
import { UNKNOWN, type Value } from './value';

/** What lies further up counts as a base class that cannot be seen. */
const MAX_LINEAGE = 50;
const NO_DECORATORS: readonly Decorator[] = [];

// Each of these wraps facts and links them on first use: most are never asked for.

class LinkedTarget implements Decorated {
  readonly name: string;
  readonly at: Location;
  readonly nameAt: Location;
  private applied?: Kept<readonly Decorator[]>;

  constructor(
    protected readonly codebase: LinkedCodebase,
    protected readonly written: DecoratedFacts,
  ) {
    this.name = written.name;
    this.at = written.at;
    this.nameAt = written.nameAt;
  }

  get decorators(): readonly Decorator[] {
    if (this.written.decorators.length === 0) return NO_DECORATORS;
    if (!reuses(this.applied)) this.applied = keep(LinkedTarget.unfold, this);
    return this.applied.value;
  }

  private static unfold(target: LinkedTarget): readonly Decorator[] {
    const { evaluator } = target.codebase;
    const property = target instanceof LinkedProperty ? target.name : undefined;
    return evaluator.apart(() => unfoldDecorators(evaluator, target.written.decorators, property));
  }

  get writtenDecorators(): readonly string[] {
    return this.written.decorators.map(({ value }) => writtenNameOf(value));
  }

  decorator(packageName: string, ...names: string[]): Decorator | undefined {
    // Rules ask this of every member, and `findLast` takes several times as long.
    const { decorators } = this;
    for (let index = decorators.length - 1; index >= 0; index--) {
      const one = decorators[index]!;
      if (one.package === packageName && names.includes(one.name)) return one;
    }
    return undefined;
  }
}

export class LinkedClass extends LinkedTarget implements SourceClass {
  readonly id: ClassId;
  readonly file: string;
  readonly isAbstract: boolean;
  readonly constructorParameters?: readonly SourceParameter[];
  readonly methods: readonly SourceMethod[];
  readonly properties: readonly SourceProperty[];
  private linkedLineage?: Kept<readonly SourceClass[]>;

  constructor(
    codebase: LinkedCodebase,
    readonly facts: ClassFacts,
  ) {
    super(codebase, facts);
    this.id = facts.id;
    this.file = facts.at.file;
    this.isAbstract = facts.isAbstract;
    this.constructorParameters = facts.constructorParameters?.map(
      (parameter, index) => new LinkedParameter(codebase, this, parameter, index),
    );
    this.methods = facts.methods.map((method) => new LinkedMethod(codebase, this, method));
    this.properties = facts.properties.map(
      (property) => new LinkedProperty(codebase, this, property),
    );
  }

  get isLocal(): boolean {
    return this.facts.isLocal;
  }

  get hasComputedMembers(): boolean {
    return this.facts.hasComputedMembers;
  }

  get isExported(): boolean {
    return (
      this.codebase.names.factsOf(this.file)?.exports.some(({ local }) => local === this.name) ??
      false
    );
  }

  get parent(): Value | undefined {
    return this.facts.parent && LinkedClass.parentOf(this);
  }

  private static readonly parentOf = memoizeRecursive(
    ({ codebase: { evaluator }, facts }: LinkedClass): Value =>
      evaluator.apart(() => evaluator.evaluateAtLoad(facts.parent!)),
    ({ codebase }): Value => {
      codebase.restOnOrder();
      return { kind: 'unknown' };
    },
  );

  get lineage(): readonly SourceClass[] {
    if (!reuses(this.linkedLineage)) this.linkedLineage = keep(lineageOf, this);
    return this.linkedLineage.value;
  }

  get foreignBase(): Value | undefined {
    const { parent } = this.lineage.at(-1)!;
    return parent?.kind === 'class' ? UNKNOWN : parent;
  }

  get implements(): readonly DeclaredType[] {
    return this.facts.implements.map((type) => this.codebase.resolveType(type));
  }

  findMethod(name: string): SourceMethod | undefined {
    for (const { methods } of this.lineage) {
      const method = methods.find((candidate) => candidate.name === name && !candidate.isStatic);
      if (method) return method;
    }
    return undefined;
  }

  findProperty(name: string): SourceProperty | SourceParameter | undefined {
    for (const { properties, constructorParameters } of this.lineage) {
      const property =
        constructorParameters?.find(
          (candidate) => candidate.name === name && candidate.isProperty,
        ) ?? properties.find((candidate) => candidate.name === name && !candidate.isStatic);
      if (property) return property;
    }
    return undefined;
  }

  get writtenParent(): string | undefined {
    const { parent } = this.facts;
    return parent?.kind === 'name' ? parent.name : undefined;
  }

  get superArgument(): Expr | undefined {
    return this.facts.superArgument;
  }

  get isScanned(): boolean {
    return this.lineage.every(({ file }) => this.codebase.isScanned(file));
  }

  get isModule(): boolean {
    return this.decorator(COMMON, 'Module') !== undefined;
  }

  get isInjectable(): boolean {
    return this.decorator(COMMON, 'Injectable') !== undefined;
  }

  get isController(): boolean {
    return roles.isController(this);
  }

  get isBuiltByNest(): boolean {
    return injectableDecoratorOf(this) !== undefined;
  }

  get isEnhancer(): boolean {
    return roles.isEnhancer(this);
  }

  get isGuard(): boolean {
    return roles.isGuard(this);
  }

  get isEntity(): boolean {
    return isEntity(this);
  }

  get isRepository(): boolean {
    return isRepository(this);
  }

  get isOrmWrapper(): boolean {
    return isOrmWrapper(this);
  }

  get worksUninjected(): boolean {
    return roles.worksUninjected(this);
  }

  get injections(): readonly (SourceParameter | SourceProperty)[] {
    return roles.injectionsOf(this);
  }

  get dtoProperties(): readonly DtoProperty[] {
    return dtoPropertiesOf(this);
  }

  get isValidated(): boolean {
    return this.dtoProperties.some(hasValidator);
  }

  get hasUnreadableBase(): boolean {
    return isUnreadableBase(this.foreignBase);
  }

  implementsNest(name: string): boolean {
    return roles.implementsNest(this, name);
  }
}

function lineageOf(declaration: SourceClass): SourceClass[] {
  const lineage = new Set([declaration]);
  for (const { parent } of lineage)
    if (parent?.kind === 'class' && lineage.size < MAX_LINEAGE) lineage.add(parent.class);
  return [...lineage];
}

class LinkedMethod extends LinkedTarget implements SourceMethod {
  readonly kind = 'method';
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  private readonly end: Location;
  readonly facts: FunctionFacts;
  private linkedParameters?: readonly SourceParameter[];
  private returned?: Kept<readonly DeclaredType[]>;

  constructor(
    codebase: LinkedCodebase,
    readonly owner: SourceClass,
    facts: MethodFacts,
  ) {
    super(codebase, facts);
    this.isStatic = facts.isStatic;
    this.isAbstract = facts.isAbstract;
    this.end = facts.end;
    this.facts = facts.function;
  }

  get endLine(): number {
    return this.end.line;
  }

  get parameters(): readonly SourceParameter[] {
    return (this.linkedParameters ??= this.facts.parameters.map(
      (parameter, index) => new LinkedParameter(this.codebase, this.owner, parameter, index),
    ));
  }

  get returnType(): DeclaredType {
    return this.codebase.inference.resultOf(this.facts);
  }

  get returnedTypes(): readonly DeclaredType[] {
    if (!reuses(this.returned))
      this.returned = keep((method) => returnedTypesOf(method, this.codebase), this);
    return this.returned.value;
  }

  get routeDecorator(): Decorator | undefined {
    return entryPointOf(this, 'http');
  }

  get isOverridden(): boolean {
    return this.codebase
      .subclassesOf(this.owner)
      .some(({ methods }) => methods.some(({ name }) => name === this.name));
  }
}

class LinkedSlot extends LinkedTarget {
  readonly writtenType?: TypeExpr;
  readonly optional: boolean;
  private emitted?: Kept<Token>;

  constructor(
    codebase: LinkedCodebase,
    readonly owner: SourceClass,
    facts: PropertyFacts | ParameterFacts,
    readonly initializer: Expr | undefined,
    readonly isReadonly: boolean,
  ) {
    super(codebase, facts);
    this.writtenType = facts.type;
    this.optional = facts.optional;
  }

  get type(): DeclaredType {
    const { writtenType, initializer, codebase } = this;
    return writtenType || !initializer
      ? codebase.resolveType(writtenType)
      : codebase.typeOf(initializer);
  }

  get emittedType(): Token {
    if (!reuses(this.emitted)) this.emitted = keep(LinkedSlot.emit, this);
    return this.emitted.value;
  }

  private static emit({ codebase, writtenType }: LinkedSlot): Token {
    return emittedTypeOf(codebase, writtenType);
  }

  get injectDecorator(): Decorator | undefined {
    return this.decorators.find(isInjectDecorator);
  }

  get ormUse(): OrmUse | undefined {
    return ormUseOf(this);
  }

  get holdsRepository(): boolean {
    return holdsRepository(this);
  }
}

class LinkedProperty extends LinkedSlot implements SourceProperty {
  readonly kind = 'property';
  readonly isStatic: boolean;
  readonly isAccessor: boolean;

  constructor(codebase: LinkedCodebase, owner: SourceClass, facts: PropertyFacts) {
    super(codebase, owner, facts, facts.initializer, facts.isReadonly);
    this.isStatic = facts.isStatic;
    this.isAccessor = facts.isAccessor;
  }

  get deferredDecorators(): readonly Decorator[] {
    const { written, codebase, name } = this;
    return written.decorators.flatMap((one) => codebase.deferredDecoratorsOf(one, name));
  }
}

class LinkedParameter extends LinkedSlot implements SourceParameter {
  readonly kind = 'parameter';
  readonly rest: boolean;
  readonly isProperty: boolean;

  constructor(
    codebase: LinkedCodebase,
    owner: SourceClass,
    facts: ParameterFacts,
    readonly index: number,
  ) {
    super(codebase, owner, facts, facts.fallback, facts.property?.isReadonly ?? false);
    this.rest = facts.rest;
    this.isProperty = facts.property !== undefined;
  }
}
