import { isWithin, type Location } from '../../model/location';
import type { App } from '../../model/queries';
import type { SourceClass } from '../codebase/declarations';
import type { Expr } from '../facts/syntax';
import { aliasesIn, type CallIndex } from './call-index';
import { CallReads, type SiteFilter } from './call-reads';
import type {
  Callable,
  Calls,
  CallerStep,
  CallSite,
  CallStep,
  CallTarget,
  FollowOptions,
  Instance,
  Project,
  Trace,
} from './calls';
import { requestUseOf, type RequestUse } from './request-uses';
import { keyOf, keyOfTarget, targetsIn, type Targets } from './targets';

type Name = string | RegExp;

const MAX_DEPTH = 24;
const MAX_STEPS = 5000;

export class CallQueries implements Calls {
  private readonly targets: Targets;
  private readonly callers = new Map<string, readonly CallSite[]>();

  constructor(
    private readonly index: CallIndex,
    private readonly apps: readonly App[],
    private readonly reads?: CallReads,
  ) {
    this.targets = targetsIn(index.codebase, apps);
  }

  shared<Keys extends unknown[], Answer>(
    work: (project: Project, ...keys: Keys) => Answer,
    ...keys: Keys
  ): Answer {
    const { index, apps } = this;
    let place = index.answers;
    for (const key of [work, this.targets, ...keys]) {
      const below = (place.below ??= new Map());
      place = below.get(key) ?? below.set(key, {}).get(key)!;
    }
    if (!place.found) {
      const reads = new CallReads();
      const calls = new CallQueries(index, apps, reads);
      place.found = { answer: work({ codebase: index.codebase, calls, apps }, ...keys), reads };
    }
    this.reads?.include(place.found.reads);
    return place.found.answer as Answer;
  }

  named(...names: readonly Name[]): readonly CallSite[] {
    const byName = this.index.filesByName();
    const found = new Set<string>();
    for (const name of names) {
      this.reads?.addName(name);
      if (typeof name !== 'string') {
        for (const key of byName.keys()) if (key[0] !== '.' && name.test(key)) found.add(key);
      } else if (byName.has(name)) found.add(name);
    }
    if (found.size === 0) return [];
    const files = new Set([...found].flatMap((name) => byName.get(name)!));
    return [...files].sort().flatMap((file) => this.index.sitesNamed(file, found));
  }

  requestUsesOf(property: string): readonly RequestUse[] {
    return this.named(`.${property}`, '.')
      .map((site) => requestUseOf(this.index.codebase, site))
      .filter((use) => (use.property ?? property) === property);
  }

  requestUsesFrom(caller: Callable): readonly RequestUse[] {
    const isIt = (site: CallSite): boolean => site.kind === 'request' && isSame(site.owner, caller);
    this.reads?.addFilter(caller.file, isIt);
    return this.index
      .sitesOwnedBy(caller)
      .filter(isIt)
      .map((site) => requestUseOf(this.index.codebase, site));
  }

  toLibrary(packageName: string, ...names: readonly Name[]): readonly CallSite[] {
    const isIt = (target: CallTarget): boolean =>
      target.kind === 'library' && target.package === packageName;
    return this.named(...names).filter((site) => this.targetsOf(site).some(isIt));
  }

  callsFrom(caller: Callable): readonly CallSite[] {
    const { file, name, isStatic = false } = caller;
    const inClass = ({ owner, within }: CallSite): boolean =>
      owner.class === caller.class && within.at(-1)?.kind !== 'decorator';
    const own = this.sitesWhere(
      file,
      (site) =>
        site.owner.name === name && (site.owner.isStatic ?? false) === isStatic && inClass(site),
      this.index.sitesOwnedBy(caller),
    );
    if (name !== 'constructor') return own;
    const isInitial: SiteFilter = (site) =>
      site.initializes && !site.owner.isStatic && inClass(site);
    return [...this.sitesWhere(file, isInitial), ...own];
  }

  returnsOf(callable: Callable): readonly Expr[] {
    this.reads?.returnsIn.add(callable.file);
    return this.index
      .returnsOwnedBy(callable)
      .filter(({ owner }) => isSame(owner, callable))
      .map(({ value }) => value());
  }

  callsIn(declaration: SourceClass): readonly CallSite[] {
    return this.sitesWhere(declaration.file, ({ owner }) => owner.class === declaration);
  }

  callsAround(at: Location): readonly CallSite[] {
    // A site may move around it, so the rule depends on all of them.
    return this.sitesWhere(at.file, () => true).filter((site) => isWithin(at, site.at));
  }

