import { leavesClassToNest } from '../../../lib/libraries/aspects/decorators';
import { defineRule, isPublic, once } from '../../../lib/rule-api';
import { unregisteredIn } from '../../support/unregistered';

export const injectableMustBeProvided = defineRule({
  meta: {
    id: 'correctness/injectable-must-be-provided',
    category: 'correctness',
    severity: 'info',
    impact: 'convention',
    scope: 'project',
    tags: ['module-graph'],
    description: 'An @Injectable() class is in the providers of no module.',
    help: 'Add it to the `providers` of a module, or delete it.',
  },
  judge(context) {
    const { apps, codebase, report } = context;
    const usage = codebase.usageIn(apps);
    if (codebase.hasUnreadFiles || usage.hasComputedList('providers')) return;
    const provided = new Set(
      apps.flatMap(({ model }) =>
        model.providers.flatMap((provider) => [provider.class, provider.token.id]),
      ),
    );
    // One that has entry points is no-unregistered-entry-points'.
    const reported = once(() => unregisteredIn(context).map(({ declaration }) => declaration));
    for (const declaration of codebase.classes) {
      const { id, name, isAbstract, isLocal, decorators } = declaration;
      if (provided.has(id) || isAbstract || isLocal || !declaration.isInjectable) continue;
      if (declaration.isEnhancer || codebase.subclassesOf(declaration).length > 0) continue;
      // TypeORM, class-validator and others register a class by their own decorator.
      if (!decorators.every(leavesClassToNest)) continue;
      if (usage.isHandedOn(declaration) || isPublic(context, declaration)) continue;
      if (reported().includes(declaration)) continue;
      report(declaration, {
        message: `${name} is @Injectable() but no module provides it, so Nest never creates it.`,
        help: `Add ${name} to the \`providers\` of a module${usage.isInjected(id) ? '' : ', or delete it'}.`,
      });
    }
  },
});
