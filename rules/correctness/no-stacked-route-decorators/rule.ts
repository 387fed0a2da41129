import { COMMON, ROUTE_DECORATORS } from '../../../lib/libraries/nest/decorators';
import { defineRule, stringOf, type Decorator } from '../../../lib/rule-api';
import { listOf, plural } from '../../support/words';

export const noStackedRouteDecorators = defineRule({
  meta: {
    id: 'correctness/no-stacked-route-decorators',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'A handler has two HTTP method decorators, of which only one takes effect.',
    help: 'Give each HTTP method a handler of its own.',
  },
  judge({ codebase, report }) {
    for (const method of codebase.classes.flatMap(({ methods }) => methods)) {
      const lost = method.decorators.filter(
        (one) => one.package === COMMON && ROUTE_DECORATORS.includes(one.name) && !one.conditional,
      );
      const kept = lost.pop();
      // The same decorator written twice is for no-duplicate-decorators.
      const different = lost
        .filter((one) => one.written.name !== kept?.written.name || one.name !== kept.name)
        .filter((one) => kept && spell(one) !== spell(kept));
      if (!kept || different.length === 0) continue;
      const subject = `${method.owner.name}.${method.name}`;
      report(different.at(-1)!.written.at, {
        message: `${subject}() is registered only for ${spell(kept)}: Nest keeps one route decorator a method, so ${listOf(different.map(spell))} ${plural(different.length, 'has', 'have')} no effect.`,
        help: `Move ${listOf(different.map(spell))} to a method of its own that calls ${method.name}().`,
        related: [{ at: kept.written.at, note: 'takes effect' }],
        subject,
      });
    }
  },
});

function spell({ name, args: [first] }: Decorator): string {
  const path = stringOf(first?.value);
  return `@${name}(${path === undefined ? (first ? '…' : '') : `'${path}'`})`;
}
