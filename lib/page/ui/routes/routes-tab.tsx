import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { App } from '../../../model/queries';
import { useAppChoice } from '../parts/app-choice';
import { Empty, Pane } from '../parts/basics';
import { BackToList, Field } from '../parts/controls';
import { matches } from '../parts/search';
import type { TabProps } from '../shell/context';
import { entriesOf } from './entries';
import { RequestForm, answerOf } from './request-form';
import { RouteDetail } from './route-detail';
import { RouteTable } from './route-table';

export function RoutesTab(props: TabProps): VNode {
  const [app, chooser] = useAppChoice(props, 'routes');
  if (!app) return <Empty title="No routes were found" />;
  return <Routes {...props} app={app} chooser={chooser} />;
}

function Routes({ app, chooser, params }: TabProps & { app: App; chooser: VNode | false }): VNode {
  const all = useMemo(() => entriesOf(app), [app]);
  const entries = all.filter(({ method, path, handler }) =>
    matches(params.q, method, path, handler.name),
  );
  const route = answerOf(app, params);
  const answer = route && all.find((entry) => entry.route === route);
  const chosen = params.url ? undefined : entries.find(({ key }) => key === params.route);
  const selected = params.url ? answer : (chosen ?? entries[0]);
  return (
    <>
      <div class="toolbar">
        {chooser}
        <Field label="Filter routes" name="q" value={params.q} />
        <RequestForm app={app} params={params} answer={answer} />
      </div>
      {all.length === 0 && <Empty title="This app has no routes or other handlers" />}
      {all.length > 0 && (
        <div class={`split wide ${chosen ? 'chosen' : ''}`}>
          <Pane label="Routes in match order" kind="list">
            <RouteTable app={app} entries={entries} selected={selected} />
          </Pane>
          <Pane label="Selected route" kind="detail" shows={selected?.key}>
            <BackToList param="route" />
            {selected ? (
              <RouteDetail app={app} entry={selected} />
            ) : (
              <Empty title="No route matches" />
            )}
          </Pane>
        </div>
      )}
    </>
  );
}
