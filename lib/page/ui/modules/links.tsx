import type { VNode } from 'preact';
import type { ModuleNode, ProviderNode } from '../../../model/modules';
import type { App } from '../../../model/queries';
import { Section } from '../parts/basics';
import { hrefWith } from '../shell/address';
import { providerTitleOf, titleOf } from './titles';

export function moduleHref(module: string | undefined): string {
  return hrefWith({ module, provider: undefined, q: undefined });
}

export function ModuleLink({ app, module }: { app: App; module: ModuleNode }): VNode {
  return <a href={moduleHref(module.id)}>{titleOf(app, module)}</a>;
}

export function ProviderLink({ app, provider }: { app: App; provider: ProviderNode }): VNode {
  const href = hrefWith({ module: provider.module, provider: provider.id, q: undefined });
  return <a href={href}>{providerTitleOf(app, provider)}</a>;
}

export function ProviderRow({ app, provider }: { app: App; provider: ProviderNode }): VNode {
  return (
    <li class="pair">
      <ProviderLink app={app} provider={provider} />
      <span class="muted">in {titleOf(app, app.module(provider.module))}</span>
    </li>
  );
}

export function CycleList({
  app,
  cycles,
}: {
  app: App;
  cycles: readonly (readonly ModuleNode[])[];
}): VNode {
  const items = cycles.map((cycle, index) => (
    <li key={index}>
      {cycle.map((module) => [<ModuleLink app={app} module={module} />, ' → '])}
      {cycle[0] && titleOf(app, cycle[0])}
    </li>
  ));
  return <Section title="Import cycles" items={items} />;
}
