import { defineRule } from '../../../lib/rule-api';
import { orphanModulesIn, unregisteredIn } from '../../support/unregistered';

export const noOrphanModules = defineRule({
  meta: {
    id: 'performance/no-orphan-modules',
    category: 'performance',
    severity: 'info',
    impact: 'convention',
    scope: 'project',
    tags: ['module-graph'],
    description: 'A module is neither imported nor started.',
    help: 'Add it to the `imports` of a module, or delete it.',
  },
  judge(context) {
    const orphans = orphanModulesIn(context);
    // One that has entry points is no-unregistered-entry-points'.
    const reported = orphans.length > 0 ? unregisteredIn(context).map(({ module }) => module) : [];
    for (const module of orphans.filter((it) => !reported.includes(it))) {
      const { name } = module;
      context.report(module, {
        message: `Nothing imports ${name}, so its providers and routes are in no app.`,
        help: `Add ${name} to the \`imports\` of a module, or delete it.`,
      });
    }
  },
});
