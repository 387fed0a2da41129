import { append, uniqueBy } from '../model/collections';
import type { Finding, Fix } from '../model/finding';
import { firstSyntaxError, parseFile } from '../static/facts/parse';
import { withImport } from './imports';
import type { ImportHost, NeededImport } from './imports';
import { applySplices, collide, isSameSplice, spliceOf } from './splice';
import type { Splice } from './splice';

export interface Pass {
  /** The new text of each file that changed. */
  readonly texts: ReadonlyMap<string, string>;
  readonly applied: readonly Finding[];
  readonly refused: readonly { readonly finding: Finding; readonly reason: string }[];
}

/** Applies the fixes that do not collide, each wholly or not at all. The rest need a new scan. */
export function applyFixes(findings: readonly Finding[], host: ImportHost): Pass {
  const taken = new Map<string, Splice[]>();
  const imports: NeededImport[] = [];
  const texts = new Map<string, string>();
  const applied: Finding[] = [];
  const refused: Pass['refused'][number][] = [];

  /** True once applied, false when it has to wait, or else the reason why it cannot be. */
  function attempt(fix: Fix): string | boolean {
    const added = new Map<string, Splice[]>();
    for (const edit of fix.edits) {
      const { file } = edit.at;
      const splice = spliceOf(edit, host.readText(file) ?? '');
      if (!splice) return 'its edit lies outside the file';
      const others = taken.get(file) ?? [];
      if (others.some((other) => isSameSplice(other, splice))) continue;
      if (others.some((other) => collide(other, splice))) return false;
      if (added.get(file)?.some(({ start, end }) => start < splice.end && splice.start < end)) {
        return 'its edits overlap';
      }
      append(added, file, splice);
    }

    const results = new Map<string, string>();
    const allImports = [...imports, ...(fix.imports ?? [])];
    for (const file of filesOf(fix)) {
      const before = host.readText(file) ?? '';
      let text = applySplices(before, [...(taken.get(file) ?? []), ...(added.get(file) ?? [])]);
      const own = allImports.filter((one) => one.file === file);
      for (const needed of uniqueBy(own, (one) => `${one.name} ${one.from} ${one.typeOnly}`)) {
        const next = withImport(text, needed, host);
        if (next === undefined) return `the name ${needed.name} means something else there`;
        text = next;
      }
      if (hasSyntaxError(file, text)) return 'the file would not parse afterwards';
      if (text !== before) results.set(file, text);
    }

    for (const [file, splices] of added) for (const splice of splices) append(taken, file, splice);
    for (const [file, text] of results) texts.set(file, text);
    imports.push(...(fix.imports ?? []));
    return results.size > 0 || 'its edit changes nothing';
  }

  for (const finding of findings) {
    const outcome = finding.fix ? attempt(finding.fix) : false;
    if (typeof outcome === 'string') refused.push({ finding, reason: outcome });
    else if (outcome) applied.push(finding);
  }
  return { texts, applied, refused };
}

export function filesOf({ edits, imports = [] }: Fix): Set<string> {
  return new Set([...edits.map(({ at }) => at.file), ...imports.map(({ file }) => file)]);
}

function hasSyntaxError(file: string, text: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file) && firstSyntaxError(parseFile(file, text)) !== undefined;
}
