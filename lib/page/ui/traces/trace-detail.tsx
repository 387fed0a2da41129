import type { VNode } from 'preact';
import { treesOf } from '../../../model/traces';
import type { CallGraph, Reached, TracedEntry, TraceNode } from '../../../model/traces';
import { nameOfCall, notesOn, spotOf } from '../../../report/traces';
import { Section, Tag } from '../parts/basics';
import { Place } from '../parts/place';
import { hrefWith } from '../shell/address';

/** An entity has no file. */
export function keyOfClass(name: string, filePath: string | undefined): string {
  return filePath ? `${name} ${filePath}` : name;
}

export function EntryTrace({ graph, entry }: { graph: CallGraph; entry: TracedEntry }): VNode {
  const [handler, ...enhancers] = treesOf(graph, [entry.handler, ...entry.enhancers]).nodes;
  return (
    <article>
      <h2>{entry.name}</h2>
      <Tree graph={graph} nodes={[handler!]} />
      {enhancers.length > 0 && (
        <section>
          <h3>Around the handler</h3>
          <Tree graph={graph} nodes={enhancers} />
        </section>
      )}
    </article>
  );
}

function Tree({ graph, nodes }: { graph: CallGraph; nodes: readonly TraceNode[] }): VNode {
  return (
    <ul class="trace">
      {nodes.map((node, index) => {
        const { call, children } = node;
        const spot = spotOf(graph, node);
        const isOwn = call.method !== undefined && call.className;
        const of = isOwn ? keyOfClass(isOwn, spot.filePath) : call.entity;
        const leaves = ['query', 'http', 'dispatch'].includes(call.type);
        const tone = leaves ? 'info' : call.type === 'unresolved' ? 'warning' : undefined;
        return (
          <li key={index}>
            <div class="tags">
              {of ? (
                <a href={hrefWith({ view: 'back', of, q: undefined })} title="What reaches it">
                  <code>{nameOfCall(call)}</code>
                </a>
              ) : (
                <code>{nameOfCall(call)}</code>
              )}
              {notesOn(node).map((note) => (
                <Tag key={note} tone={tone}>
                  {note}
                </Tag>
              ))}
              <Place at={spot} short />
            </div>
            {children.length > 0 && <Tree graph={graph} nodes={children} />}
          </li>
        );
      })}
    </ul>
  );
}

export function Reachers({ reached }: { reached: Reached }): VNode {
  return (
    <article>
      <h2>{reached.name}</h2>
      <Place at={reached} />
      <Section
        title="Reached from"
        items={reached.ways.map(({ entry, calls }) => (
          <li key={entry.id}>
            <a href={hrefWith({ view: undefined, of: entry.id, q: undefined })}>{entry.name}</a>
            <p class="muted">{calls.map(nameOfCall).join(' → ')}</p>
          </li>
        ))}
      />
    </article>
  );
}
