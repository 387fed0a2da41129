import { computedToken } from '../../../lib/libraries/aspects/wiring';
import { defineRule, groupBy, memoizeWeakly, TESTS_TAG } from '../../../lib/rule-api';
import type { App, Codebase, Dependency, JudgeContext, TestingModule } from '../../../lib/rule-api';
import { fileNameOf, nameOf } from '../../support/names';
import { listOf, plural } from '../../support/words';

export const noIncompleteTestingModule = defineRule({
  meta: {
    id: 'correctness/no-incomplete-testing-module',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    tags: [TESTS_TAG],
    surfaces: ['cli', 'prComment', 'ciFailure'],
    description: 'With --tests: a testing module lacks a provider that its classes inject.',
    help: 'Add a provider or a stand-in for each to the testing module.',
  },
  judge(context) {
    const { apps, environment } = context;
    const missingIn = memoizeWeakly((app: App) =>
      app.dependencies(environment.compiler).filter((need) => isMissing(app, need)),
    );
    // What the app itself lacks is reported there, and no edit to the spec mends it.
    const isAppsOwn = ({ provider, injection }: Dependency): boolean =>
      apps.some((app) =>
        missingIn(app).some(
          (it) => it.provider.id === provider.id && it.injection.token.id === injection.token.id,
        ),
      );
    for (const module of context.testingModules()) {
      const { app } = module;
      const isOpen = (need: Dependency): boolean =>
        !module.isMocked(need.injection.token) && !isAppsOwn(need);
      if (!missingIn(app).some(isOpen)) continue;
      const needs = app
        .dependencies(environment.compiler)
        .filter((need) => (isMissing(app, need) || seemsMissing(app, need)) && isOpen(need));
      reportLacks(context, module, needs);
    }
  },
});

function statusOf(app: App, { provider, injection }: Dependency): string | undefined {
  const { token, optional, uncertain } = injection;
  const isNamed = !['erased', 'undefined', 'unknown'].includes(token.kind);
  if (optional || uncertain || provider.conditional || !isNamed) return undefined;
  return app.wiring.dependencyOf(provider, injection).status;
}

function isMissing(app: App, need: Dependency): boolean {
  return statusOf(app, need) === 'missing';
}

/**
 * A library's token, which another of its names may stand for. Where all providers are in sight it
 * completes the list of a module that fails anyway, and is never the reason for a finding.
 */
function seemsMissing(app: App, need: Dependency): boolean {
  const { modules, providers } = app.model;
  const { name } = need.injection.token;
  return (
    statusOf(app, need) === 'unknown' &&
    modules.every(
      ({ id, gaps, package: from }) => gaps.length === 0 && (!from || id === app.model.root),
    ) &&
    !providers.some(
      ({ token }) => token.name === name || (token.kind === 'library' && token.id.endsWith(')')),
    )
  );
}

function reportLacks(
  { codebase, report }: JudgeContext,
  module: TestingModule,
  needs: readonly Dependency[],
): void {
  const { app, at, spec } = module;
  const lacks = [...groupBy(needs, ({ injection }) => injection.token.id).values()].map((all) => {
    const consumers = new Set(all.map(({ provider }) => nameOf(app, provider)));
    return `${all[0]!.injection.token.name} (for ${listOf(consumers, 'and', 2)})`;
  });
  const list = app.module(app.model.root!).lists?.providers;
  const place = list?.file === spec ? list : at;
  const from = place.file === spec ? '' : ` of ${fileNameOf(spec)}`;
  report(place, {
    subject: nameOf(app, needs[0]!.provider),
    message: `The testing module${from} lacks ${listOf(lacks, 'and', Infinity)}, so compile() throws "Nest can't resolve dependencies".`,
    help: helpFor(codebase, module, needs),
    related: needs.map(({ provider, injection }) => ({
      at: injection.at,
      note: `${nameOf(app, provider)} needs ${injection.token.name} here`,
    })),
  });
}

function helpFor(
  codebase: Codebase,
  { app, overridden }: TestingModule,
  needs: readonly Dependency[],
): string {
  const namesOf = (test: (need: Dependency) => boolean): string[] => [
    ...new Set(needs.filter(test).map((need) => spellingOf(codebase, need))),
  ];
  const own = namesOf(({ provider }) => provider.module === app.model.root);
  const imported = namesOf(({ provider }) => provider.module !== app.model.root);
  const vain = namesOf(({ injection }) => overridden.some(({ id }) => id === injection.token.id));
  const entries = own.map((name) => `{ provide: ${name}, useValue: {} }`);
  return [
    own.length > 0 && `Add to its \`providers\`: ${entries.join(', ')}.`,
    imported.length > 0 &&
      `An imported module does not see the testing module's \`providers\`: import a global module that exports ${listOf(imported)}, or override what injects ${plural(imported.length, 'it', 'them')}.`,
    vain.length > 0 && `overrideProvider() replaces a provider, and does not add ${listOf(vain)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The token as a test writes it: `getRepositoryToken(Cat)` for `@InjectRepository(Cat)`. */
function spellingOf(codebase: Codebase, { provider, injection }: Dependency): string {
  const { site, index = -1, token } = injection;
  const parameters = codebase.classById(provider.class)?.constructorParameters;
  const decorators = site === 'parameter' ? parameters?.[index]?.decorators : undefined;
  for (const { package: from = '', name, args } of decorators ?? []) {
    const getter = name.replace(/^Inject(\w+)$/, 'get$1Token');
    const values = args.map(({ value }) => value);
    if (computedToken(from, getter, values))
      return `${getter}(${values.map((value) => codebase.tokenOf(value).name).join(', ')})`;
  }
  return token.name;
}
