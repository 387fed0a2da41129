import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, libraryNameOf, locationKey, propertyOf } from '../../../lib/rule-api';
import type { Codebase, Fix, Item, Location, ReadText, Value } from '../../../lib/rule-api';
import { linesOf, textAt } from '../../support/source-text';
import { shorten } from '../../support/words';

export const noDuplicateModuleMetadata = defineRule({
  meta: {
    id: 'correctness/no-duplicate-module-metadata',
    category: 'correctness',
    severity: 'warning',
    impact: 'convention',
    tags: ['module-graph'],
    description: 'A list of a module has the same entry twice.',
    help: 'Remove the repeated entry.',
  },
  judge({ codebase, readText, report }) {
    for (const module of codebase.classes) {
      const metadata = module.decorator(COMMON, 'Module')?.args[0]?.value;
      if (metadata?.kind !== 'object') continue;
      for (const key of ['imports', 'controllers', 'providers', 'exports']) {
        const list = metadata.properties.get(key);
        if (list?.value.kind !== 'array') continue;
        const { items } = list.value;
        for (const [first, repeat] of repeatsIn(items, (item) =>
          identityOf(codebase, readText, item),
        )) {
          const text = textAt(readText, repeat.at).replace(/\s+/g, ' ');
          const name = shorten(text);
          const isCertain =
            isRedundant(codebase, repeat.value, items) &&
            textAt(readText, first.at) === text &&
            [first, repeat].every(({ at }) => isEntryOf(readText, list.at, at));
          report(repeat.at, {
            subject: module.name,
            message: `${module.name} lists ${name} twice in \`${key}\`.`,
            help: `Remove the second ${name}, or put there what was meant.`,
            related: [{ at: first.at, note: 'first listed here' }],
            fix: isCertain ? removalOf(readText, repeat.at) : undefined,
          });
        }
      }
    }
  },
});

function repeatsIn(
  items: readonly Item[],
  identify: (item: Item) => string | undefined,
): [Item, Item][] {
  const firsts = new Map<string, Item>();
  return items.flatMap((item): [Item, Item][] => {
    const identity = item.conditional || item.spread ? undefined : identify(item);
    if (identity === undefined) return [];
    const first = firsts.get(identity);
    if (!first) firsts.set(identity, item);
    // A helper that is called twice gives two different entries from one place.
    return first && locationKey(first.at) !== locationKey(item.at) ? [[first, item]] : [];
  });
}

function identityOf(
  codebase: Codebase,
  readText: ReadText,
  { value, at }: Item,
): string | undefined {
  const isForwardRef = value.kind === 'call' && libraryNameOf(value, COMMON) === 'forwardRef';
  const target = isForwardRef && value.args[0] ? codebase.resultOf(value.args[0].value) : value;
  if (['class', 'library', 'primitive', 'symbol'].includes(target.kind)) {
    const { id, kind } = codebase.tokenOf(target);
    return kind === 'unknown' || kind === 'undefined' ? undefined : id;
  }
  const text = textAt(readText, at).replace(/\s+/g, '');
  // A second `forRoot()` is for no-repeated-for-root.
  return text.includes('.forRoot') ? undefined : `${at.file} ${text}`;
}

/** A plain name, which does not take its token back from a custom provider listed in between. */
function isRedundant(codebase: Codebase, value: Value, items: readonly Item[]): boolean {
  if (value.kind === 'object' || value.kind === 'call') return false;
  const { id } = codebase.tokenOf(value);
  return !items.some(
    (item) => item.spread || codebase.tokenOf(propertyOf(item.value, 'provide')).id === id,
  );
}

/** It is written in that very array, and not in a constant or a call that others may share. */
function isEntryOf(readText: ReadText, list: Location, entry: Location): boolean {
  if (entry.file !== list.file || entry.line < list.line || entry.line > list.endLine) return false;
  const before = textAt(readText, { ...list, endLine: entry.line, endColumn: entry.column });
  if (before.length >= textAt(readText, list).length) return false;
  const code = before.replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  return (
    /^\[[^]*,\s*$|^\[\s*$/.test(code) &&
    code.split(/[([{]/).length - code.split(/[)\]}]/).length === 1
  );
}

function removalOf(readText: ReadText, at: Location): Fix | undefined {
  const line = linesOf(readText, at.file)[at.line - 1] ?? '';
  const before = line.slice(0, at.column - 1);
  const after = line.slice(at.endColumn - 1);
  const remove = (span: Partial<Location>): Fix => ({
    edits: [{ at: { ...at, ...span }, text: '' }],
  });
  if (before.trim() === '' && /^,?\s*$/.test(after) && after.includes(','))
    return remove({ column: 1, endLine: at.line + 1, endColumn: 1 });
  const following = /^\s*,\s*/.exec(after)?.[0];
  const leading = /,\s*$/.exec(before)?.[0];
  if (leading && /^\s*(?:[,\]]|$)/.test(after))
    return remove({ column: at.column - leading.length });
  if (following) return remove({ endColumn: at.endColumn + following.length });
  const isLast = /^\s*\]/.test([after, ...linesOf(readText, at.file).slice(at.line)].join(''));
  if (!isLast) return undefined;
  return remove(
    line.trim() === textAt(readText, at) ? { column: 1, endLine: at.line + 1, endColumn: 1 } : {},
  );
}
