import { leavesClassToNest } from '../../lib/libraries/aspects/decorators';
import { COMMON } from '../../lib/libraries/nest/decorators';
import { defineRule, groupBy, locationKey, ts } from '../../lib/rule-api';
import type {
  AnyRule,
  Binding,
  ClassId,
  EnhancerKind,
  JudgeContext,
  MissingMethodOutcome,
  SourceClass,
} from '../../lib/rule-api';
import { isAssignment } from './members';
import { capitalize } from './words';

interface Contract {
  readonly id: string;
  readonly kind: EnhancerKind;
  readonly method: string;
  readonly parameters: string;
  /** Nest's interfaces that ask for the method. */
  readonly interfaces: readonly string[];
  /** What follows when Nest skips it. */
  readonly whenSkipped: string;
}

/** The state lists the classes that assign the method to `this`. */
type Context = JudgeContext<ClassId[]>;

/** The rule that an enhancer of one kind has the method that Nest calls. */
export function missingMethodRule(contract: Contract): AnyRule {
  const { id, kind, method, parameters } = contract;
  return defineRule<ClassId[]>({
    meta: {
      id,
      category: 'correctness',
      severity: 'error',
      impact: 'defect',
      description: `${capitalize(withArticle(kind))} has no ${method}() method.`,
      help: `Add ${method}(${parameters}) to the class.`,
    },
    createState: () => [],
    compilerVisitors: {
      BinaryExpression(node, context) {
        const isAssigned =
          ts.isPropertyAccessExpression(node.left) &&
          node.left.name.text === method &&
          isAssignment(node);
        const owner = isAssigned && context.ownerOf(node);
        if (owner) context.state.push(owner.class);
      },
    },
    judge(context) {
      reportDeclared(contract, context, reportBound(contract, context));
    },
  });
}

/** Reports the bindings that lack the method. Returns every class that is bound as that kind. */
function reportBound(contract: Contract, context: Context): Set<ClassId | undefined> {
  const { kind, method, parameters } = contract;
  const { apps, environment, report } = context;
  const core = environment.nestPackages['@nestjs/core'];
  const bindings = apps.flatMap((app) => app.bindingsOf(kind));
  const faulty = bindings.filter((binding) => lacksMethod(context, binding, method));
  const consequences: Record<MissingMethodOutcome, string> = {
    fatal: 'the app fails to start',
    refused: 'Nest refuses it wherever it is used',
    skipped: contract.whenSkipped,
    'by-version': `the latest Nest refuses to start, and on earlier versions ${contract.whenSkipped}`,
  };

  for (const group of groupBy(
    faulty,
    ({ enhancer }) => enhancer.class ?? (enhancer.at && locationKey(enhancer.at)),
  ).values()) {
    const outcomes = group.map((binding) => binding.app.outcomeOfMissingMethod(binding, core));
    const worst = Math.max(outcomes.indexOf('fatal'), 0);
    const { app, enhancer, handler } = group[worst]!;
    const bound = app.classOf(enhancer);
    const name = bound?.name ?? 'An object';
    const role = handler ? `${withArticle(kind)} of ${handler.name}()` : `a global ${kind}`;
    report(bound?.at ? bound : enhancer, {
      subject: name,
      message: `${name} is bound as ${role} but has no ${method}() method, so ${consequences[outcomes[worst]!]}.`,
      help: `Add ${method}(${parameters}) to ${bound?.name ?? 'it'}, or remove the binding.`,
      related: bound?.at && [{ at: enhancer.at, note: 'bound here' }],
      fatal: outcomes[worst] === 'fatal',
    });
  }
  return new Set(bindings.map(({ enhancer }) => enhancer.class));
}

function reportDeclared(
  contract: Contract,
  context: Context,
  bound: ReadonlySet<ClassId | undefined>,
): void {
  const { kind, method, parameters } = contract;
  const { codebase, report } = context;
  for (const declaration of codebase.classes) {
    if (declaration.isAbstract || bound.has(declaration.id)) continue;
    const claim = claimOf(contract, context, declaration);
    if (!claim || codebase.subclassesOf(declaration).length > 0) continue;
    report(declaration, {
      message: `${declaration.name} ${claim} but has no ${method}() method, so Nest cannot use it as ${withArticle(kind)}.`,
      help: `Add ${method}(${parameters}) to ${declaration.name}.`,
    });
  }
}

/** What says that a class without the method is meant as that kind. A name counts only when it has no other use. */
function claimOf(
  { kind, method, interfaces }: Contract,
  context: Context,
  declaration: SourceClass,
): string | undefined {
  const { lineage, name, id } = declaration;
  const catches = kind === 'filter' && lineage.some((owner) => owner.decorator(COMMON, 'Catch'));
  const promised = interfaces.find((one) => declaration.implementsNest(one));
  const isNamed = kind !== 'filter' && name.endsWith(capitalize(kind)) && declaration.isInjectable;
  if (!(catches || promised || isNamed) || mayHave(context, declaration, method)) return undefined;
  if (catches) return 'has @Catch()';
  if (promised) return `implements ${promised}`;
  const usage = context.codebase.usageIn(context.apps);
  const hasOtherUse =
    declaration.worksUninjected || usage.isInjected(id) || usage.isHandedOn(declaration);
  return hasOtherUse ? undefined : `is named as ${withArticle(kind)}`;
}

function lacksMethod(context: Context, { app, enhancer }: Binding, method: string): boolean {
  const declaration = context.codebase.classById(enhancer.class);
  // Nest falls back on a static method of a class that is bound by itself.
  const statics = declaration?.lineage.flatMap(({ methods }) =>
    methods.filter(({ isStatic }) => isStatic),
  );
  if (enhancer.form === 'class' && statics?.some(({ name }) => name === method)) return false;
  if (enhancer.hasMethod !== undefined) return !enhancer.hasMethod;
  if (declaration) return !mayHave(context, declaration, method);
  const bound = app.classOf(enhancer);
  return bound !== undefined && bound.complete && !bound.methods.includes(method);
}

function mayHave({ states }: Context, declaration: SourceClass, method: string): boolean {
  if (declaration.foreignBase || declaration.findProperty(method)) return true;
  if (declaration.findMethod(method)?.isAbstract === false) return true;
  return declaration.lineage.some(
    ({ id, hasComputedMembers, decorators }) =>
      hasComputedMembers ||
      !decorators.every(leavesClassToNest) ||
      states.some((assigners) => assigners.includes(id)),
  );
}

function withArticle(kind: EnhancerKind): string {
  return `${kind === 'interceptor' ? 'an' : 'a'} ${kind}`;
}
