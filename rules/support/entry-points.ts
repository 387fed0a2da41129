import { stringOf } from '../../lib/rule-api';
import type { App, CallSite, EntryPointKind, Gap, JudgeContext } from '../../lib/rule-api';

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
    .filter(({ reach, package: from = '' }) =>
      reach === 'foreign' ? mayBundle(from, topic) : reach === 'anything',
    );
}

/** A public integration does one job. A team's own package may bundle any. */
export function mayBundle(packageName: string, topic: string): boolean {
  const isIntegration =
    /nest/.test(packageName) && !/core|common|shared|base|kit|platform/.test(packageName);
  return !isIntegration || new RegExp(topic).test(packageName);
}

/** Whether computed code can get at a class that no scanned file names. */
export function loadsUnnamedClasses({ apps, codebase, calls }: Project): boolean {
  const loadsFile = ({ name, args: [path], at }: CallSite): boolean => {
    const specifier = path && stringOf(codebase.evaluate(path));
    if (!specifier) return true;
    // What `import()` takes from a file that is there counts as named.
    return codebase.resolveImport(specifier, at.file)
      ? name === 'require'
      : specifier.startsWith('.');
  };
  return (
    codebase.usageIn(apps).importedNames().hidesClasses ||
    calls.named('import', 'require').some(loadsFile)
  );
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
