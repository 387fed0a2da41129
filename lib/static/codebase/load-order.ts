import { memoize, memoizePair, memoizeWeakly } from '../../model/collections';
import { restOnAnswer } from '../../model/kept';
import type { ImportCycle, Token } from '../../model/token';
import type { LinkedCodebase } from './link';
import { valueDeclarationOf } from './names';
import type { ImportRead } from './value';
import type { FileFacts, ImportFacts } from '../facts/file-facts';

interface Loading {
  readonly file: string;
  readonly imports: readonly FileImport[];
  readonly doneAt: number[];
  next: number;
}

interface FileImport {
  readonly file: string;
  /** Among all the imports, those of packages too. */
  readonly index: number;
}

const ordersIn = memoizeWeakly((codebase: LinkedCodebase) =>
  memoize((starts: string) => new LoadOrder(codebase, starts.split('\0'))),
);

const fileImportsOf = memoizePair((codebase: LinkedCodebase, facts: FileFacts): FileImport[] =>
  facts.imports.flatMap(({ specifier }, index) => {
    const file = codebase.resolveImport(specifier, facts.file);
    return file === undefined ? [] : { file, index };
  }),
);

/** For files that are loaded one after the other. */
export function loadOrderFrom(codebase: LinkedCodebase, first: string, second = first): LoadOrder {
  const order = ordersIn(codebase)(first);
  return order.has(second) ? order : ordersIn(codebase)(`${first}\0${second}`);
}

/** The order in which Node runs an app's files, and what a file cycle leaves unset. */
export class LoadOrder {
  private readonly ranAt = new Map<string, number>();
  private readonly importDoneAt = new Map<string, number[]>();
  private readonly loadedBy = new Map<string, string | undefined>();
  /** Files that run while one they import, at any remove, is still waiting for them. */
  private readonly inCycle = new Set<string>();
  private clock = 0;
  /** ESM and swc bind exports up front, and throw on a read before the declaration has run. */
  private readonly bindsEarly: boolean;

  constructor(
    readonly codebase: LinkedCodebase,
    starts: readonly string[],
  ) {
    const { moduleSystem, builder } = codebase.compiler;
    this.bindsEarly = moduleSystem === 'esm' || builder === 'swc';
    for (const start of starts) this.load(start);
  }

  get files(): string[] {
    return [...this.ranAt.keys()];
  }

  has(file: string): boolean {
    return this.ranAt.has(file);
  }

  isInCycle(file: string): boolean {
    return this.inCycle.has(file);
  }

  cycleOf({ file, name, during }: ImportRead, meant: Token): ImportCycle | undefined {
    const now = this.ranAt.get(during);
    const { target, hops } = this.codebase.names.lookup(file, name);
    if (now === undefined || target.kind !== 'declared' || !hops[0]) return undefined;
    const barrel = this.bindsEarly
      ? undefined
      : hops.slice(1).find((hop) => (this.importDoneAt.get(hop.file)?.[hop.index] ?? 0) > now);
    const late = barrel?.file ?? (this.ranAt.get(target.file)! > now ? target.file : undefined);
    // A function is exported before its file's imports load, unless a barrel has yet to pass it on.
    const isHoisted = !barrel && valueDeclarationOf(target.declarations)?.kind === 'function';
    if (late === undefined || isHoisted) return undefined;
    const importAt = this.codebase.names.factsOf(file)!.imports[hops[0].index]!.at;
    const files = this.cycleThrough(during, [late, ...hops.map((hop) => hop.file)]);
    return files && { meant, importAt, files, throws: this.bindsEarly };
  }

  /** The reader, then the files from the one it waits for back down to it. */
  private cycleThrough(reader: string, waiting: readonly string[]): string[] | undefined {
    const chain: string[] = [];
    for (let file = this.loadedBy.get(reader); file; file = this.loadedBy.get(file)) {
      chain.unshift(file);
      if (waiting.includes(file)) return [reader, ...chain];
    }
    return waiting.includes(reader) ? [reader] : undefined;
  }

  private load(start: string): void {
    const stack: Loading[] = [];
    const enter = (file: string): void => {
      if (this.loadedBy.has(file)) return;
      this.loadedBy.set(file, stack.at(-1)?.file);
      const imports = this.filesImportedBy(file);
      const doneAt: number[] = [];
      this.importDoneAt.set(file, doneAt);
      stack.push({ file, imports, doneAt, next: 0 });
    };
    enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { file, imports, doneAt } = top;
      if (top.next > 0) doneAt[imports[top.next - 1]!.index] = this.clock++;
      const next = imports[top.next++];
      if (next) {
        if (!this.loadedBy.has(next.file) && this.loads(file, next)) enter(next.file);
      } else {
        this.ranAt.set(file, this.clock++);
        const waits = imports.some(
          ({ file: other }) =>
            this.inCycle.has(other) || (this.loadedBy.has(other) && !this.ranAt.has(other)),
        );
        if (waits) this.inCycle.add(file);
        stack.pop();
      }
    }
  }

  // The order rests on these two answers alone, so it outlasts an edit that leaves the imports be.

  private filesImportedBy(importer: string): readonly FileImport[] {
    const { codebase } = this;
    return restOnAnswer(
      () => {
        const facts = codebase.names.factsOf(importer);
        return facts ? fileImportsOf(codebase, facts) : [];
      },
      (then, now) => then === now || JSON.stringify(then) === JSON.stringify(now),
    );
  }

  private loads(importer: string, { index }: FileImport): boolean {
    const { codebase } = this;
    return restOnAnswer(
      () => isKept(codebase, codebase.names.factsOf(importer)!.imports[index]!),
      Object.is,
    );
  }
}

/** The compiler drops an import from which only types are used. */
const isKept = memoizePair((codebase: LinkedCodebase, facts: ImportFacts): boolean => {
  const { compiler, names } = codebase;
  const { specifier, at, kind, typeOnly, bindings } = facts;
  const file = codebase.resolveImport(specifier, at.file)!;
  if (typeOnly) return false;
  if (kind === 'bare' || kind === 'export-all' || compiler.keepsUnusedImports) return true;
  return bindings.some((binding) => {
    if (binding.typeOnly || !binding.use) return false;
    if (binding.use === 'value' || binding.imported === '*' || compiler.builder === 'swc')
      return true;
    const { target } = names.member({ kind: 'namespace', file }, binding.imported);
    if (target.kind !== 'declared') return true;
    const declaration = valueDeclarationOf(target.declarations);
    return kind === 'export' ? declaration !== undefined : declaration?.kind === 'class';
  });
});
