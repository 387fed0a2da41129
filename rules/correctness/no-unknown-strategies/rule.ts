import { STRATEGY_PACKAGES } from '../../../lib/libraries/aspects/strategies';
import {
  answersTo,
  defineRule,
  libraryId,
  locationKey,
  nearestName,
  strategiesUsedByHand,
  strategyOf,
  strategyUsesIn,
  uniqueBy,
} from '../../../lib/rule-api';
import type { App, StrategyName, StrategyUse } from '../../../lib/rule-api';
import { gapsThatMayHold, startedApps, type Project } from '../../support/entry-points';
import { unregisteredIn } from '../../support/unregistered';
import { listOf } from '../../support/words';

const TOPIC = 'auth|passport';
/** Passport registers it itself. */
const BUILT_IN = 'session';

export const noUnknownStrategies = defineRule({
  meta: {
    id: 'correctness/no-unknown-strategies',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    description: 'A guard asks for a Passport strategy that the app does not register.',
    help: 'Use the name that the strategy is registered under.',
  },
  judge(context) {
    const faults = startedApps(context.apps).flatMap((app) => faultsIn(context, app));
    for (const { at, ...problem } of uniqueBy(faults, (it) => locationKey(it.at) + it.subject))
      context.report(at, problem);
  },
});

interface Fault {
  readonly at: StrategyUse['at'];
  readonly subject: string;
  readonly message: string;
  readonly help: string;
  readonly severity?: 'warning';
  readonly impact?: 'defect';
  readonly cause?: { readonly message: string };
}

function faultsIn(project: Project, app: App): Fault[] {
  const uses = strategyUsesIn(project, app);
  if (uses.length === 0) return [];
  const registered = registeredIn(project, app);
  const names = [...new Set(registered.flatMap(({ name }) => name ?? []))];
  const wanted = uses.flatMap(({ name }) => name ?? []);
  const isWitnessed = app.model.strategies !== undefined;
  const isOpen =
    strategiesUsedByHand(project).some((it) => !it.name && !it.likelyNames) ||
    (!isWitnessed && (gapsThatMayHold(app, TOPIC).length > 0 || hasLibraryStrategy(project, app)));
  const mayExist = (name: string): boolean =>
    isOpen || (!isWitnessed && registered.some((it) => mayBeCalled(it, name, wanted)));

  return uses.flatMap((use): Fault | [] => {
    const { name, at, unnamed } = use;
    if (unnamed && lacksDefault(app, use)) {
      const where =
        unnamed.module && name ? app.module(unnamed.module).name : 'the module that uses it';
      return {
        at: unnamed.at,
        subject: 'AuthGuard',
        message: `AuthGuard() names no strategy, and ${where} is given no default, so every request that it guards fails.`,
        help: `Name the strategy, as in AuthGuard('${name ?? names[0] ?? 'jwt'}'), or import PassportModule.register({ defaultStrategy }) in ${where}.`,
      };
    }
    if (name === undefined || name === BUILT_IN || registered.some((it) => answersTo(it, name)))
      return [];
    const near = nearestName(name, names);
    if (project.codebase.hasUnreadFiles || (mayExist(name) && (!near || wanted.includes(near))))
      return [];
    if (unregisteredIn(project).some((it) => it.use?.name === name)) return [];
    const quoted = listOf(names.map((one) => `'${one}'`));
    const written = project.codebase.classes.find((it) => strategyOf(it)?.name === name);
    if (written && mayExist(name)) return [];
    const message = `No strategy is registered as '${name}', so the requests that ask for it fail with "Unknown authentication strategy". ${app.model.name} registers ${quoted || 'none'}.`;
    return {
      at,
      subject: name,
      // A second app may have got these routes with a module that it wanted for something else.
      severity: project.apps.some(
        ({ model }) => written && model.classes[written.id] && model.kind !== 'library',
      )
        ? 'warning'
        : undefined,
      message,
      impact: 'defect',
      cause: { message },
      help: written
        ? `Provide ${written.name} in a module that ${app.model.name} imports.`
        : near
          ? `Did you mean '${near}'?`
          : `Use a registered name, or give a strategy this one: PassportStrategy(Strategy, '${name}').`,
    };
  });
}

/** A default name that is not described may be any, unless a guard asks by a word of its package's name. */
function mayBeCalled({ name, likelyNames }: StrategyName, one: string, wanted: string[]): boolean {
  const fits = (asked: string): boolean => !!likelyNames?.some((word) => asked.includes(word));
  return !name && (fits(one) || !wanted.some(fits));
}

function registeredIn(project: Project, app: App): StrategyName[] {
  const { codebase, calls } = project;
  const provided = new Set(
    app.builtProviders.map((provider) => codebase.classById(provider.class)),
  );
  const byHand = codebase.classes.filter(
    (it) => !provided.has(it) && strategyOf(it) && calls.constructionsOf(it).length > 0,
  );
  return [
    ...[...provided, ...byHand].flatMap((it) => (it && strategyOf(it)) ?? []),
    ...strategiesUsedByHand(project),
    ...(app.model.strategies ?? []).filter((name) => name !== BUILT_IN).map((name) => ({ name })),
  ];
}

/** A provider that cannot be read may be a strategy, or register one. */
function hasLibraryStrategy(project: Project, app: App): boolean {
  const isAboutAuth = (from: string | undefined): boolean =>
    !!from && !STRATEGY_PACKAGES.some((it) => it.package === from) && new RegExp(TOPIC).test(from);
  const bases = STRATEGY_PACKAGES.map((it) => libraryId(it.package, it.base));
  return app.builtProviders.some((provider) => {
    const lineage = app.lineageOf(provider);
    const isUnread = !project.codebase.classById(provider.class);
    return lineage.some((it) => isAboutAuth(it.package) || (isUnread && bases.includes(it.id)));
  });
}

/** The guard gets its default by injection, so its own module must see the one that has it. */
function lacksDefault(app: App, { name, unnamed }: StrategyUse): boolean {
  if (gapsThatMayHold(app, TOPIC).length > 0) return false;
  const ids = STRATEGY_PACKAGES.map((it) => libraryId(it.package, it.fallback.token));
  const given = ids.flatMap((id) => app.wiring.providersFor({ id }));
  const module = unnamed?.module;
  if (given.length === 0) return true;
  if (name === undefined || module === undefined) return false;
  return given.every(({ token }) => app.wiring.resolve(module, token).status !== 'found');
}
