import { queriesOf, queryNames, type HookEvent } from '../../../lib/libraries/aspects/queries';
import { defineRule, memoizeWeakly } from '../../../lib/rule-api';
import type { DatabaseCall, SourceClass } from '../../../lib/rule-api';
import { entryOf, queryAt, usesDatabase } from '../../support/database';
import { listOf } from '../../support/words';
import { hooksOf, type Hook } from './hooks';
import { writtenBy, type Written } from './written';

const NAMES = queryNames(({ skips }) => skips);

export const noSkippedEntityHooks = defineRule({
  meta: {
    id: 'correctness/no-skipped-entity-hooks',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    description: "A write does not run the entity's hook that prepares its columns.",
    help: 'Write through an instance of the entity.',
  },
  judge(context) {
    if (!usesDatabase(context)) return;
    const hooksIn = memoizeWeakly((entity: SourceClass) => hooksOf(context, entity));
    if (!context.codebase.classes.some((one) => one.isEntity && hooksIn(one).length > 0)) return;
    for (const site of context.calls.named(...NAMES)) {
      const query = queryAt(context, site);
      if (!query?.entity || !query.method.skips) continue;
      const { entity, method, name } = query;
      const { options = [], remedy } = queriesOf(query.package)!.hooks!;
      const hooks = hooksIn(entity);
      const data = query.args[method.data!];
      if (!data || hooks.some((hook) => hook.name === '*' || method.runs?.includes(hook.name)))
        continue;
      if (query.args.some((one) => options.some((key) => entryOf(one, key)))) continue;
      const written = writtenBy(context, data, site, entity);
      if (!written || (method.needsInstance && !written.isPlain)) continue;
      const event = eventOf(query, written);
      const hook = hooks.find((one) => one.events.includes(event) && isNeeded(one, event, written));
      if (!hook) continue;
      const cause = method.needsInstance
        ? `is given a plain object, not an instance of ${entity.name}`
        : 'goes straight to the database';
      context.report(site.at, {
        subject: site.place,
        message: `${name}() ${cause}, so ${hook.label} does not run and does not set ${listOf(hook.writes)}.`,
        help: remedy![event],
        related: [{ at: hook.at, note: 'the hook' }],
      });
    }
  },
});

function eventOf({ method: { skips = [] } }: DatabaseCall, { hasIdentity }: Written): HookEvent {
  return hasIdentity && skips.includes('update') ? 'update' : skips[0]!;
}

/** The write has raw input for the hook or, when it inserts, lacks what the hook makes from nothing. */
function isNeeded({ reads, writes }: Hook, event: HookEvent, { raw, computed }: Written): boolean {
  const missing = writes.filter(
    (column) => !computed.has(column) && (reads.includes(column) || !raw.has(column)),
  );
  if (missing.length === 0) return false;
  return (
    reads.some((column) => raw.has(column)) ||
    (event === 'insert' && missing.some((column) => !reads.includes(column)))
  );
}