  callersOf(callee: Callable): readonly CallSite[] {
    const key = keyOf(callee);
    const isIt = (target: CallTarget): boolean =>
      target.kind === 'project' && isSame(target.callable, callee);
    const sites =
      this.callers.get(key) ??
      this.named(...this.namesOf(callee)).filter((site) => this.targetsOf(site).some(isIt));
    this.callers.set(key, sites);
    return sites;
  }

  constructionsOf(declaration: SourceClass): readonly CallSite[] {
    return this.named(...this.withAliases([declaration.name])).filter((site) => {
      const [target] = site.kind === 'new' ? this.targetsOf(site) : [];
      return target?.kind === 'project' && target.self?.class === declaration;
    });
  }

  targetsOf(site: CallSite, self?: Instance): readonly CallTarget[] {
    return this.targets.of(site, self);
  }

  follow(start: Callable, { self, enters }: FollowOptions = {}): Trace<CallStep> {
    const stepsIn = (caller: Callable, instance?: Instance, from?: CallStep): CallStep[] =>
      this.callsFrom(caller).flatMap((site) =>
        this.targetsOf(site, instance).map((target) => ({ site, target, from })),
      );
    const entered = new Map<CallSite, Set<string>>();
    return trace(stepsIn(start, self), (step) => {
      const { site, target } = step;
      if (target.kind !== 'project' || enters?.(step) === false) return [];
      // Once for each site, not each method: a wrapper does what each of its callers asks.
      const key = keyOfTarget(target);
      const seen = entered.get(site) ?? new Set();
      if (seen.has(key)) return [];
      entered.set(site, seen.add(key));
      return stepsIn(target.callable, target.self, step);
    });
  }

  followBack(ends: readonly CallSite[], passes?: (site: CallSite) => boolean): Trace<CallerStep> {
    const seen = new Set<CallSite>();
    const stepsAt = (sites: readonly CallSite[]): CallerStep[] =>
      sites
        .filter((site) => !seen.has(site) && seen.add(site))
        .map((site) => ({
          site,
          callers: passes?.(site) === false ? [] : this.callersAround(site),
        }));
    return trace(stepsAt(ends), ({ callers }) => stepsAt(callers));
  }

  private sitesWhere(
    file: string,
    filter: SiteFilter,
    sites: readonly CallSite[] = this.index.sitesIn(file),
  ): readonly CallSite[] {
    this.reads?.addFilter(file, filter);
    return sites.filter(
      (site) => site.kind !== 'request' && site.kind !== 'setting' && filter(site),
    );
  }

  /** A local function, or an object's, is known only by its name within its file. */
  private callersAround({ owner, within }: CallSite): readonly CallSite[] {
    const local = within.find(({ kind, name }) => kind === 'function' && name)?.name;
    if (local === undefined) return this.likelyCallersOf(owner);
    return this.named(local).filter(
      (site) => site.owner.file === owner.file && !site.within.some(({ name }) => name === local),
    );
  }

  private likelyCallersOf(callee: Callable): readonly CallSite[] {
    const isOther = (site: CallSite): boolean => !isSame(site.owner, callee);
    const known = this.callersOf(callee).filter(isOther);
    if (known.length > 0 || callee.name === undefined) return known;
    return this.named(callee.name).filter(
      (site) => isOther(site) && this.targetsOf(site).some(({ kind }) => kind === 'unresolved'),
    );
  }

  /** The names that a site which reaches it may have. */
  private namesOf({ class: owner, name }: Callable): Set<string> {
    if (name === undefined) return new Set();
    if (owner && name !== 'constructor') return new Set([name]);
    const classes = owner && [owner, ...this.index.codebase.subclassesOf(owner)];
    return this.withAliases(classes ? ['super', ...classes.map((one) => one.name)] : [name]);
  }

  private withAliases(originals: readonly string[]): Set<string> {
    const aliases = aliasesIn(this.index.codebase);
    const names = new Set(originals);
    for (const known of names) for (const alias of aliases.get(known) ?? []) names.add(alias);
    return names;
  }
}

function isSame(a: Callable, b: Callable): boolean {
  return (
    a.name === b.name &&
    !a.isStatic === !b.isStatic &&
    (a.class?.id ?? a.file) === (b.class?.id ?? b.file)
  );
}

/** The one bounded search, breadth first. */
function trace<Step>(first: readonly Step[], next: (step: Step) => readonly Step[]): Trace<Step> {
  const steps: Step[] = [];
  let level = first;
  for (let depth = 0; level.length > 0; depth++) {
    if (depth === MAX_DEPTH) return { steps, complete: false };
    const deeper: Step[] = [];
    for (const step of level) {
      if (steps.length === MAX_STEPS) return { steps, complete: false };
      steps.push(step);
      if (deeper.length < MAX_STEPS) deeper.push(...next(step));
    }
    level = deeper;
  }
  return { steps, complete: true };
}
