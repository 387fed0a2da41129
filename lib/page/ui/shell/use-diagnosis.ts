import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../model/errors';
import type { PageData, PageStatus } from '../../protocol';
import { isLive, loadJson, urlOf } from './resources';

const RECONNECT_MS = 1000;

export interface Feed {
  /** The last diagnosis, kept while the next is on its way. */
  readonly data?: PageData;
  readonly error?: string;
  readonly loading: boolean;
  readonly connected: boolean;
  readonly progress?: PageStatus['progress'];
}

/** Loads the diagnosis, and again whenever the app has restarted. */
export function useDiagnosis(): Feed {
  const { restarts, connected, progress } = useStatus();
  const [state, setState] = useState<Pick<Feed, 'data' | 'error' | 'loading'>>({ loading: true });
  useEffect(() => {
    let current = true;
    setState(({ data }) => ({ data, loading: true }));
    loadJson<PageData>('data').then(
      (data) => current && setState({ data, loading: false }),
      (error) =>
        current && setState(({ data }) => ({ data, error: messageOf(error), loading: false })),
    );
    return () => void (current = false);
  }, [restarts]);
  return { ...state, connected, progress };
}

type Status = Pick<Feed, 'connected' | 'progress'> & { restarts: number; run?: string };

function useStatus(): Status {
  const [status, setStatus] = useState<Status>({ restarts: 0, connected: true });
  useEffect(() => {
    if (!isLive) return undefined;
    let source: EventSource | undefined;
    const connect = (): void => {
      // A browser has six connections for a host. Tabs in the background must not use them up.
      if (document.hidden) source?.close();
      else if (!source || source.readyState === EventSource.CLOSED) source = listen(setStatus);
    };
    connect();
    const timer = setInterval(connect, RECONNECT_MS);
    return () => {
      clearInterval(timer);
      source?.close();
    };
  }, []);
  return status;
}

function listen(update: (change: (status: Status) => Status) => void): EventSource {
  const source = new EventSource(urlOf('status'));
  source.onmessage = ({ data }: MessageEvent<string>) => {
    const { run, progress } = JSON.parse(data) as PageStatus;
    update((last) => {
      const restarted = last.run ? last.run !== run : !last.connected;
      return { run, progress, connected: true, restarts: last.restarts + Number(restarted) };
    });
  };
  source.onerror = () => {
    source.close();
    update((last) => ({ ...last, connected: false }));
  };
  return source;
}
