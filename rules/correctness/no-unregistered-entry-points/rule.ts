import {
  declaredEntryPointsOf,
  defineRule,
  dispatchesTo,
  folderOf,
  groupBy,
  isInside,
  isFoundIn,
  matchingIn,
  receiversOf,
} from '../../../lib/rule-api';
import type { Location, ModuleNode, SourceClass } from '../../../lib/rule-api';
import { startedApps, type Project } from '../../support/entry-points';
import { folderModuleOf, registrationFix } from '../../support/module-edits';
import { unregisteredIn, type Unregistered } from '../../support/unregistered';
import { listOf, plural } from '../../support/words';

export const noUnregisteredEntryPoints = defineRule({
  meta: {
    id: 'correctness/no-unregistered-entry-points',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    scope: 'project',
    tags: ['module-graph'],
    description:
      'A controller, resolver, gateway, strategy, processor, handler, listener or job is in no app, so it never runs.',
    help: 'List it in a module that the app imports.',
  },
  judge(context) {
    for (const [module, all] of groupBy(unregisteredIn(context), (it) => it.module)) {
      if (module) reportModule(context, module, all);
      else for (const one of all) reportClass(context, one);
    }
  },
});

function reportModule(project: Project, module: SourceClass, all: readonly Unregistered[]): void {
  const need = all.map((one) => needOf(project, one)).find(Boolean);
  const names = all.map(({ declaration }) => declaration.name);
  const root = startedApps(project.apps)[0]!.model.name;
  project.report(module, {
    message: `Nothing imports ${module.name}, so ${listOf(names)} ${plural(names.length, 'is', 'are')} in no app and never ${plural(names.length, 'runs', 'run')}.${need ? ` ${need.outcome}` : ''}`,
    help: `Add ${module.name} to the \`imports\` of ${root}, or of a module that it imports.`,
    severity: need && 'error',
    related: need && [need],
  });
}

function reportClass(project: Project, one: Unregistered): void {
  const { codebase, report } = project;
  const { declaration, noun } = one;
  const { name, file } = declaration;
  const entries = declaredEntryPointsOf(codebase, declaration);
  const list = entries.some(({ kind }) => !isFoundIn('provider', kind))
    ? 'controllers'
    : 'providers';
  const need = needOf(project, one);
  const count = entries.filter(({ kind }) => kind === entries[0]?.kind).length || 1;
  const outcome = one.use
    ? 'it never registers with Passport'
    : `its ${plural(count, noun)} never ${plural(count, 'runs', 'run')}`;
  const home = moduleAbove(project, file);
  const isOnlyHome = home && home.class === folderModuleOf(codebase, declaration)?.id;
  report(declaration, {
    message: `${name} is in the \`${list}\` of no module, so ${outcome}.${need ? ` ${need.outcome}` : ''}`,
    help: `Add ${name} to the \`${list}\` of ${home?.name ?? 'a module'}.`,
    fix: isOnlyHome ? registrationFix(project, declaration, list) : undefined,
    severity: need && 'error',
    related: need && [need],
  });
}

interface Need {
  readonly outcome: string;
  readonly at: Location;
  readonly note: string;
}

/** What in the apps counts on the class, and has nothing else to serve it. */
function needOf(project: Project, { declaration, use }: Unregistered): Need | undefined {
  if (use) {
    const outcome = `A guard asks for '${use.name}', and fails with "Unknown authentication strategy".`;
    return { outcome, at: use.at, note: 'asked for here' };
  }
  const { codebase, apps } = project;
  const own = declaredEntryPointsOf(codebase, declaration);
  const started = startedApps(apps);
  const running = started.flatMap((app) => codebase.entryPointsOf(app));
  const senders = new Set(started.flatMap(({ model }) => Object.keys(model.classes)));
  const matching = matchingIn(project);
  const lost = dispatchesTo(project, ...own.map(({ kind }) => kind)).find(
    (dispatch) =>
      senders.has(dispatch.site.owner.class?.id ?? '') &&
      receiversOf(dispatch, own, matching).length > 0 &&
      receiversOf(dispatch, running, matching).length === 0,
  );
  if (!lost) return undefined;
  const sent = lost.queue
    ? `a job to '${lost.queue.name}'`
    : (lost.class?.name ?? `'${lost.channel.name}'`);
  const outcome = `${lost.site.place ?? 'The app'} sends ${sent}, and nothing receives it.`;
  return { outcome, at: lost.site.at, note: 'sent here' };
}

/** The module in the nearest folder above the file. Of several there, a feature's comes before the root. */
function moduleAbove({ apps }: Project, file: string): ModuleNode | undefined {
  const above = startedApps(apps).flatMap(({ model }) =>
    model.modules.flatMap((module) => {
      const folder = module.at && !module.package ? folderOf(module.at.file) : undefined;
      if (!folder || !isInside(folder, file)) return [];
      return { module, rank: folder.length - Number(module.id === model.root) / 2 };
    }),
  );
  return above.sort((a, b) => b.rank - a.rank)[0]?.module;
}
