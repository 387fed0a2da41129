import type { VNode } from 'preact';
import { useEffect, useErrorBoundary, useMemo } from 'preact/hooks';
import { messageOf } from '../../../model/errors';
import { findingsOn } from '../../../report/findings';
import { Empty, Notice } from '../parts/basics';
import { useAddress } from './address';
import { ConnectionNotice, progressText } from './connection';
import { type TabProps, Workspace } from './context';
import { Header, projectTitleOf } from './header';
import { isLive } from './resources';
import { useShortcuts } from './shortcuts';
import { OVERVIEW, type Tab, tabsOf } from './tabs';
import { type Feed, useDiagnosis } from './use-diagnosis';
import { useHandover } from './use-handover';
import { useStored } from './use-stored';

export function Page(): VNode {
  const feed = useDiagnosis();
  const { data } = feed;
  const { tab: name, params } = useAddress();
  const [editor, setEditor] = useStored('editor', 'vscode');
  const tabs = useMemo(() => (data ? tabsOf(data) : []), [data]);
  const tab = tabs.find((one) => one.name === name) ?? OVERVIEW;
  const findings = useMemo(() => (data ? findingsOn(data.report, 'cli') : []), [data]);
  const workspace = useMemo(
    () => ({ root: data?.report.project.root ?? '/', editor }),
    [data, editor],
  );
  useShortcuts(tabs);
  useHandover(feed);
  useEffect(() => {
    if (data) document.title = `${tab.title} · ${projectTitleOf(data.report)} · Nest Doctor`;
  }, [tab, data]);

  return (
    <Workspace.Provider value={workspace}>
      <Header {...{ feed, tabs, tab, findings, editor }} onEditor={setEditor} />
      <main class={data && feed.isStale ? 'stale' : undefined}>
        <h1 class="unseen">{tab.title}</h1>
        <ConnectionNotice feed={feed} />
        {data && (
          <GuardedTab key={tab.name} {...{ tab, data, findings, params }} isStale={feed.isStale} />
        )}
        {!data && feed.loading && feed.connected && <Scanning feed={feed} />}
      </main>
    </Workspace.Provider>
  );
}

/** A tab that fails leaves the others usable. */
function GuardedTab({ tab: { View }, ...props }: TabProps & { tab: Tab }): VNode {
  const [error, reset] = useErrorBoundary((cause) => console.error(cause));
  useEffect(() => error && reset(), [props.data, props.params]);
  if (error) return <Notice tone="error">This tab failed: {messageOf(error)}</Notice>;
  return <View {...props} />;
}

function Scanning({ feed: { progress } }: { feed: Feed }): VNode {
  return (
    <Empty title={isLive ? progressText(progress) : 'Opening the report'}>
      <progress
        aria-label="Progress"
        max={progress?.total}
        {...(progress && { value: progress.done })}
      />
    </Empty>
  );
}
