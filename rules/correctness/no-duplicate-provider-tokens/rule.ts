import { defineRule, groupBy, isWithin } from '../../../lib/rule-api';
import type { ProviderNode } from '../../../lib/rule-api';
import { textAt } from '../../support/source-text';

export const noDuplicateProviderTokens = defineRule({
  meta: {
    id: 'correctness/no-duplicate-provider-tokens',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    tags: ['module-graph'],
    description: 'A module provides one token twice, and the last entry silently wins.',
    help: 'Keep one entry. Nest has no multi-providers: to collect values, provide one array.',
  },
  checkApp({ app, readText, report }) {
    if (!app.model.providers.some(({ replaced }) => replaced)) return;
    const providers = app.model.providers.filter(({ role }) => role === 'provider');
    for (const entries of groupBy(
      providers,
      ({ module, token }) => `${module} ${token.id}`,
    ).values()) {
      const lost = entries.find(({ replaced }) => replaced);
      const winner = entries.findLast(({ conditional }) => !conditional) ?? entries.at(-1)!;
      const module = app.module(winner.module);
      if (!lost || module.package) continue;
      // A dynamic module may override its class's defaults, and a plain repeat loses nothing.
      const isDefault = module.dynamic && (!lost.at || (module.at && isWithin(lost.at, module.at)));
      if (isDefault || isRepeat(lost, winner)) continue;
      const written =
        winner.at && /(?<=^\{\s*provide:\s*)[\w$.]+(?=\s*,)/.exec(textAt(readText, winner.at))?.[0];
      report(winner, {
        message: `${module.name} provides ${written ?? winner.name} twice, so this entry silently replaces the earlier one.`,
        related: [{ at: lost.at, note: 'never used' }],
      });
    }
  },
});

function isRepeat(first: ProviderNode, second: ProviderNode): boolean {
  if (first.kind === 'class' && second.kind === 'class') return first.class === second.class;
  return first.at !== undefined && JSON.stringify(first.at) === JSON.stringify(second.at);
}
