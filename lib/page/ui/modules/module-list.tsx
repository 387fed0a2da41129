import type { VNode } from 'preact';
import type { ModuleNode, ProviderNode } from '../../../model/modules';
import type { App } from '../../../model/queries';
import { Empty, Section, usePaged } from '../parts/basics';
import { FindingCount } from '../parts/finding-links';
import { matches } from '../parts/search';
import type { Faults } from './faults';
import { ModuleLink, ProviderLink } from './links';
import { titleOf } from './module-graph';

interface Hits {
  readonly modules: readonly ModuleNode[];
  readonly providers: readonly ProviderNode[];
}

/** Without a query: every module, and no provider. */
export function searchApp({ model }: App, query: string | undefined): Hits {
  return {
    modules: model.modules.filter((module) => matches(query, titleOf(module))),
    providers: model.providers.filter(
      ({ name, role }) => query && role !== 'module' && matches(query, name),
    ),
  };
}

export function ModuleList({ app, faults, hits }: { app: App; faults: Faults; hits: Hits }): VNode {
  const [providers, more] = usePaged(hits.providers);
  if (hits.modules.length + providers.length === 0) return <Empty title="Nothing matches" />;
  const modules = hits.modules.toSorted((a, b) => a.name.localeCompare(b.name));
  const rowOf = (module: ModuleNode): VNode => (
    <li key={module.id} class="pair">
      <ModuleLink module={module} />
      <FindingCount findings={faults.get(module.id)} />
      {module.package && <span class="muted">{module.package}</span>}
    </li>
  );
  const cycles = app.wiring
    .moduleCycles()
    .filter((cycle) => cycle.some((one) => modules.includes(one)));
  return (
    <>
      <h2 class="unseen">Modules and providers</h2>
      <Section
        title="Import cycles"
        items={cycles.map((cycle, index) => (
          <li key={index}>
            {cycle.map((module) => [<ModuleLink module={module} />, ' → '])}
            {cycle[0]?.name}
          </li>
        ))}
      />
      <Section title="Modules" items={modules.filter((one) => !one.package).map(rowOf)} />
      <Section title="Library modules" items={modules.filter((one) => one.package).map(rowOf)} />
      <Section
        title="Providers"
        items={providers.map((provider) => (
          <li key={provider.id} class="pair">
            <ProviderLink provider={provider} />
            <span class="muted">{app.module(provider.module).name}</span>
          </li>
        ))}
      />
      {more}
    </>
  );
}
