import { countOf, listOf } from '../../../rules/support/words';
import { groupBy, uniqueBy } from '../../model/collections';
import type { ModuleOutline, Outline, ProviderOutline } from '../../model/outline';
import type { Difference } from './difference';
import { pairUp } from './pairs';
import type { Renames } from './renames';

const SCOPES = { default: 'singleton', request: 'request scope', transient: 'transient' };

/** One difference for each provider that changed its scope, with those that it took along. */
export function compareScopes(before: Outline, after: Outline, renames: Renames): Difference[] {
  const old = new Map(before.providers.map((one) => [renames.id(one.id), one]));
  const all = new Map(after.providers.map((one) => [one.id, one]));
  const changed = [...all.values()].filter(
    ({ id, scope }) => scope !== (old.get(id)?.scope ?? 'default'),
  );
  const ids = new Set(changed.map(({ id }) => id));
  const causeOf = ({ id, scope, chain }: ProviderOutline): string =>
    (scope === 'default' ? old.get(id)!.chain.map(renames.id) : chain).findLast((one) =>
      ids.has(one),
    ) ?? id;
  return [...groupBy(changed, causeOf)].map(([id, group]) => {
    const { name, at, scope } = all.get(id)!;
    const was = old.get(id);
    const change = was ? `${SCOPES[was.scope]} → ${SCOPES[scope]}` : `new, in ${SCOPES[scope]}`;
    const others = group.filter((one) => one.id !== id).length;
    const spread = others > 0 ? `, and ${countOf(others, 'provider')} with it` : '';
    return { kind: 'scope', subject: name, at, description: change + spread };
  });
}

/** A module that comes or goes shows in the imports of the one that has it. */
export function compareModules(before: Outline, after: Outline, renames: Renames): Difference[] {
  const byId = ({ id }: { id: string }, isBefore: boolean): string =>
    isBefore ? renames.id(id) : id;
  const once = ({ modules }: Outline): ModuleOutline[] => uniqueBy(modules, ({ id }) => id);
  return pairUp(once(before), once(after), byId).pairs.flatMap(([was, now]) => {
    const { added, removed } = pairUp(was.imports, now.imports, byId, ({ name }) => name);
    const say = (description: string, uncertain = false): Difference => ({
      kind: 'module',
      subject: now.name,
      at: now.at,
      description: uncertain ? `${description}, unless by an import that is computed` : description,
      uncertain,
    });
    const namesOf = (imports: typeof added): string =>
      listOf(imports.map(({ name }) => name).sort());
    return [
      added.length > 0 && say(`now imports ${namesOf(added)}`, was.gaps > now.gaps),
      removed.length > 0 && say(`no longer imports ${namesOf(removed)}`, now.gaps > was.gaps),
      was.isGlobal !== now.isGlobal && say(now.isGlobal ? 'now global' : 'no longer global'),
    ].filter((one) => one !== false);
  });
}
