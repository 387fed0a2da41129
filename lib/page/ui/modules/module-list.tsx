import type { VNode } from 'preact';
import type { ModuleNode, ProviderNode } from '../../../model/modules';
import type { App } from '../../../model/queries';
import { Empty, Section, usePaged } from '../parts/basics';
import { FindingCount } from '../parts/finding-links';
import { matches } from '../parts/search';
import type { Faults } from './faults';
import { CycleList, ModuleLink, ProviderRow } from './links';
import { listedCyclesOf } from './module-graph';
import { providerTitleOf, titleOf } from './titles';

interface Hits {
  readonly modules: readonly ModuleNode[];
  readonly providers: readonly ProviderNode[];
}

/** Without a query: every module, and no provider. */
export function searchApp(app: App, query: string | undefined): Hits {
  const { model } = app;
  return {
    modules: model.modules.filter((module) => matches(query, titleOf(app, module))),
    providers: model.providers.filter(
      (one) => query && one.role !== 'module' && matches(query, providerTitleOf(app, one)),
    ),
  };
}

export function ModuleList({ app, faults, hits }: { app: App; faults: Faults; hits: Hits }): VNode {
  const [providers, more] = usePaged(hits.providers);
  if (hits.modules.length + providers.length === 0) return <Empty title="Nothing matches" />;
  const modules = hits.modules.toSorted((a, b) => a.name.localeCompare(b.name));
  const rowOf = (module: ModuleNode): VNode => (
    <li key={module.id} class="pair">
      <ModuleLink app={app} module={module} />
      <FindingCount findings={faults.get(module.id)} />
      {module.package && <span class="muted">{module.package}</span>}
    </li>
  );
  const cycles = listedCyclesOf(app).filter((cycle) => cycle.some((one) => modules.includes(one)));
  return (
    <>
      <h2 class="unseen">Modules and providers</h2>
      <CycleList app={app} cycles={cycles} />
      <Section title="Modules" items={modules.filter((one) => !one.package).map(rowOf)} />
      <Section title="Library modules" items={modules.filter((one) => one.package).map(rowOf)} />
      <Section
        title="Providers"
        items={providers.map((provider) => (
          <ProviderRow key={provider.id} app={app} provider={provider} />
        ))}
      />
      {more}
    </>
  );
}
