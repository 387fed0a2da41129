import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Box, Layout, Point } from './layout';

interface View extends Point {
  readonly scale: number;
}

interface Props {
  readonly label: string;
  readonly layout: Layout;
  /** Brought into view whenever it changes. */
  readonly target?: Box;
  readonly hint: string | false;
  readonly children: ComponentChildren;
}

const MARGIN = 24;
const READABLE = 0.7;
const STEP = 1.25;
const DRAG_FROM = 4;
const PANS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: 80, y: 0 },
  ArrowRight: { x: -80, y: 0 },
  ArrowUp: { x: 0, y: 80 },
  ArrowDown: { x: 0, y: -80 },
};

const lastViews = new Map<string, { sizes: string; view: View }>();

/** Pans and zooms a drawing, by pointer, wheel, buttons or keys. */
export function Viewport({ label, layout, target, hint, children }: Props): VNode {
  const svg = useRef<SVGSVGElement>(null);
  const pointer = useRef<Point>(undefined);
  const [view, setView] = useState<View>({ x: 0, y: 0, scale: 1 });
  const frame = (): DOMRect => svg.current?.getBoundingClientRect() ?? new DOMRect();
  const fit = (): void => setView(fitted(layout, frame(), 0));
  const pan = (by: Point): void =>
    setView((last) => ({ ...last, x: last.x + by.x, y: last.y + by.y }));
  const zoom = (
    factor: number,
    at: Point = { x: frame().width / 2, y: frame().height / 2 },
  ): void => setView((last) => zoomed(last, factor, at));
  const sizes = (): string => [layout.width, layout.height, frame().width, frame().height].join();
  useLayoutEffect(() => {
    const start = (): void => setView(fitted(layout, frame(), READABLE));
    const last = lastViews.get(label);
    if (last?.sizes === sizes()) setView(last.view);
    else start();
    addEventListener('resize', start);
    return () => removeEventListener('resize', start);
  }, [layout]);
  useLayoutEffect(() => target && setView((last) => showing(last, target, frame())), [target]);
  useLayoutEffect(() => void lastViews.set(label, { sizes: sizes(), view }), [view]);

  const onPointerMove = (event: PointerEvent): void => {
    if (!pointer.current || event.buttons !== 1 || !event.isPrimary) return;
    const by = { x: event.clientX - pointer.current.x, y: event.clientY - pointer.current.y };
    if (!svg.current?.hasPointerCapture(event.pointerId) && Math.hypot(by.x, by.y) < DRAG_FROM)
      return;
    // Capturing also keeps the end of a drag from clicking the box under it.
    svg.current?.setPointerCapture(event.pointerId);
    pointer.current = { x: event.clientX, y: event.clientY };
    pan(by);
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const { left, top } = frame();
    const factor = Math.exp(-event.deltaY / (event.ctrlKey ? 100 : 500));
    zoom(factor, { x: event.clientX - left, y: event.clientY - top });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const by = PANS[event.key];
    if (by) pan(by);
    else if (event.key === '+' || event.key === '=') zoom(STEP);
    else if (event.key === '-') zoom(1 / STEP);
    else if (event.key === '0') fit();
    else return;
    event.preventDefault();
  };

  const { width, height } = frame();
  const isCut =
    width > 0 && (layout.width * view.scale > width || layout.height * view.scale > height);
  const hints = [isCut && 'Drag to see the rest', hint].filter(Boolean);

  return (
    <div class="graph">
      <svg
        ref={svg}
        role="group"
        aria-label={`${label}. Arrow keys pan; plus, minus and zero zoom.`}
        tabindex={0}
        onPointerDown={(event) => (pointer.current = { x: event.clientX, y: event.clientY })}
        onPointerUp={() => (pointer.current = undefined)}
        onDragStart={(event) => event.preventDefault()}
        {...{ onPointerMove, onWheel, onKeyDown }}
      >
        <g class="drawing" transform={`translate(${view.x} ${view.y}) scale(${view.scale})`}>
          {children}
        </g>
      </svg>
      <div class="zoom">
        <button aria-label="Zoom in" onClick={() => zoom(STEP)}>
          +
        </button>
        <button aria-label="Zoom out" onClick={() => zoom(1 / STEP)}>
          −
        </button>
        <button onClick={fit} title="Key 0, while the graph has the focus">
          Fit
        </button>
        {hints.length > 0 && <span class="muted wide-only">{hints.join(' · ')}</span>}
      </div>
    </div>
  );
}

/** The whole drawing, or the part around its first box where that would be smaller than `leastScale`. */
function fitted({ width, height, boxes }: Layout, frame: DOMRect, leastScale: number): View {
  const whole = Math.min((frame.width - 2 * MARGIN) / width, (frame.height - 2 * MARGIN) / height);
  const scale = Math.max(leastScale, Math.min(whole, 1.15), 0.02);
  const offsetOf = (room: number, length: number, anchor = 0): number =>
    length * scale <= room - MARGIN
      ? (room - length * scale) / 2
      : Math.min(MARGIN, Math.max(room - MARGIN - length * scale, room / 2 - anchor * scale));
  const [first] = boxes.values();
  return {
    scale,
    x: offsetOf(frame.width, width, first?.x),
    y: offsetOf(frame.height, height, first?.y),
  };
}

function zoomed(view: View, factor: number, at: Point): View {
  const scale = Math.min(Math.max(view.scale * factor, 0.02), 3);
  const ratio = scale / view.scale;
  return { scale, x: at.x - (at.x - view.x) * ratio, y: at.y - (at.y - view.y) * ratio };
}

function showing(view: View, box: Box, frame: DOMRect): View {
  const [left, top] = [view.x + box.x * view.scale, view.y + box.y * view.scale];
  const [right, bottom] = [left + box.width * view.scale, top + box.height * view.scale];
  const isInside = left >= 0 && top >= 0 && right <= frame.width && bottom <= frame.height;
  if (isInside && view.scale >= READABLE) return view;
  const scale = Math.max(view.scale, READABLE);
  return {
    scale,
    x: frame.width / 2 - (box.x + box.width / 2) * scale,
    y: frame.height / 2 - (box.y + box.height / 2) * scale,
  };
}
