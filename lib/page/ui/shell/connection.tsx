import type { VNode } from 'preact';
import { Notice } from '../parts/basics';
import { isLive } from './resources';
import type { Feed } from './use-diagnosis';

export function progressText(progress: Feed['progress']): string {
  return progress ? `Scanning: ${progress.done} of ${progress.total} files` : 'Scanning';
}

/** The header's word on whether the diagnosis is current, and its time. */
export function Connection({ feed }: { feed: Feed }): VNode {
  const [tone, text] = connectionOf(feed);
  return (
    <span class="connection" role="status">
      <span class={`dot ${tone}`} /> {text}
      {feed.data && <MadeAt date={new Date(feed.data.madeAt)} />}
    </span>
  );
}

function MadeAt({ date }: { date: Date }): VNode {
  const isToday = isLive && date.toDateString() === new Date().toDateString();
  return (
    <time dateTime={date.toISOString()} title={`Diagnosis made ${date.toLocaleString()}`}>
      {' · '}
      {isToday
        ? date.toLocaleTimeString()
        : date.toLocaleString(undefined, { dateStyle: 'short', timeStyle: 'short' })}
    </time>
  );
}

function connectionOf(feed: Feed): [tone: string, text: string] {
  if (!isLive) return ['', 'Saved report'];
  if (!feed.connected) return ['warning', 'Not answering'];
  if (feed.loading) return ['info', progressText(feed.progress)];
  if (feed.error !== undefined) return ['error', 'Scan failed'];
  if (feed.changed !== undefined) return ['warning', 'Out of date'];
  return feed.isWatcher ? ['info', 'Watching'] : ['good', 'Live'];
}

/** Says why what is below it is not the running app's present state. */
export function ConnectionNotice({ feed }: { feed: Feed }): VNode | null {
  const { connected, error, changed, loading, isWatcher, app, data } = feed;
  if (!connected) {
    return (
      <Notice tone="warning">
        The {isWatcher ? 'watcher' : 'app'} is not answering. Its terminal may say why.
        {data && ' This is its last diagnosis, which may not hold any more.'}
      </Notice>
    );
  }
  if (error !== undefined) {
    return <Notice tone="error">The diagnosis could not be loaded: {error}</Notice>;
  }
  if (changed !== undefined && !loading) {
    return (
      <Notice tone="warning">
        {changed} has changed since this diagnosis.{' '}
        {isWatcher
          ? 'The next scan brings it up to date.'
          : 'The app has not restarted: mend any compile error, or restart it.'}
      </Notice>
    );
  }
  if (!isWatcher) return null;
  return (
    <Notice tone="info">
      The watcher serves this page. It reads the source, and does not see the running app.{' '}
      {app && <a href={app.page + location.hash}>Open the app's own page</a>}
    </Notice>
  );
}
