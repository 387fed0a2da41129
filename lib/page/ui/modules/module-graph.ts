import { uniqueBy } from '../../../model/collections';
import type { ModuleId, ModuleNode } from '../../../model/modules';
import type { App } from '../../../model/queries';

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

export function titleOf({ name, dynamic }: ModuleNode): string {
  const maker = dynamic && /(\w+)(\(.*\))?$/.exec(dynamic.name)?.[1];
  return maker && maker !== name ? `${name}.${maker}()` : name;
}

/** The modules to draw. A folded library module passes its own imports on to its importer. */
export function graphOf(app: App, isShown: (module: ModuleNode) => boolean): ModuleGraph {
  const cycleSteps = new Set(
    app.wiring
      .moduleCycles()
      .flatMap((cycle) =>
        cycle.map(({ id }, index) => `${id}>${cycle[(index + 1) % cycle.length]?.id}`),
      ),
  );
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
            inCycle: cycleSteps.has(`${through.id}>${to}`),
          });
      }
    }
    return uniqueBy(edges, ({ to }) => to);
  };
  const modules = app.model.modules.filter(isShown);
  return { modules, imports: modules.flatMap(importsOf) };
}

export function mermaidOf({ modules, imports }: ModuleGraph): string {
  const keys = new Map(modules.map(({ id }, index) => [id, `m${index}`]));
  const escape = (text: string): string =>
    text.replace(/[^\p{L}\p{N}_.() ]/gu, (sign) => `#${sign.codePointAt(0)};`);
  const arrowOf = ({ inCycle, forwardRef }: ImportEdge): string =>
    (forwardRef ? '-.->' : '-->') + (inCycle ? '|cycle|' : '');
  const lines = [
    ...modules.map((module) => `${keys.get(module.id)}["${escape(titleOf(module))}"]`),
    ...imports.map((edge) => `${keys.get(edge.from)} ${arrowOf(edge)} ${keys.get(edge.to)}`),
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
