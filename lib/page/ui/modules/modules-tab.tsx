import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { App } from '../../../model/queries';
import { Diagram } from '../graph/diagram';
import { neighbourhoodOf } from '../graph/edges';
import { useAppChoice } from '../parts/app-choice';
import { Empty, Pane } from '../parts/basics';
import { CopyButton, Field, Toggle, isOn } from '../parts/controls';
import { Gone } from '../parts/selection';
import type { TabProps } from '../shell/context';
import { faultsOf } from './faults';
import { moduleHref } from './links';
import { ModuleDetail } from './module-detail';
import { drawModules } from './module-drawing';
import { type ModuleGraph, graphOf, mermaidOf } from './module-graph';
import { ModuleList, searchApp } from './module-list';
import { ProviderDetail } from './provider-detail';

/** Above this many modules, the graph starts with less in it. */
const LARGE = 20;

export function ModulesTab(props: TabProps): VNode {
  const [app, chooser] = useAppChoice(props, 'modules');
  if (!app) return <Empty title="No modules were found" />;
  return <Modules {...props} app={app} chooser={chooser} />;
}

function Modules({
  app,
  chooser,
  findings,
  params,
}: TabProps & { app: App; chooser: VNode | false }): VNode {
  const { modules, providers } = app.model;
  const selected = params.q ? undefined : modules.find(({ id }) => id === params.module);
  const provider = selected && providers.find(({ id }) => id === params.provider);
  const ownCount = modules.filter((module) => !module.package).length;
  const libraries = isOn(params.libraries, false);
  const isLarge = (libraries ? modules.length : ownCount) > LARGE;
  const allImports = isOn(params.implied, !isLarge);
  const focused = isOn(params.focus, isLarge);
  const centre = focused ? selected?.id : undefined;
  const unfolded = selected?.package ? selected : undefined;

  const faults = useMemo(() => faultsOf(app, findings), [app, findings]);
  const graph = useMemo(
    () =>
      around(
        centre,
        graphOf(app, (module) => libraries || !module.package || module === unfolded),
      ),
    [app, libraries, unfolded, centre],
  );
  const drawing = useMemo(
    () => drawModules(graph, { app, faults, allImports, centre }),
    [graph, faults, allImports],
  );
  const hits = searchApp(app, params.q);
  const found = new Set([
    ...hits.modules.map(({ id }) => id),
    ...hits.providers.map(({ module }) => module),
  ]);

  return (
    <>
      <div class="toolbar">
        {chooser}
        <Field label="Search modules and providers" name="q" value={params.q} />
        <Toggle
          label={`Library modules (${modules.length - ownCount})`}
          name="libraries"
          on={libraries}
        />
        <Toggle label="All imports" name="implied" on={allImports} />
        <Toggle label="Focus on selection" name="focus" on={focused} />
        <span class="end" />
        <CopyButton label="Copy as Mermaid" text={() => mermaidOf(app, graph)} />
      </div>
      <div class="canvas">
        <Diagram
          label="Module graph"
          drawing={drawing}
          selected={selected?.id}
          found={params.q ? found : undefined}
          hrefOf={moduleHref}
        />
        <Pane label="Modules and providers" kind="side" shows={`${selected?.id} ${provider?.id}`}>
          {!params.q && params.module && !selected && <Gone noun="module" />}
          {selected && params.provider && !provider && <Gone noun="provider" />}
          {provider && <ProviderDetail app={app} provider={provider} />}
          {!provider && selected && <ModuleDetail app={app} module={selected} faults={faults} />}
          {!selected && <ModuleList app={app} faults={faults} hits={hits} />}
        </Pane>
      </div>
    </>
  );
}

function around(centre: string | undefined, graph: ModuleGraph): ModuleGraph {
  if (!centre) return graph;
  const near = neighbourhoodOf(centre, graph.imports);
  return {
    modules: graph.modules.filter(({ id }) => near.has(id)),
    imports: graph.imports.filter(({ from, to }) => near.has(from) && near.has(to)),
  };
}
