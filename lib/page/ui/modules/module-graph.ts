import { memoize, memoizeWeakly, uniqueBy } from '../../../model/collections';
import type { ModuleId, ModuleNode } from '../../../model/modules';
import type { App } from '../../../model/queries';
import { cyclesOf } from '../graph/cycles';
import { titleOf } from './titles';

interface ImportEdge {
  readonly from: ModuleId;
  readonly to: ModuleId;
  readonly inCycle: boolean;
  readonly forwardRef: boolean;
}

export interface ModuleGraph {
  readonly modules: readonly ModuleNode[];
  readonly imports: readonly ImportEdge[];
}

export const importCyclesOf = memoizeWeakly((app: App) =>
  cyclesOf(
    memoize(({ imports }: ModuleNode) =>
      imports.flatMap(({ module }) => (module === undefined ? [] : app.module(module))),
    ),
  ),
);

/** The cycles that the findings name, and one more for each module on a cycle that those miss. */
export function listedCyclesOf(app: App): (readonly ModuleNode[])[] {
  const cycles = [...app.wiring.moduleCycles()];
  const listed = new Set(cycles.flat());
  for (const module of app.model.modules) {
    const [cycle] = listed.has(module) ? [] : importCyclesOf(app).through(module);
    if (!cycle) continue;
    cycles.push(cycle);
    for (const member of cycle) listed.add(member);
  }
  return cycles;
}

/** The modules to draw. A folded library module passes its own imports on to its importer. */
export function graphOf(app: App, isShown: (module: ModuleNode) => boolean): ModuleGraph {
  const { reaches } = importCyclesOf(app);
  const importsOf = (module: ModuleNode): ImportEdge[] => {
    const edges: ImportEdge[] = [];
    const walked = new Set([module]);
    for (const through of walked) {
      for (const { module: to, forwardRef } of through.imports) {
        if (to === undefined) continue;
        if (!isShown(app.module(to))) walked.add(app.module(to));
        else
          edges.push({
            from: module.id,
            to,
            forwardRef,
            inCycle: reaches(app.module(to), module),
          });
      }
    }
    return uniqueBy(edges, ({ to }) => to);
  };
  const modules = app.model.modules.filter(isShown);
  return { modules, imports: modules.flatMap(importsOf) };
}

export function mermaidOf(app: App, { modules, imports }: ModuleGraph): string {
  const keys = new Map(modules.map(({ id }, index) => [id, `m${index}`]));
  const escape = (text: string): string =>
    text.replace(/[^\p{L}\p{N}_.() ]/gu, (sign) => `#${sign.codePointAt(0)};`);
  const arrowOf = ({ inCycle, forwardRef }: ImportEdge): string =>
    (forwardRef ? '-.->' : '-->') + (inCycle ? '|cycle|' : '');
  const lines = [
    ...modules.map((module) => `${keys.get(module.id)}["${escape(titleOf(app, module))}"]`),
    ...imports.map((edge) => `${keys.get(edge.from)} ${arrowOf(edge)} ${keys.get(edge.to)}`),
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
