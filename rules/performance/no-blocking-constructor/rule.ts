import { defineRule } from '../../../lib/rule-api';
import type { ClassId, Location } from '../../../lib/rule-api';
import { findOwn, isLoop } from '../../support/bodies';

interface Looping {
  owner?: ClassId;
  at: Location;
  loopAt: Location;
}

export const noBlockingConstructor = defineRule<Looping[]>({
  meta: {
    id: 'performance/no-blocking-constructor',
    category: 'performance',
    severity: 'warning',
    impact: 'convention',
    description: 'The constructor of a provider or controller runs a loop.',
    help: 'Move the work to onModuleInit(), or do it on first use.',
  },
  createState: () => [],
  compilerVisitors: {
    Constructor(node, context) {
      const loop = node.body && findOwn(node.body, isLoop);
      if (!loop) return;
      context.state.push({
        owner: context.ownerOf(node)?.class,
        at: context.locate(node),
        loopAt: context.locate(loop),
      });
    },
  },
  judge({ states, codebase, report }) {
    for (const { owner: id, at, loopAt } of states.flat()) {
      const owner = codebase.classById(id);
      if (!owner || !owner.isBuiltByNest) continue;
      report(at, {
        subject: owner.name,
        message: `The constructor of ${owner.name} runs a loop, which blocks whatever waits for an instance, in every test as well as at start.`,
        related: [{ at: loopAt, note: 'the loop' }],
      });
    }
  },
});
