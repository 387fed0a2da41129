import { rootModuleFor } from '../../../lib/libraries/aspects/discovery';
import { keepsToItself } from '../../../lib/libraries/aspects/wiring';
import { defineRule, groupBy, memoize, isPublic, libraryId, uniqueBy } from '../../../lib/rule-api';
import type { App, ClassId, EntryPoint } from '../../../lib/rule-api';
import {
  gapsThatMayHold,
  loadsUnnamedClasses,
  mayBundle,
  NOUNS,
  startedApps,
  type Project,
} from '../../support/entry-points';
import { listOf } from '../../support/words';

type Root = NonNullable<ReturnType<typeof rootModuleFor>>;

interface Placed {
  readonly app: App;
  readonly entry: EntryPoint;
}

export const requireRootModule = defineRule({
  meta: {
    id: 'correctness/require-root-module',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    tags: ['module-graph'],
    description: "A library's decorator is used, and the app lacks what would look for it.",
    help: "Import the library's root module.",
  },
  judge(context) {
    const { apps, codebase } = context;
    const placed = startedApps(apps).flatMap((app) =>
      codebase.entryPointsOf(app).map((entry) => ({ app, entry })),
    );
    const isOwnClass = memoize((id: ClassId | undefined) => isOwn(context, id));
    const needing = placed.filter(({ entry }) => entry.kind !== 'http' && isOwnClass(entry.class));
    for (const all of groupBy(needing, ({ entry }) => entry.package ?? entry.kind).values()) {
      const { entry } = all[0]!;
      const root = rootModuleFor(entry);
      if (root) checkRoot(context, root, all);
      else if (entry.kind === 'message' || entry.kind === 'event') checkTransport(context, all);
    }
  },
});

/** A class that several projects share may be meant to run in another. */
function isOwn(project: Project, id: ClassId | undefined): boolean {
  const declaration = project.codebase.classById(id);
  return !declaration || (declaration.isScanned && !isPublic(project, declaration));
}

function checkRoot(project: Project, root: Root, all: readonly Placed[]): void {
  const id = libraryId(root.package, root.class);
  const topic = root.package.replace(/.*\//, '');
  const hasIt = (app: App): boolean =>
    gapsThatMayHold(app, topic).some(
      ({ reach }) => reach !== 'anything' || isAtHand(project, root, topic),
    ) ||
    app.model.modules.some(({ class: own, dynamic }) => {
      // A container does not tell which method made a module.
      const isSetUp = !root.methods || (dynamic && ['', ...root.methods].includes(dynamic.name));
      return own === id && isSetUp;
    });
  const able = new Set([...new Set(all.map(({ app }) => app))].filter(hasIt));
  // A module that an API and a worker share runs its jobs in the one that sets the library up.
  const served = new Set(all.filter(({ app }) => able.has(app)).map(({ entry }) => entry.class));
  const idle = all.filter(({ entry }) => !served.has(entry.class));
  if (idle.length === 0) return;
  const { app, entry } = idle[0]!;
  const written = entry.queue?.id
    ? root.written.replace('name', `name: '${entry.queue.name}'`)
    : root.written;
  reportIdle(project, idle, {
    cause: `${app.model.name} imports ${written} nowhere`,
    help: `Add ${written} to the \`imports\` of ${app.model.name}.`,
  });
}

/** Whether the project's computed code can get at the root module, or at a package's module that bundles it. */
function isAtHand(project: Project, root: Root, topic: string): boolean {
  const isNamed = project.codebase
    .usageIn(project.apps)
    .importedNames()
    .fromPackages.some(({ package: from, name }) =>
      from === root.package
        ? name === root.class || name === '*'
        : /^@|Module$/.test(from + name) && !keepsToItself(from) && mayBundle(from, topic),
    );
  return isNamed || loadsUnnamedClasses(project);
}

function checkTransport(project: Project, all: readonly Placed[]): void {
  const { calls } = project;
  const connections = calls.named('connectMicroservice');
  const mayListen =
    calls.named('createMicroservice', 'startAllMicroservices').length > 0 ||
    connections.some(({ use }) => use !== 'dropped') ||
    all.some(({ app }) => !app.model.at || !app.knows('middleware') || app.model.kind !== 'http');
  if (mayListen) return;
  const start = '`await app.startAllMicroservices()`';
  reportIdle(project, all, {
    cause: connections[0] ? 'the app never starts its microservice' : 'the app has no microservice',
    help: `Call ${connections[0] ? '' : '`app.connectMicroservice()` and '}${start} before \`app.listen()\`.`,
  });
}

/** One finding, since one edit mends them all. */
function reportIdle(
  { report }: Project,
  idle: readonly Placed[],
  { cause, help }: { cause: string; help: string },
): void {
  const nameOf = ({ app, entry }: Placed): string => app.classOf(entry)?.name ?? entry.class;
  const [first, ...others] = uniqueBy(idle, ({ entry }) => entry.class);
  const { entry } = first!;
  const more = others.length > 0 ? ` Neither do those of ${listOf(others.map(nameOf))}.` : '';
  report(
    { name: nameOf(first!), at: entry.at },
    {
      message: `The ${NOUNS[entry.kind]} ${nameOf(first!)}.${entry.method}() never runs, because ${cause}.${more}`,
      help,
      related: others.map((other) => ({ at: other.entry.at, note: 'never runs either' })),
    },
  );
}
