import type { VNode } from 'preact';
import type { ModuleNode, ProviderNode } from '../../../model/modules';
import { hrefWith } from '../shell/address';
import { titleOf } from './module-graph';

export function moduleHref(module: string | undefined): string {
  return hrefWith({ module, provider: undefined, q: undefined });
}

export function ModuleLink({ module }: { module: ModuleNode }): VNode {
  return <a href={moduleHref(module.id)}>{titleOf(module)}</a>;
}

export function ProviderLink({ provider }: { provider: ProviderNode }): VNode {
  const href = hrefWith({ module: provider.module, provider: provider.id, q: undefined });
  return <a href={href}>{provider.name}</a>;
}
