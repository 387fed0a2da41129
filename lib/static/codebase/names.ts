import { append, haveSameItems, memoize, memoizeWeakly } from '../../model/collections';
import { keep, restOnAnswer, reuses, type Kept } from '../../model/kept';
import type { Location } from '../../model/location';
import type { Declaration, FileFacts, ImportBinding } from '../facts/file-facts';
import type { ImportResolver } from '../project/types';

/** An import or re-export that a name was followed through. */
interface Hop {
  readonly file: string;
  /** Into the file's `imports`. */
  readonly index: number;
}

export type Target =
  /** Several when a value and a type share the name. */
  | {
      readonly kind: 'declared';
      readonly file: string;
      readonly declarations: readonly Declaration[];
    }
  /** Globals have the package `''`. */
  | { readonly kind: 'library'; readonly package: string; readonly path: readonly string[] }
  | { readonly kind: 'namespace'; readonly file: string }
  | { readonly kind: 'unknown' };

export interface Binding {
  readonly target: Target;
  readonly hops: readonly Hop[];
  /** The `import type` or `export type` on the way, which leaves nothing at run time. */
  readonly erasedAt?: Location;
}

interface FileIndex {
  readonly facts: FileFacts;
  readonly declared: Map<string, Declaration[]>;
  readonly imported: Map<string, { index: number; binding: ImportBinding }>;
  readonly reexported: Map<string, { index: number; binding: ImportBinding }>;
  readonly exported: Map<string, FileFacts['exports'][number]>;
  readonly stars: number[];
  readonly lookups: Map<string, Kept<Binding>>;
  readonly exportLookups: Map<string, Kept<Binding | undefined>>;
}

const UNRESOLVED: Binding = { target: { kind: 'unknown' }, hops: [] };
const MAX_HOPS = 50;

/** Follows names through imports and barrels to their declarations. */
export class Names {
  private readonly indexOf: (file: string) => FileIndex | undefined;
  private readonly asked = new Set<string>();
  private depth = 0;
  private cycleCuts = 0;

  constructor(
    factsOf: (file: string) => FileFacts | undefined,
    readonly resolve: ImportResolver,
  ) {
    this.indexOf = memoize((file) => {
      const facts = factsOf(file);
      if (!facts || facts.syntaxError) return undefined;
      return indexOf(facts);
    });
  }

  /** Absent for a file that could not be read or parsed. */
  factsOf(file: string): FileFacts | undefined {
    return this.indexOf(file)?.facts;
  }

  /** What a top-level name of the file refers to. */
  lookup(file: string, name: string): Binding {
    const index = this.indexOf(file);
    if (!index) return UNRESOLVED;
    let kept = index.lookups.get(name);
    if (!reuses(kept))
      index.lookups.set(name, (kept = keep((one) => this.findLocal(one, name), index)));
    return kept.value;
  }

  /** The same for a dotted name such as `ns.Foo`. */
  lookupPath(file: string, path: readonly string[]): Binding {
    const first = this.lookup(file, path[0]!);
    if (path.length === 1) return first;
    return path.slice(1).reduce((outer: Binding, name) => {
      const inner = this.member(outer.target, name);
      return {
        target: inner.target,
        hops: [...outer.hops, ...inner.hops],
        erasedAt: outer.erasedAt ?? inner.erasedAt,
      };
    }, first);
  }

  member(target: Target, name: string): Binding {
    if (target.kind === 'namespace') return this.findExport(target.file, name) ?? UNRESOLVED;
    if (target.kind !== 'library') return UNRESOLVED;
    return {
      target: { ...target, path: name === 'default' ? target.path : [...target.path, name] },
      hops: [],
    };
  }

  /** Everything an import specifier leads to. */
  moduleOf(specifier: string, from: string): Target {
    const target = this.resolve(specifier, from);
    if (target.kind === 'file') return { kind: 'namespace', file: target.file };
    return target.kind === 'package'
      ? { kind: 'library', package: target.name, path: [] }
      : UNRESOLVED.target;
  }

  private findLocal({ facts, declared, imported }: FileIndex, name: string): Binding {
    const declarations = declared.get(name);
    if (declarations)
      return { target: { kind: 'declared', file: facts.file, declarations }, hops: [] };
    const entry = imported.get(name);
    if (entry) return this.follow(facts, entry.index, entry.binding);
    return { target: { kind: 'library', package: '', path: [name] }, hops: [] };
  }

