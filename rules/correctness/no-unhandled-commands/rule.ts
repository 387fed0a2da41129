import { attachMethodsOf } from '../../../lib/libraries/aspects/discovery';
import {
  declaredEntryPointsOf,
  defineRule,
  dispatchesTo,
  isPublic,
  receiversOf,
  uniqueBy,
} from '../../../lib/rule-api';
import { gapsThatMayHold, startedApps } from '../../support/entry-points';
import { unregisteredIn } from '../../support/unregistered';

const HANDLERS = { command: 'CommandHandler', query: 'QueryHandler' };

export const noUnhandledCommands = defineRule({
  meta: {
    id: 'correctness/no-unhandled-commands',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    description: 'A command or query is dispatched, and no handler takes it.',
    help: 'Write a handler for it, and add that to the `providers` of a module.',
  },
  judge(context) {
    const { apps, calls, codebase, report } = context;
    if (codebase.hasUnreadFiles) return;
    const started = startedApps(apps);
    const unhandled = dispatchesTo(context, 'command', 'query').filter((dispatch) => {
      const { class: sent, site, kind } = dispatch;
      // A declared type may stand for any of its subclasses.
      if (!sent?.isScanned || sent.isAbstract || codebase.subclassesOf(sent).length > 0)
        return false;
      const senders = started.filter(({ model }) => model.classes[site.owner.class?.id ?? '']);
      const mayHandle = senders.some((app) => {
        const entries = codebase.entryPointsOf(app).filter((entry) => entry.kind === kind);
        return (
          receiversOf(dispatch, entries).length > 0 ||
          entries.some(({ channels }) => channels.some(({ id }) => !id)) ||
          gapsThatMayHold(app, 'cqrs').some(({ reach }) => reach === 'anything') ||
          app.model.modules.some(({ gaps }) => gaps.some(({ handed }) => handed.includes(sent.id)))
        );
      });
      return senders.length > 0 && !mayHandle && !isPublic(context, sent);
    });

    for (const dispatch of uniqueBy(unhandled, (it) => it.class)) {
      const { class: sent, kind, site, package: from } = dispatch;
      if (calls.toLibrary(from, ...attachMethodsOf(from)).length > 0) return;
      const written = codebase.classes.find(
        (it) => receiversOf(dispatch, declaredEntryPointsOf(codebase, it)).length > 0,
      );
      // A handler that is in no app, or in the wrong list, is reported where it is written.
      const isListed = started.some(({ model }) =>
        model.providers.some((it) => it.role === 'controller' && it.class === written?.id),
      );
      if (isListed || unregisteredIn(context).some((it) => it.declaration === written)) continue;
      // A decorator that cannot be followed may register a handler for it.
      if (
        !written &&
        codebase.classes.some(
          (it) => it.findMethod('execute') && it.decorators.some((one) => !one.package),
        )
      )
        continue;
      const decorator = HANDLERS[kind as keyof typeof HANDLERS];
      report(site.at, {
        subject: sent!.name,
        message: `${site.place ?? 'The app'} dispatches ${sent!.name} as a ${kind}, and the app has no @${decorator}() for it, so the call throws.`,
        help: written
          ? `Add ${written.name} to the \`providers\` of a module in this app.`
          : `Write a class with @${decorator}(${sent!.name}), and add it to the \`providers\` of a module.`,
      });
    }
  },
});
