import { validatorClassesOf } from '../../../lib/libraries/aspects/dtos';
import { defineRule, type Callable, type JudgeContext } from '../../../lib/rule-api';
import { startedApps } from '../../support/entry-points';
import { listOf } from '../../support/words';

export const requireValidatorContainer = defineRule({
  meta: {
    id: 'correctness/require-validator-container',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    scope: 'project',
    description: "A custom validator has dependencies, but is not taken from Nest's container.",
    help: 'List it in the providers of a module, and call useContainer() before listen().',
  },
  judge(context) {
    const { apps, calls, codebase, report } = context;
    const started = startedApps(apps);
    if (started.length === 0 || codebase.hasUnreadFiles) return;
    if (!codebase.importedPackages().some(validatorClassesOf)) return;
    for (const validator of codebase.classes) {
      const mark = validator.decorators.find(
        ({ package: from, name }) => validatorClassesOf(from)?.decorator === name,
      );
      if (!mark) continue;
      const needed = validator.injections.filter((one) => !one.optional && !one.initializer);
      const mentions = needed.length > 0 ? codebase.mentionsOf(validator) : [];
      if (mentions.length === 0 || calls.constructionsOf(validator).length > 0) continue;
      const users = mentions
        .flatMap((at) => calls.callsAround(at))
        .filter((site) =>
          calls.targetsOf(site).some((to) => to.kind === 'library' && to.package === mark.package),
        )
        .map(({ owner }) => owner);
      if (users.length > 0 && users.every((user) => isUnusedDecorator(context, user))) continue;

      const { name, id } = validator;
      const { connects } = validatorClassesOf(mark.package)!;
      const isConnected = calls.toLibrary(mark.package!, connects).length > 0;
      const isProvided =
        codebase.usageIn(apps).hasComputedList('providers') ||
        apps.some(({ model }) => model.providers.some((one) => one.class === id));
      // Without @Injectable(), the container that it is given may not be Nest's.
      if (isConnected && (isProvided || !validator.isInjectable)) continue;
      const cause = isConnected ? `No module provides ${name}` : `Nothing calls ${connects}()`;
      const steps = [
        ...(isProvided ? [] : [`${name} in the providers of a module`]),
        ...(isConnected
          ? []
          : [
              `${connects}(app.select(${started[0]!.model.name}), { fallbackOnErrors: true }) before listen()`,
            ]),
      ];
      report(validator, {
        message: `${cause}, so ${mark.package} builds ${name} itself, with ${listOf(needed.map((one) => `\`${one.name}\``))} undefined.`,
        help: `Put ${steps.join(', and ')}.`,
      });
    }
  },
});

function isUnusedDecorator({ calls, codebase }: JudgeContext, user: Callable): boolean {
  const { name } = user;
  if (user.class || !name || calls.callersOf(user).length > 0) return false;
  return !codebase.classes.some((owner) =>
    [owner, ...owner.properties].some(({ writtenDecorators }) => writtenDecorators.includes(name)),
  );
}
