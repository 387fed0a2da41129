import { hostOf } from '../../../lib/libraries/aspects/discovery';
import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, entryMethodsOf, groupBy, isFoundIn } from '../../../lib/rule-api';
import type { Decorator, ProviderNode, SourceClass } from '../../../lib/rule-api';
import { NOUNS, type Project } from '../../support/entry-points';

export const noMisplacedHandlers = defineRule({
  meta: {
    id: 'correctness/no-misplaced-handlers',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    tags: ['module-graph'],
    description: 'A handler is on a kind of class where nothing looks for it.',
    help: 'Move it to the kind of class that its decorator is meant for.',
  },
  judge(context) {
    const listed = context.apps
      .flatMap(({ builtProviders }) => builtProviders)
      .filter(({ role }) => role === 'provider' || role === 'controller');
    for (const [id, providers] of groupBy(listed, (provider) => provider.class)) {
      const declaration = context.codebase.classById(id);
      if (declaration?.isScanned) check(context, declaration, providers);
    }
  },
});

function check(project: Project, owner: SourceClass, providers: readonly ProviderNode[]): void {
  const { codebase, apps, report } = project;
  const entries = entryMethodsOf(owner);
  const subject = owner.name;
  const unlisted = entries.find(({ kind }) => !providers.some(({ role }) => isFoundIn(role, kind)));
  if (unlisted) {
    const { kind, method, decorator } = unlisted;
    const [wanted, actual] = isFoundIn('provider', kind)
      ? (['providers', 'controllers'] as const)
      : (['controllers', 'providers'] as const);
    // A subclass that is listed rightly serves it, and so may a list that cannot be followed.
    if (codebase.subclassesOf(owner).length > 0 || codebase.usageIn(apps).hasComputedList(wanted))
      return;
    const isMarked = owner.lineage.some((it) => it.decorator(COMMON, 'Controller'));
    // Without the mark, a class in `controllers` stops the app.
    if (actual === 'controllers' && !isMarked) return;
    const isMixed = entries.some((it) => providers.some(({ role }) => isFoundIn(role, it.kind)));
    report(decorator.written.at, {
      subject,
      message: `The ${NOUNS[kind]} ${subject}.${method}() never runs: @${decorator.name}() is only looked for in \`${wanted}\`, and ${subject} is in \`${actual}\`.`,
      help: isMixed
        ? `Move ${method}() to a class that is in \`${wanted}\`.`
        : `${isMarked ? `Move ${subject}` : `Mark ${subject} with @Controller() and move it`} to \`${wanted}\`.`,
      related: [{ at: providers[0]!.at, note: 'listed here' }],
    });
    return;
  }

  const marks = entries.length > 0 ? owner.lineage.flatMap(({ decorators }) => decorators) : [];
  if (marks.some(({ package: from }) => !from)) return;
  const lacksHost = (decorator: Decorator): boolean => {
    const host = hostOf(decorator);
    return !!host && !marks.some((it) => it.name === host && it.package === decorator.package);
  };
  const stray = entries.find(({ decorator }) => lacksHost(decorator));
  if (!stray || codebase.subclassesOf(owner).length > 0) return;
  const { kind, method, decorator } = stray;
  const host = hostOf(decorator)!;
  const namesake = marks.find(({ name }) => name === host);
  report(decorator.written.at, {
    subject,
    message: `The ${NOUNS[kind]} ${subject}.${method}() never runs: @${decorator.name}() only works in a class with @${host}() of ${decorator.package}${namesake ? `, and that of ${subject} is from ${namesake.package}` : ''}.`,
    help: namesake
      ? 'Take both decorators from one package.'
      : `Move ${method}() to a class with @${host}(), or mark ${subject} with it.`,
  });
}
