import { defineRule } from '../../../lib/rule-api';
import { bareOf } from '../../support/calls';
import { briefTextAt } from '../../support/source-text';

export const noDynamicRequire = defineRule({
  meta: {
    id: 'performance/no-dynamic-require',
    category: 'performance',
    severity: 'warning',
    impact: 'convention',
    description: 'require() is given a computed path.',
    help: 'Import the candidates statically and pick one from a map, or use `await import()`.',
  },
  judge({ calls, readText, report }) {
    for (const { kind, callee, args, owner, place, at } of calls.named('require')) {
      if (kind !== 'call' || callee.kind !== 'name' || callee.name !== 'require') continue;
      const path = args[0] && bareOf(args[0]);
      if (!path || (path.kind === 'literal' && typeof path.value === 'string' && !path.local))
        continue;
      const member = owner.class && place && { name: place, at, owner: owner.class };
      report(
        member || at,
        `${briefTextAt(readText, at)} loads a computed path, which bundlers cannot follow and which blocks the event loop while the file loads.`,
      );
    }
  },
});
