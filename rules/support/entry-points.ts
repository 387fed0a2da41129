import type { App, EntryPointKind, Gap, JudgeContext } from '../../lib/rule-api';

// What the rules about entry points share.

/** The context of a rule that looks at all apps, whatever its state. */
export type Project = Omit<JudgeContext, 'states' | 'options'>;

export const NOUNS: Readonly<Record<EntryPointKind, string>> = {
  http: 'route',
  graphql: 'GraphQL operation',
  websocket: 'message handler',
  message: 'message handler',
  event: 'event handler',
  job: 'scheduled job',
  listener: 'listener',
  processor: 'processor',
  'queue-event': 'queue listener',
  command: 'command handler',
  query: 'query handler',
  'cqrs-event': 'event handler',
};

export function startedApps(apps: readonly App[]): App[] {
  return apps.filter(({ model }) => model.kind !== 'library');
}

/** The parts of an app that may hold what another library's module sets up or registers. */
export function gapsThatMayHold({ model }: App, topic: string): Gap[] {
  return model.modules
    .flatMap(({ gaps }) => gaps)
    .filter(({ list }) => list === 'imports' || list === 'providers')
    .filter(({ reach, package: from = '' }) => {
      if (reach !== 'foreign') return reach === 'anything';
      // A public integration does one job. A team's own package may bundle any.
      const isIntegration = /nest/.test(from) && !/core|common|shared|base|kit|platform/.test(from);
      return !isIntegration || new RegExp(topic).test(from);
    });
}

/** Whether the apps have classes of other projects, whose calls are not seen. */
export function hasUnseenCalls({ apps, codebase }: Project): boolean {
  return (
    codebase.hasUnreadFiles ||
    apps.some(({ builtProviders }) =>
      builtProviders.some(({ class: id }) => codebase.classById(id)?.isScanned === false),
    )
  );
}
