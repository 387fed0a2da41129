import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { reachedIn, type CallGraph } from '../../../model/traces';
import { count } from '../../../report/text';
import { useAppChoice } from '../parts/app-choice';
import { Empty, Pane, rowLink, usePaged } from '../parts/basics';
import { BackToList, Field, Select } from '../parts/controls';
import { useExtras } from '../parts/extras';
import { matches } from '../parts/search';
import { selectionOf } from '../parts/selection';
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

export function TracesTab(props: TabProps): VNode {
  const [extras, waiting] = useExtras(props.data);
  const [app, chooser] = useAppChoice(props, 'traces');
  if (!extras) return waiting;
  const { name, at } = app?.model ?? {};
  const graph = extras.traces?.find(
    (one) => one.app === name && one.filePath === at?.file && one.line === at?.line,
  );
  if (graph) return <Traces graph={graph} chooser={chooser} params={props.params} />;
  return (
    <>
      {chooser && <div class="toolbar">{chooser}</div>}
      <Empty title="No entry points were found" />
    </>
  );
}

function Traces({
  graph,
  chooser,
  params,
}: {
  graph: CallGraph;
  chooser: VNode | false;
  params: Params;
}): VNode {
  const isBack = params.view === 'back';
  const all = useMemo(() => (isBack ? reachedRowsOf(graph) : entryRowsOf(graph)), [graph, isBack]);
  const rows = all.filter(({ name, note }) => matches(params.q, name, note));
  const { selected, remark } = selectionOf(
    'trace',
    params.of,
    { all, listed: rows, keyOf: ({ key }) => key },
    isBack ? 'No entry point reaches what the address names.' : 'The app has no such entry point.',
  );
  const [shown, more] = usePaged(rows, selected);
  return (
    <>
      <div class="toolbar">
        {chooser}
        <Select
          label="Direction"
          value={params.view}
          options={VIEWS}
          onChange={(view) => setParams({ view, of: undefined, q: undefined })}
        />
        <Field label="Search traces" name="q" value={params.q} resets={{ of: undefined }} />
      </div>
      {!selected && !remark ? (
        <Empty title="Nothing matches" />
      ) : (
        <div class={`split ${params.of ? 'chosen' : ''}`}>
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
          <Pane label="Trace" kind="detail" shows={selected?.key}>
            <BackToList param="of" />
            {remark}
            {selected?.detail()}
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
