import { append, memoizeWeakly, once, uniqueBy } from '../../model/collections';
import type { Injection, ProviderNode } from '../../model/modules';
import type { App } from '../../model/queries';
import type { DeclaredType, SourceClass } from '../codebase/declarations';
import { definedTypeOf } from '../codebase/declared-type';
import type { LinkedCodebase } from '../codebase/link';
import type { FunctionValue, Value } from '../codebase/value';
import type { Expr } from '../facts/syntax';
import type { Callable, CallSite, CallTarget, Instance, LibraryTarget } from './calls';

/** What a method may be called on. `from` is where the search for the method starts. */
type Receiver =
  | { readonly kind: 'instance'; readonly self: Instance; readonly from: SourceClass }
  | { readonly kind: 'class'; readonly class: SourceClass }
  | LibraryTarget;

interface Scope {
  readonly owner: Callable;
  readonly self?: Instance;
}

const UNRESOLVED: CallTarget = { kind: 'unresolved' };

/** A rescan keeps an app, and the sites of files that were not edited. */
const kept = memoizeWeakly((_: LinkedCodebase) => new WeakMap<App | readonly App[], Targets>());

export function targetsIn(codebase: LinkedCodebase, apps: readonly App[]): Targets {
  const key = apps.length === 1 ? apps[0]! : apps;
  const byApps = kept(codebase);
  return byApps.get(key) ?? byApps.set(key, new Targets(codebase, apps)).get(key)!;
}

/** Finds what a call reaches: by the wiring where the receiver is injected, else by declarations. */
export class Targets {
  /** By site and instance. */
  private readonly known = memoizeWeakly(
    (_: CallSite) => new Map<object | undefined, CallTarget[]>(),
  );
  /** The provided instances of each class and of its subclasses. */
  private readonly provided = once(() => {
    const instances = new Map<SourceClass, Instance[]>();
    for (const app of this.apps) {
      for (const provider of app.model.providers) {
        const built = provider.replaced ? undefined : this.codebase.classById(provider.class);
        for (const ancestor of built?.lineage ?? [])
          append(instances, ancestor, { class: built!, app, provider });
      }
    }
    return instances;
  });

  constructor(
    private readonly codebase: LinkedCodebase,
    private readonly apps: readonly App[],
  ) {}

  of(site: CallSite, self?: Instance): CallTarget[] {
    const known = this.known(site);
    const key = self?.provider ?? self?.class;
    if (!known.has(key)) known.set(key, this.find(site, self));
    return known.get(key)!;
  }

  private find(site: CallSite, self?: Instance): CallTarget[] {
    const { owner } = site;
    const selves = (): readonly (Instance | undefined)[] =>
      (!self && owner.class && this.provided().get(owner.class)) || [self];
    const targets =
      site.kind === 'new'
        ? this.constructed(this.codebase.evaluate(site.callee))
        : selves().flatMap((one) => this.called(site.callee, { owner, self: one }));
    if (targets.length === 0) return [UNRESOLVED];
    return targets.length === 1 ? targets : uniqueBy(targets, keyOfTarget);
  }

  private called(callee: Expr, scope: Scope): CallTarget[] {
    if (callee.kind === 'function') return [{ kind: 'local' }];
    if (callee.kind === 'super') return this.constructed(scope.owner.class?.parent, scope.self);
    if (callee.kind === 'member' && typeof callee.key === 'string') {
      const { key, object } = callee;
      const receivers = this.receiversOf(object, scope);
      if (receivers.length > 0) return receivers.flatMap((one) => this.methodOf(one, key));
      if (key === 'call' || key === 'apply') return this.called(object, scope);
    }
    const value = this.staticValueOf(callee);
    if (value?.kind === 'function') return [this.functionOf(value)];
    return libraryOf(value);
  }

  private constructed(value: Value | undefined, self?: Instance): CallTarget[] {
    if (value?.kind !== 'class') return libraryOf(value);
    const owner = value.class.lineage.find((one) => one.constructorParameters) ?? value.class;
    const callable = memberOf(owner, 'constructor');
    return [{ kind: 'project', callable, self: self ?? { class: value.class } }];
  }

