import { defineRule, groupBy } from '../../../lib/rule-api';
import type { Input } from '../../../lib/rule-api';
import { routeNameOf } from '../../support/names';

export const noDuplicateBodyKey = defineRule({
  meta: {
    id: 'correctness/no-duplicate-body-key',
    category: 'correctness',
    severity: 'warning',
    impact: 'convention',
    description: 'Two parameters of a handler read the same key of the request.',
    help: 'Give each parameter its own key.',
  },
  checkApp({ app, codebase, report }) {
    const keyed = codebase.inputsOf(app).filter(({ parameter }) => parameter.key !== undefined);
    const keyOf = ({ handler, parameter }: Input): string =>
      `${handler.id} ${parameter.source} ${parameter.key}`;
    for (const inputs of groupBy(keyed, keyOf).values()) {
      const {
        handler,
        parameter: { key, source },
      } = inputs[0]!;
      const sorted = inputs.toSorted((a, b) => a.parameter.index - b.parameter.index);
      const first = sorted.find(({ declaration }) => declaration.name === key) ?? sorted[0]!;
      // Other pipes make something else of the same value, such as the row for an id.
      for (const { parameter, declaration } of sorted.filter(
        (one) => one !== first && pipesOf(one) === pipesOf(first),
      ))
        report(parameter.at ?? declaration.at, {
          subject: handler.name,
          message: `${first.declaration.name} and ${declaration.name} both read the ${source} key '${key}' in ${routeNameOf(app, handler)}, so they always hold the same value.`,
          help: `Give ${declaration.name} its own key, such as '${declaration.name}'.`,
          related: [{ at: first.parameter.at, note: 'also read here' }],
        });
    }
  },
});

function pipesOf({ parameter }: Input): string {
  return parameter.pipes.map(({ name }) => name).join();
}
