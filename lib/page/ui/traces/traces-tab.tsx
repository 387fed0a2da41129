import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { reachedIn, type CallGraph } from '../../../model/traces';
import { count } from '../../../report/text';
import { Empty, Pane, rowLink, usePaged } from '../parts/basics';
import { BackToList, Field, Select } from '../parts/controls';
import { useExtras } from '../parts/extras';
import { matches } from '../parts/search';
import { hrefWith, setParams, type Params } from '../shell/address';
import type { TabProps } from '../shell/context';
import { EntryTrace, Reachers, keyOfClass } from './trace-detail';

interface Row {
  readonly key: string;
  readonly name: string;
  readonly note: string;
  detail(): VNode;
}

const VIEWS = { '': 'By entry point', back: 'By class or entity' };

export function TracesTab({ data, params }: TabProps): VNode {
  const [extras, waiting] = useExtras(data);
  if (!extras) return waiting;
  if (!extras.traces?.length) return <Empty title="No entry points were found" />;
  return <Traces graphs={extras.traces} params={params} />;
}

function Traces({ graphs, params }: { graphs: readonly CallGraph[]; params: Params }): VNode {
  const graph = graphs[Number(params.app)] ?? graphs[0]!;
  const isBack = params.view === 'back';
  const all = useMemo(() => (isBack ? reachedRowsOf(graph) : entryRowsOf(graph)), [graph, isBack]);
  const rows = all.filter(({ name, note }) => matches(params.q, name, note));
  const chosen = rows.find(({ key }) => key === params.of);
  const selected = chosen ?? rows[0];
  const [shown, more] = usePaged(rows, selected);
  return (
    <>
      <div class="toolbar">
        {graphs.length > 1 && (
          <Select
            label="App"
            value={params.app ?? '0'}
            options={Object.fromEntries(graphs.map(({ app }, index) => [index, app]))}
            onChange={(app) => setParams({ app, of: undefined })}
          />
        )}
        <Select
          label="Direction"
          value={params.view}
          options={VIEWS}
          onChange={(view) => setParams({ view, of: undefined, q: undefined })}
        />
        <Field label="Search traces" name="q" value={params.q} />
      </div>
      {!selected && <Empty title="Nothing matches" />}
      {selected && (
        <div class={`split ${chosen ? 'chosen' : ''}`}>
          <Pane label={isBack ? 'Classes and entities' : 'Entry points'} kind="list">
            <ul class="rows">
              {shown.map((row) => (
                <li key={row.key}>
                  <a {...rowLink(hrefWith({ of: row.key }), row === selected)}>
                    {row.name} <span class="muted">{row.note}</span>
                  </a>
                </li>
              ))}
            </ul>
            {more}
          </Pane>
          <Pane label="Trace" kind="detail" shows={selected.key}>
            <BackToList param="of" />
            {selected.detail()}
          </Pane>
        </div>
      )}
    </>
  );
}

function entryRowsOf(graph: CallGraph): Row[] {
  return graph.entries.map((entry) => ({
    key: entry.id,
    name: entry.name,
    note: `${entry.kind} · ${entry.handler.className}.${entry.handler.methodName}`,
    detail: () => <EntryTrace graph={graph} entry={entry} />,
  }));
}

function reachedRowsOf(graph: CallGraph): Row[] {
  return reachedIn(graph).map((reached) => ({
    key: keyOfClass(reached.name, reached.filePath),
    name: reached.name,
    note: `${reached.kind} · ${count(reached.ways.length, 'entry point')}`,
    detail: () => <Reachers reached={reached} />,
  }));
}
