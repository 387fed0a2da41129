import { LISTENER_LOADERS } from '../../../lib/libraries/aspects/events';
import { memoizeWeakly } from '../../../lib/rule-api';
import type { App, ModuleNode } from '../../../lib/rule-api';

/**
 * Whether the module's `onApplicationBootstrap()` hooks run before the one that attaches the
 * listeners. Nest runs the deepest modules first, and equals in the order it found them. From Nest
 * 11 on, global modules come before all others.
 */
export function runsBeforeListeners(app: App, module: ModuleNode): boolean | undefined {
  const { modules, nestMajor, kind } = app.model;
  const loader = modules.find((one) => one.dynamic && LISTENER_LOADERS.has(one.name));
  if (!loader || kind === 'library') return undefined;
  const isFoundFirst = modules.indexOf(module) < modules.indexOf(loader);
  const globalsFirst = module.global === loader.global ? isFoundFirst : module.global;
  const on11 = module.global || loader.global ? globalsFirst : undefined;
  const depths = depthsOnNest10(app);
  const lead = (depths.get(module) ?? 0) - (depths.get(loader) ?? 0);
  const on10 = lead === 0 ? isFoundFirst : lead > 0;
  if (nestMajor === undefined) return on10 === on11 ? on10 : undefined;
  return nestMajor > 10 ? on11 : on10;
}

/** A module that is met again moves deeper, but its imports do not. */
const depthsOnNest10 = memoizeWeakly((app: App) => {
  const depths = new Map<ModuleNode, number>();
  const visited = new Set<ModuleNode>();
  const { root } = app.model;
  const stack = root === undefined ? [] : [{ module: app.module(root), depth: 0 }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { module, depth } = next;
    depths.set(module, Math.max(depth, depths.get(module) ?? 0));
    if (visited.has(module)) continue;
    visited.add(module);
    for (const entry of module.imports.toReversed())
      if (entry.module) stack.push({ module: app.module(entry.module), depth: depth + 1 });
  }
  return depths;
});
