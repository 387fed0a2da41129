import {
  enhancerJobOf,
  jobOfCall,
  type CallJob,
  type EnhancerJob,
} from '../../libraries/aspects/enhancers';
import { memoize } from '../../model/collections';
import type { HandlerNode } from '../../model/handlers';
import { isWithin, type Location } from '../../model/location';
import type { App } from '../../model/queries';
import { libraryId, type ClassId, type Token } from '../../model/token';
import type { Decorator, SourceClass } from '../codebase/declarations';
import { isExemption } from '../codebase/queries/guards';
import { libraryExportOf, type FunctionValue } from '../codebase/value';
import type { Expr } from '../facts/syntax';
import type { Callable, Calls, CallSite, CallStep, Instance, Project } from './calls';
import { initialValueOf, writtenNameOf } from './expressions';
import { metadataReadOf, type MetadataRead } from './metadata-reads';
import type { RequestUse } from './request-uses';

/** What a function does with the request, itself and in all that it hands the request to. */
export interface Conduct {
  /** The calls that it leads to, services too, a few levels deep. */
  readonly steps: readonly CallStep[];
  readonly uses: readonly RequestUse[];
  readonly metadata: readonly MetadataRead[];
  /** Code that cannot be read gets the request, so it may do anything more. */
  readonly opaque: boolean;
}

/** What a guard, interceptor, filter, pipe or middleware class does. */
export interface Behaviour extends Conduct {
  readonly declaration?: SourceClass;
  /** The job of the library's class that it is, or extends and still runs. */
  readonly job?: EnhancerJob;
  /** It finds out who is calling: by a library's guard, by verifying a credential, or by setting the user. */
  readonly authenticates: boolean;
  /** It authenticates by a library's guard, but replaces the part that refuses a stranger. */
  readonly admitsAnonymous: boolean;
  readonly setsUser: boolean;
  /** Its reads of `request.user`. */
  readonly userReads: readonly RequestUse[];
  /** It looks at where credentials travel, so it may check a key without knowing a user. */
  readonly readsCredentials: boolean;
  readonly limitsRate: boolean;
}

export interface Behaviours {
  /** For an `Enhancer`, or an entry of a middleware binding. One without a class is opaque. */
  of(bound: { readonly class?: ClassId }): Behaviour;
  ofHandler(handler: HandlerNode): Conduct;
  /** For a parameter decorator that `createParamDecorator()` made. */
  ofDecorator(decorator: Decorator): Conduct | undefined;
}

const ENTRY_METHODS = ['canActivate', 'intercept', 'catch', 'transform', 'use'];
const CREDENTIALS = /^(?:headers?|get|cookies|signedCookies|session|handshake|isAuthenticated)$/;
const MAX_DEPTH = 4;

/** Make it anew in each run of a rule, as `calls` asks. */
export function behavioursIn(app: App, { calls }: { readonly calls: Calls }): Behaviours {
  const ofClass = memoize((id: ClassId | undefined) => calls.shared(behaviourOf, app, id));
  const ofFactory = memoize((factory: FunctionValue) => calls.shared(conductOfFactory, factory));
  return {
    of: (bound) => ofClass(bound.class),
    ofHandler: (handler) => calls.shared(conductOfHandler, app, handler) ?? ofClass(undefined),
    ofDecorator({ name, madeBy }) {
      const factory = madeBy?.kind === 'call' ? madeBy.args[0]?.value : undefined;
      const isMade = name === 'createParamDecorator' && factory?.kind === 'function';
      return isMade ? ofFactory(factory) : undefined;
    },
  };
}

function behaviourOf(project: Project, app: App, id: ClassId | undefined): Behaviour {
  const declaration = project.codebase.classById(id);
  if (!declaration) {
    const job = enhancerJobOf(id);
    return judge({ steps: [], uses: [], metadata: [], opaque: job === undefined }, job);
  }
  const { foreignBase, lineage, isScanned } = declaration;
  // A library's base class may call any method.
  const names = foreignBase
    ? [...new Set(lineage.flatMap(({ methods }) => methods.map(({ name }) => name)))]
    : ENTRY_METHODS;
  const conduct = conductOfMethods(project, app, declaration, names);
  const base = libraryExportOf(foreignBase);
  const job = base && enhancerJobOf(libraryId(base.package, base.name));
  const runsBase = ENTRY_METHODS.every(
    (name) => !declaration.findMethod(name) || conduct.steps.some((it) => callsBase(it, name)),
  );
  const opaque = conduct.opaque || !isScanned || (foreignBase !== undefined && !job);
  return judge({ ...conduct, opaque }, runsBase ? job : undefined, declaration);
}

function conductOfHandler(project: Project, app: App, handler: HandlerNode): Conduct | undefined {
  const declaration = project.codebase.classById(handler.class);
  return declaration && conductOfMethods(project, app, declaration, [handler.method]);
}

function conductOfMethods(
  project: Project,
  app: App,
  declaration: SourceClass,
  names: readonly string[],
): Conduct {
  const { calls } = project;
  const starts = names.flatMap((name) => {
    const owner = (declaration.findMethod(name) ?? declaration.findProperty(name))?.owner;
    return owner ? { file: owner.file, class: owner, name } : [];
  });
  const provider = app.builtProviders.find((it) => it.class === declaration.id);
  return conductOf(
    project,
    starts.flatMap((start) => calls.requestUsesFrom(start)),
    starts.flatMap((start) => stepsFrom(calls, start, { class: declaration, app, provider })),
  );
}

