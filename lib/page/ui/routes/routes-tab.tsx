import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { App } from '../../../model/queries';
import { useAppChoice } from '../parts/app-choice';
import { Empty, Pane } from '../parts/basics';
import { BackToList } from '../parts/controls';
import { selectionOf } from '../parts/selection';
import type { TabProps } from '../shell/context';
import { entriesOf } from './entries';
import { answerOf } from './request';
import { RequestForm } from './request-form';
import { RouteDetail, Unanswered } from './route-detail';
import { RouteFilters } from './route-filters';
import { RouteTable } from './route-table';
import { facetsOf, select } from './selection';

export function RoutesTab(props: TabProps): VNode {
  const [app, chooser] = useAppChoice(props, 'routes');
  if (!app) return <Empty title="No routes were found" />;
  return <Routes {...props} app={app} chooser={chooser} />;
}

function Routes({
  app,
  chooser,
  data,
  params,
}: TabProps & { app: App; chooser: VNode | false }): VNode {
  const all = useMemo(() => entriesOf(app, data.entryTables[data.apps.indexOf(app.model)]!), [app]);
  const facets = useMemo(() => facetsOf(all), [all]);
  const entries = select(all, facets, params);
  const answer = answerOf(app, params);
  const { selected, remark } = answer
    ? { selected: answer.route && all.find(({ route }) => route === answer.route) }
    : selectionOf(
        'entry point',
        params.route,
        { all, listed: entries, keyOf: ({ key }) => key },
        'It was removed, or its path or handler has changed.',
      );
  return (
    <>
      <div class="toolbar">
        {chooser}
        <RouteFilters all={all} facets={facets} params={params} />
        <span class="end muted">
          {entries.length < all.length && `${entries.length} of ${all.length}`}
        </span>
      </div>
      {app.servedRoutes.length > 0 && <RequestForm app={app} params={params} answer={answer} />}
      {all.length === 0 && <Empty title="This app has no routes or other entry points" />}
      {all.length > 0 && (
        <div class={`split wide ${answer || params.route ? 'chosen' : ''}`}>
          <Pane label="Entry points" kind="list">
            <RouteTable app={app} entries={entries} selected={selected} />
            {entries.length === 0 && <Empty title="Nothing matches the filters" />}
          </Pane>
          <Pane label="Selected route" kind="detail" shows={selected?.key}>
            <BackToList param={['url', 'route']} />
            {remark}
            {selected && <RouteDetail app={app} entry={selected} request={answer?.request} />}
            {answer && !selected && <Unanswered app={app} request={answer.request} />}
          </Pane>
        </div>
      )}
    </>
  );
}