  private functionOf({ facts, at: { file } }: FunctionValue): CallTarget {
    const name = this.codebase.names.factsOf(file)?.declarations.find((one) => {
      const holder = one.kind === 'variable' ? one.value : one;
      return holder.kind === 'function' && holder.function === facts;
    })?.name;
    return name === undefined ? UNRESOLVED : { kind: 'project', callable: { file, name }, facts };
  }

  private methodOf(receiver: Receiver, name: string): CallTarget[] {
    if (receiver.kind === 'library') return [{ ...receiver, path: [...receiver.path, name] }];
    const isStatic = receiver.kind === 'class';
    const start = isStatic ? receiver.class : receiver.from;
    const isIt = (member: { name: string; isStatic: boolean }): boolean =>
      member.name === name && member.isStatic === isStatic;
    for (const owner of start.lineage) {
      const method = owner.methods.find(isIt);
      const property = owner.properties.find(isIt);
      if (!method && !property) continue;
      const held = property?.initializer?.kind === 'function' ? property.initializer : undefined;
      if (method ? method.isAbstract : !held && !property?.isAccessor) return [UNRESOLVED];
      const self = isStatic ? undefined : receiver.self;
      const facts = method?.facts ?? held?.function;
      return [{ kind: 'project', callable: memberOf(owner, name, isStatic), self, facts }];
    }
    const inherited = isStatic || start.findProperty(name) ? [] : inheritedFrom(start, name);
    return inherited.length > 0 ? inherited : [UNRESOLVED];
  }

  private receiversOf(expression: Expr, scope: Scope): Receiver[] {
    const { owner, self } = scope;
    const parameter = owner.name === 'constructor' ? expression.local?.parameter : undefined;
    if (parameter !== undefined && self?.class === owner.class) {
      const isIt = ({ site, index }: Injection): boolean =>
        site === 'parameter' && index === parameter;
      const injected = this.injectedInto(self, self?.provider?.injections.find(isIt));
      if (injected.length > 0) return injected;
    }
    const found = this.followed(expression, scope);
    if (found.length > 0) return found;
    const value = this.staticValueOf(expression);
    if (value?.kind === 'class') return [{ kind: 'class', class: value.class }];
    if (value?.kind === 'library') return libraryOf(value);
    const declared = receiversOfType(this.codebase.typeOf(expression));
    return declared.length > 0 ? declared : libraryOf(value);
  }

  /** The receivers that the wiring knows better than the declared type, and those in libraries. */
  private followed(expression: Expr, scope: Scope): Receiver[] {
    switch (expression.kind) {
      case 'this':
      case 'super': {
        const written = this.codebase.classById(expression.class);
        if (!written) return [];
        const self = scope.self ?? { class: written };
        const from = expression.kind === 'this' ? self.class : written.lineage[1];
        if (!from) return inheritedFrom(written);
        return [
          expression.isStatic ? { kind: 'class', class: from } : { kind: 'instance', self, from },
        ];
      }
      case 'member': {
        const { key, object } = expression;
        if (typeof key !== 'string') return [];
        return this.receiversOf(object, scope).flatMap((one) => this.propertyOf(one, key));
      }
      case 'typed': {
        const found = expression.value ? this.followed(expression.value, scope) : [];
        return found.filter(({ kind }) => kind === 'instance');
      }
      case 'call':
        // What a library returns is not followed through `await`: that is data, not a builder.
        return this.called(expression.callee, scope).flatMap((target) =>
          target.kind === 'library' && target.package !== ''
            ? { ...target, path: [...target.path, '()'] }
            : [],
        );
      default:
        return [];
    }
  }