function conductOfFactory(project: Project, factory: FunctionValue): Conduct {
  const { calls } = project;
  const { file } = factory.at;
  const isInside = ({ at }: { at: Location }): boolean => isWithin(at, factory.at);
  const starts = [{ file }, { file, name: factory.name ?? '' }];
  return conductOf(
    project,
    starts.flatMap((start) => calls.requestUsesFrom(start)).filter(isInside),
    starts
      .flatMap((start) => stepsFrom(calls, start))
      .filter((step) => isInside(chainOf(step).at(-1)!.site)),
  );
}

function stepsFrom(calls: Calls, start: Callable, self?: Instance): readonly CallStep[] {
  return calls.follow(start, { self, enters: (step) => chainOf(step).length < MAX_DEPTH }).steps;
}

function conductOf(
  { codebase, calls }: Project,
  own: readonly RequestUse[],
  steps: readonly CallStep[],
): Conduct {
  // A step comes after the one that led to it.
  const handing = new Set<CallStep>();
  const near = steps.filter((step) => {
    if (step.from && !handing.has(step.from)) return false;
    if (step.target.kind === 'project' && mayHandOn(step)) handing.add(step);
    return true;
  });
  const entered = [...handing].flatMap(({ target }) =>
    target.kind === 'project' ? calls.requestUsesFrom(target.callable) : [],
  );
  return {
    steps,
    uses: [...new Set([...own, ...entered])],
    metadata: near.flatMap(({ site }) => metadataReadOf(codebase, site) ?? []),
    opaque: near.some(losesRequest),
  };
}

/** A guard that looks for metadata lets a route without it pass, and one with an exemption such as `@Public()`. */
export function isActiveOn({ metadata: reads }: Conduct, { metadata }: HandlerNode): boolean {
  const keys = reads.map(({ key }) => key);
  const isSet = (key: Token): boolean => metadata.some((entry) => entry.key.id === key.id);
  const demands = keys.filter(({ name }) => !isExemption(name));
  if (keys.some((key) => isExemption(key.name) && isSet(key))) return false;
  return demands.length === 0 || demands.some(isSet);
}

export function jobOfStep({ target }: CallStep): CallJob | undefined {
  if (target.kind !== 'library') return undefined;
  return jobOfCall(target.package, [target.class ?? [], target.path].flat().join('.'));
}

/** `property` is undefined for a key that is computed, so such a write may set any. */
export function writes({ part, how, property }: RequestUse, name: string): boolean {
  return part === 'request' && how === 'written' && (property ?? name) === name;
}

function judge(conduct: Conduct, job?: EnhancerJob, declaration?: SourceClass): Behaviour {
  const { steps, uses } = conduct;
  const ofRequest = uses.filter(({ part }) => part === 'request');
  const isLibraryLogin = job === 'authenticates';
  const setsUser =
    isLibraryLogin ||
    ofRequest.some(({ how, property }) => how === 'written' && property === 'user');
  const refuses = (step: CallStep): boolean =>
    chainOf(step).at(-1)!.site.owner.name === 'handleRequest' &&
    (/Exception$|Error$/.test(step.site.name) || callsBase(step, 'handleRequest'));
  return {
    ...conduct,
    declaration,
    job,
    setsUser,
    authenticates: setsUser || steps.some((step) => jobOfStep(step) === 'verifies-credential'),
    admitsAnonymous:
      isLibraryLogin && !!declaration?.findMethod('handleRequest') && !steps.some(refuses),
    userReads: ofRequest.filter(({ how, property }) => how !== 'written' && property === 'user'),
    readsCredentials: ofRequest.some(({ property = '' }) => CREDENTIALS.test(property)),
    limitsRate:
      job === 'limits-rate' || /^(?!.*Auth).*(?:Throttl|RateLimit)/.test(declaration?.name ?? ''),
  };
}

/** The step, and those that led to it. */
function chainOf(step: CallStep): CallStep[] {
  return step.from ? [step, ...chainOf(step.from)] : [step];
}

function callsBase({ site, target }: CallStep, name: string): boolean {
  return site.name === name && site.receiver?.kind === 'super' && target.kind !== 'project';
}

function mayHandOn({ site }: CallStep): boolean {
  const { receiver, args } = site;
  return receiver?.kind === 'this' || receiver?.kind === 'super' || args.some(comesFromCaller);
}

function comesFromCaller(argument: Expr): boolean {
  if (argument.local?.parameter !== undefined || isExchange(argument)) return true;
  const value = initialValueOf(argument);
  if (value.kind === 'object') return value.entries.some((it) => comesFromCaller(it.value));
  return value.kind === 'call' && value.callee.kind === 'member' && isExchange(value.callee.object);
}

/** The request, or the execution context that holds it. */
function isExchange(argument: Expr): boolean {
  const value = { ...initialValueOf(argument), local: undefined };
  return [argument, value.kind === 'call' ? value.callee : value].some((one) =>
    /^(?:req|request|getRequest|ctx|context|host)$/.test(writtenNameOf(one) ?? ''),
  );
}

function losesRequest(step: CallStep): boolean {
  const { site, target } = step;
  if (target.kind === 'project' || target.kind === 'local' || jobOfStep(step)) return false;
  return site.receiver?.kind !== 'super' && !onlyReads(site) && site.args.some(isExchange);
}

function onlyReads({ name }: CallSite): boolean {
  return /^(?:log|debug|verbose|warn|error|stringify)$/.test(name);
}
