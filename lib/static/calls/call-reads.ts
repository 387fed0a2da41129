import { append, memoizeWeakly } from '../../model/collections';
import { differsOnlyInPlace } from '../facts/move';
import type { CallSite } from './calls';

export type SiteFilter = (site: CallSite) => boolean;

/** All that a rule can learn from a site, but for its position and what follows from the rest. */
type Content = Record<
  Exclude<keyof CallSite, 'at' | 'runsLater' | 'expression' | 'receiver' | 'argumentCount'>,
  unknown
>;

const contentOf = memoizeWeakly((site: CallSite): Content => {
  const { kind, name, use, place, within, initializes, callee, args, typeArguments } = site;
  const owner = { ...site.owner, class: site.owner.class?.id };
  return { kind, name, use, owner, place, within, initializes, callee, args, typeArguments };
});

/** What one run of a rule asked about calls, which tells the edits that could change an answer. */
export class CallReads {
  /** The files whose returned values it read. Any edit to one may change them. */
  readonly returnsIn = new Set<string>();
  private readonly names = new Set<string>();
  private readonly patterns = new Set<RegExp>();
  private readonly filters = new Map<string, SiteFilter[]>();
  private readonly included = new Set<CallReads>();

  /** Takes on what was asked for an answer that is shared. */
  include(other: CallReads): void {
    if (this.included.has(other)) return;
    this.included.add(other);
    for (const file of other.returnsIn) this.returnsIn.add(file);
    for (const name of [...other.names, ...other.patterns]) this.addName(name);
    for (const [file, filters] of other.filters)
      for (const filter of filters) this.addFilter(file, filter);
  }

  addName(name: string | RegExp): void {
    if (typeof name === 'string') this.names.add(name);
    else this.patterns.add(name);
  }

  addFilter(file: string, filter: SiteFilter): void {
    append(this.filters, file, filter);
  }

  /** Those of a file's sites that the same questions would be answered with. */
  among(file: string, sitesOf: () => readonly CallSite[]): readonly CallSite[] {
    const { names } = this;
    const patterns = [...this.patterns];
    const filters = this.filters.get(file) ?? [];
    if (names.size + patterns.length + filters.length === 0) return [];
    return sitesOf().filter(
      (site) =>
        names.has(site.name) ||
        patterns.some((pattern) => pattern.test(site.name)) ||
        filters.some((filter) => filter(site)),
    );
  }
}

/** Whether they are the same sites in the same order, which have at most moved. */
export function areSameSites(before: readonly CallSite[], after: readonly CallSite[]): boolean {
  return differsOnlyInPlace(before.map(contentOf), after.map(contentOf));
}
