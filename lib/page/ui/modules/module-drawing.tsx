import type { ModuleId, ModuleNode } from '../../../model/modules';
import type { App } from '../../../model/queries';
import { BADGE_WIDTH, Badge, type DiagramNode, type Drawing } from '../graph/diagram';
import { withoutImplied } from '../graph/edges';
import { textWidth } from '../graph/text-width';
import { describeImpacts } from '../parts/impacts';
import { toneOfWorst } from '../parts/tones';
import type { Faults } from './faults';
import { type ModuleGraph, importCyclesOf } from './module-graph';
import { titleOf } from './titles';

interface Options {
  readonly app: App;
  readonly faults: Faults;
  readonly allImports: boolean;
  /** Its own imports and importers shape the layout, even where they are implied. */
  readonly centre?: ModuleId;
}

export function drawModules({ modules, imports }: ModuleGraph, options: Options): Drawing {
  const { app, faults, allImports, centre } = options;
  const loud = new Set(
    centre
      ? imports.filter(
          ({ from, to, inCycle }) => allImports || inCycle || from === centre || to === centre,
        )
      : withoutImplied(imports, ({ inCycle }) => allImports || inCycle),
  );
  const nodeOf = (module: ModuleNode): DiagramNode => {
    const found = faults.get(module.id) ?? [];
    // In a graph of modules, the word says nothing and takes a third of the room.
    const label = titleOf(app, module).replace(/(?<=.)Module(?=[. ]|$)/, '');
    const notes = [
      module.global && 'global',
      importCyclesOf(app).through(module).length > 0 && 'cycle',
    ]
      .filter(Boolean)
      .join(', ');
    const notesWidth = notes ? textWidth(notes, '11px') + 6 : 0;
    const width = Math.max(56, 20 + textWidth(label) + notesWidth + (found.length && BADGE_WIDTH));
    return {
      id: module.id,
      width,
      height: 30,
      title: `${titleOf(app, module)}: ${describeImpacts(found)}`,
      classes: `${toneOfWorst(found) ?? ''} ${module.package ? 'library' : ''}`,
      content: (
        <>
          <text class="name" x="10" y="15">
            {label}
            <tspan class="note" dx="6">
              {notes}
            </tspan>
          </text>
          <Badge amount={found.length} width={width} />
        </>
      ),
    };
  };
  return {
    nodes: modules.map(nodeOf),
    edges: imports.map((edge) => ({
      from: edge.from,
      to: edge.to,
      quiet: !loud.has(edge),
      classes: `${edge.inCycle ? 'cycle' : ''} ${edge.forwardRef ? 'dashed' : ''}`,
    })),
  };
}
