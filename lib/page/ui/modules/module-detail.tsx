import type { VNode } from 'preact';
import type { ModuleNode, ProviderNode } from '../../../model/modules';
import type { App } from '../../../model/queries';
import { Section, Tag } from '../parts/basics';
import { FindingLinks } from '../parts/finding-links';
import { Sentence } from '../parts/markdown';
import { Place } from '../parts/place';
import type { Faults } from './faults';
import { CycleList, ModuleLink, ProviderLink, moduleHref } from './links';
import { importCyclesOf } from './module-graph';
import { titleOf } from './titles';

const ROLES = {
  controller: 'Controllers',
  provider: 'Providers',
  enhancer: 'Guards, pipes, interceptors and filters',
  middleware: 'Middleware',
};

export function ModuleDetail({
  app,
  module,
  faults,
}: {
  app: App;
  module: ModuleNode;
  faults: Faults;
}): VNode {
  const exported = new Set(module.exports.map(({ token }) => token.id));
  const providerRow = (provider: ProviderNode): VNode => {
    const { scope } = app.wiring.scopeOf(provider);
    return (
      <li key={provider.id} class="pair">
        <ProviderLink app={app} provider={provider} />
        <span>
          {scope !== 'default' && <Tag tone="info">{scope}</Tag>}{' '}
          {exported.has(provider.token.id) && <Tag>exported</Tag>}
        </span>
      </li>
    );
  };
  const imports = module.imports.map((entry, index) => {
    const imported = entry.module === undefined ? undefined : app.module(entry.module);
    return (
      <li key={index} class="pair">
        {imported ? <ModuleLink app={app} module={imported} /> : entry.name}
        <span>
          {!imported && <Tag tone="error">not a module</Tag>}{' '}
          {entry.forwardRef && <Tag>forwardRef</Tag>} {imported?.package && <Tag>library</Tag>}{' '}
          {exported.has(entry.token.id) && <Tag>exported</Tag>}
        </span>
      </li>
    );
  });
  const importers = app.wiring.importersOf(module.id).map((importer) => (
    <li key={importer.id}>
      <ModuleLink app={app} module={importer} />
    </li>
  ));
  const gaps = module.gaps.map((gap, index) => (
    <li key={index}>
      <Sentence text={gap.reason} /> <Place at={gap.at} />
    </li>
  ));
  const built = app.wiring.providersOf(module.id);
  return (
    <>
      <a class="back" href={moduleHref(undefined)}>
        ← All modules
      </a>
      <h2>{titleOf(app, module)}</h2>
      <div class="tags">
        {module.id === app.model.root && <Tag>root</Tag>}
        {module.global && <Tag>global</Tag>}
        {module.conditional && <Tag>conditional</Tag>}
        {module.package && <Tag>{module.package}</Tag>}
        {module.routerPath && <Tag>{module.routerPath}</Tag>}
        <Place at={module.at} />
      </div>
      <CycleList app={app} cycles={importCyclesOf(app).through(module)} />
      {Object.entries(ROLES).map(([role, title]) => (
        <Section
          key={role}
          title={title}
          items={built.filter((one) => one.role === role).map(providerRow)}
        />
      ))}
      <Section title="Imports" items={imports} />
      <Section title="Imported by" items={importers} />
      <Section title="Could not be followed" items={gaps} />
      <FindingLinks findings={faults.get(module.id) ?? []} />
    </>
  );
}
