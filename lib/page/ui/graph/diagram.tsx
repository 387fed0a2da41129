import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { neighbourhoodOf, touches } from './edges';
import { type GraphEdge, type GraphNode, layOut } from './layout';
import { Viewport } from './viewport';

export interface DiagramNode extends GraphNode {
  readonly title: string;
  readonly classes: string;
  readonly content: ComponentChildren;
}

export interface DiagramEdge extends GraphEdge {
  readonly classes?: string;
  readonly title?: string;
  /** Left out of the layout, and drawn only while one of its ends is selected or pointed at. */
  readonly quiet?: boolean;
}

export interface Drawing {
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly DiagramEdge[];
}

interface Props {
  readonly label: string;
  readonly drawing: Drawing;
  readonly selected?: string;
  /** What a search found. */
  readonly found?: ReadonlySet<string>;
  hrefOf(id: string): string;
}

/** More lines than this are only a texture, so they fade until a box is pointed at. */
const MANY_EDGES = 120;

export function Diagram({ label, drawing, selected, found, hrefOf }: Props): VNode {
  const { nodes, edges } = drawing;
  // By shape, so that a restart that changed no box leaves the pan and zoom alone.
  const shape = useMemo(
    () => JSON.stringify([nodes.map(({ id, width, height }) => [id, width, height]), edges]),
    [drawing],
  );
  const layout = useMemo(
    () =>
      layOut(
        nodes,
        edges.filter(({ quiet }) => !quiet),
      ),
    [shape],
  );
  const [pointed, setPointed] = useState<string>();
  const active = [pointed, selected].find((id) => id && layout.boxes.has(id));
  const near = active ? neighbourhoodOf(active, edges) : undefined;
  const isDense = edges.filter(({ quiet }) => !quiet).length > MANY_EDGES;
  const lit = selected ? near : found;
  const stateOf = (id: string): string => {
    if (id === selected) return 'selected';
    if (near?.has(id) && (isDense || !selected)) return 'near';
    return lit && !lit.has(id) ? 'dim' : '';
  };
  const hint =
    !selected &&
    (isDense || edges.some(({ quiet }) => quiet)) &&
    'Point at a box to see all of its arrows';
  const target = layout.boxes.get(selected ?? [...(found ?? [])][0] ?? '');
  return (
    <Viewport {...{ label, layout, target, hint }}>
      <marker
        id="arrow"
        viewBox="0 0 8 8"
        refX="8"
        refY="4"
        markerWidth="7"
        markerHeight="7"
        markerUnits="userSpaceOnUse"
        orient="auto"
      >
        <path d="M0 0 8 4 0 8z" />
      </marker>
      <g class={lit || isDense ? 'edges dim' : 'edges'}>
        {edges
          .filter((edge) => !edge.quiet || touches(edge, active))
          .map((edge) => (
            <path
              key={`${edge.from}>${edge.to} ${edge.lane?.index}`}
              class={`${edge.classes ?? ''} ${touches(edge, active) ? 'lit' : ''}`}
              d={layout.pathOf(edge)}
            >
              {edge.title && <title>{edge.title}</title>}
            </path>
          ))}
      </g>
      {nodes.map(({ id, width, height, title, classes, content }) => {
        const box = layout.boxes.get(id);
        return (
          // The list beside the graph has the same links, so the keyboard skips these.
          // SVG knows the attribute only in lower case.
          <a
            key={id}
            href={hrefOf(id)}
            {...{ tabindex: -1 }}
            onMouseEnter={() => setPointed(id)}
            onMouseLeave={() => setPointed(undefined)}
          >
            <g
              class={`node ${classes} ${stateOf(id)}`}
              transform={`translate(${box?.x} ${box?.y})`}
            >
              <title>{title}</title>
              <rect width={width} height={height} rx="6" />
              {content}
            </g>
          </a>
        );
      })}
    </Viewport>
  );
}

/** A count of findings at the right end of a box's first line. */
export function Badge({ amount, width }: { amount: number; width: number }): VNode | null {
  if (amount === 0) return null;
  return (
    <g class="badge" transform={`translate(${width - 16} 15)`}>
      <circle r="9" />
      <text class={amount > 99 ? 'long' : ''}>{amount > 99 ? '99+' : amount}</text>
    </g>
  );
}

export const BADGE_WIDTH = 22;