  private follow(facts: FileFacts, index: number, { imported, typeOnly }: ImportBinding): Binding {
    const whole = this.moduleOf(facts.imports[index]!.specifier, facts.file);
    const inner =
      imported === '*' ? { ...UNRESOLVED, target: whole } : this.member(whole, imported);
    return through(facts, index, typeOnly, inner);
  }

  /** Undefined when the file surely has no such export. */
  private findExport(file: string, name: string): Binding | undefined {
    const index = this.indexOf(file);
    if (!index || this.depth > MAX_HOPS) return UNRESOLVED;
    const local = index.exported.get(name)?.local;
    if (local !== undefined && index.declared.has(local)) return this.lookup(file, local);
    const last = index.exportLookups.get(name);
    if (reuses(last)) return last.value;
    const key = `${name}\0${file}`;
    // One search asks each file once, however its barrels lead to each other.
    if (this.asked.has(key)) {
      this.cycleCuts++;
      return undefined;
    }
    const cutsBefore = this.cycleCuts;
    this.asked.add(key);
    this.depth++;
    const kept = keep((one) => this.searchExports(one, name), index);
    if (--this.depth === 0) this.asked.clear();
    // An answer found while a cycle was cut short holds only for this search.
    if (this.depth === 0 || this.cycleCuts === cutsBefore) index.exportLookups.set(name, kept);
    return kept.value;
  }

  private searchExports(index: FileIndex, name: string): Binding | undefined {
    const { facts } = index;
    const own = index.exported.get(name);
    if (own) return this.findLocal(index, own.local);
    const passedOn = index.reexported.get(name);
    if (passedOn) return this.follow(facts, passedOn.index, passedOn.binding);

    const guesses: Binding[] = [];
    for (const star of this.starsWith(index, name)) {
      const { specifier, typeOnly } = facts.imports[star]!;
      const source = this.moduleOf(specifier, facts.file);
      const inner =
        source.kind === 'namespace'
          ? this.findExport(source.file, name)
          : this.member(source, name);
      if (!inner) continue;
      const binding = through(facts, star, typeOnly, inner);
      if (source.kind === 'namespace' && binding.target.kind !== 'unknown') return binding;
      guesses.push(binding);
    }
    // `export * from 'package'` is the source only if nothing else can be.
    return guesses.length > 1 ? UNRESOLVED : guesses[0];
  }

  /** An edit to one of a barrel's files concerns only the names that the file gives. */
  private starsWith(index: FileIndex, name: string): readonly number[] {
    if (index.stars.length === 0) return [];
    return restOnAnswer(() => {
      const { byName, open } = this.starsOf(index);
      return [...(byName.get(name) ?? []), ...open];
    }, haveSameItems);
  }

  /** A barrel's `export *` lines by the names their files export, and those that may give any name. */
  private readonly starsOf = memoizeWeakly(({ facts, stars }: FileIndex) => {
    const byName = new Map<string, number[]>();
    const open: number[] = [];
    for (const star of stars) {
      const source = this.moduleOf(facts.imports[star]!.specifier, facts.file);
      const index = source.kind === 'namespace' ? this.indexOf(source.file) : undefined;
      if (!index || index.stars.length > 0) open.push(star);
      for (const name of index ? [...index.exported.keys(), ...index.reexported.keys()] : [])
        append(byName, name, star);
    }
    return { byName, open };
  });
}

function through(facts: FileFacts, index: number, typeOnly: boolean, inner: Binding): Binding {
  return {
    target: inner.target,
    hops: [{ file: facts.file, index }, ...inner.hops],
    erasedAt: typeOnly ? facts.imports[index]!.at : inner.erasedAt,
  };
}

function indexOf(facts: FileFacts): FileIndex {
  const index: FileIndex = {
    facts,
    declared: new Map(),
    imported: new Map(),
    reexported: new Map(),
    exported: new Map(facts.exports.map((entry) => [entry.exported, entry])),
    stars: [],
    lookups: new Map(),
    exportLookups: new Map(),
  };
  for (const declaration of facts.declarations)
    append(index.declared, declaration.name, declaration);
  facts.imports.forEach(({ kind, bindings }, position) => {
    if (kind === 'export-all') index.stars.push(position);
    const names = kind === 'export' ? index.reexported : index.imported;
    for (const binding of bindings) names.set(binding.name, { index: position, binding });
  });
  return index;
}

/** The one that gives the name its value. An implementation follows its overloads. */
export function valueDeclarationOf(declarations: readonly Declaration[]): Declaration | undefined {
  return declarations.findLast(
    ({ kind }) => kind !== 'interface' && kind !== 'alias' && kind !== 'namespace',
  );
}