  private propertyOf(receiver: Receiver, name: string): Receiver[] {
    if (receiver.kind === 'library') return [{ ...receiver, path: [...receiver.path, name] }];
    if (receiver.kind === 'class') return [];
    const { self } = receiver;
    const slot = self.class.findProperty(name);
    if (!slot) return self.class.findMethod(name) ? [] : inheritedFrom(self.class, name);
    const injections = slot.initializer ? [] : (self.provider?.injections ?? []);
    const type = definedTypeOf(slot.type);
    const onlyOfType = (): Injection | undefined => {
      const ofType = injections.filter(
        ({ token, declaredType = token }) =>
          type.kind === 'class' &&
          this.codebase.classById(declaredType.id)?.lineage.includes(type.class),
      );
      return ofType.length === 1 ? ofType[0] : undefined;
    };
    // The constructor may pass it to `super()`, or assign it, under another name.
    const injection = injections.find((one) => one.name === name) ?? onlyOfType();
    const injected = this.injectedInto(self, injection);
    return injected.length > 0 ? injected : receiversOfType(type);
  }

  private injectedInto(self: Instance | undefined, injection: Injection | undefined): Receiver[] {
    const { app, provider: consumer } = self ?? {};
    const provider = app && consumer && injection && providerOf(app, consumer, injection);
    const built = this.codebase.classById(provider?.class);
    return built ? [{ kind: 'instance', self: { class: built, app, provider }, from: built }] : [];
  }

  /** The value of a plain or dotted name, which is cheap to find. */
  private staticValueOf(expression: Expr): Value | undefined {
    let root = expression;
    while (root.kind === 'member' || root.kind === 'await')
      root = root.kind === 'member' ? root.object : root.operand;
    const isStatic = root.kind === 'name' || root.kind === 'import';
    return isStatic ? this.codebase.evaluate(expression) : undefined;
  }
}

function memberOf(owner: SourceClass, name: string, isStatic: boolean = false): Callable {
  return { file: owner.file, class: owner, name, isStatic };
}

export function keyOf({ file, class: owner, name, isStatic }: Callable): string {
  return `${owner?.id ?? file}${isStatic ? '::' : '.'}${name ?? ''}`;
}

export function keyOfTarget(target: CallTarget): string {
  if (target.kind !== 'project') return JSON.stringify(target);
  return `${keyOf(target.callable)} ${target.self?.provider?.id ?? target.self?.class.id}`;
}

/** What is injected, past any `useExisting`. */
function providerOf(app: App, consumer: ProviderNode, first: Injection): ProviderNode | undefined {
  const seen = new Set<ProviderNode>();
  let resolution = app.wiring.dependencyOf(consumer, first);
  while (resolution.status === 'found' && !seen.has(resolution.provider)) {
    const { provider } = resolution;
    if (provider.kind !== 'alias' || !provider.injections[0]) return provider;
    seen.add(provider);
    resolution = app.wiring.dependencyOf(provider, provider.injections[0]);
  }
  return undefined;
}

function receiversOfType(type: DeclaredType): Receiver[] {
  switch (type.kind) {
    case 'class':
      return [{ kind: 'instance', self: { class: type.class }, from: type.class }];
    case 'library':
      return [{ kind: 'library', package: type.package, class: type.name, path: [] }];
    case 'union':
      return type.members.flatMap(receiversOfType);
    case 'array':
    case 'promise': {
      const name = type.kind === 'array' ? 'Array' : 'Promise';
      return [{ kind: 'library', package: '', class: name, path: [] }];
    }
    default:
      return [];
  }
}

/** A member that only the library's base class can have. */
function inheritedFrom({ foreignBase }: SourceClass, ...path: string[]): LibraryTarget[] {
  const base = foreignBase?.kind === 'call' ? foreignBase.callee : foreignBase;
  if (base?.kind !== 'library') return [];
  return [{ kind: 'library', package: base.package, class: base.path.join('.'), path }];
}

function libraryOf(value: Value | undefined): LibraryTarget[] {
  if (value?.kind === 'library')
    return [{ kind: 'library', package: value.package, path: value.path }];
  if (value?.kind !== 'call') return [];
  return libraryOf(value.callee).map((target) => ({ ...target, path: [...target.path, '()'] }));
}
