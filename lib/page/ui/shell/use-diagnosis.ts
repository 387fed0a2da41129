import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../model/errors';
import type { PageData } from '../../protocol';
import { NoAnswer, loadJson } from './resources';
import { RETRY_MS, type Status, useStatus } from './use-status';

interface Loaded {
  /** The last diagnosis, kept while the next is on its way. */
  readonly data?: PageData;
  readonly error?: string;
  readonly loading: boolean;
}

export interface Feed extends Loaded, Status {
  /** A file that was saved after the diagnosis was made. */
  readonly changed?: string;
  /** The diagnosis may not be that of the app as it is. */
  readonly isStale: boolean;
}

/** Loads the diagnosis, and again whenever the server has another. */
export function useDiagnosis(): Feed {
  const status = useStatus();
  const { restarts, connected, lastChange } = status;
  const [state, setState] = useState<Loaded & { unanswered?: boolean }>({ loading: true });
  const [retries, setRetries] = useState(0);
  const { data, error, loading, unanswered } = state;
  const retry = (): void => setRetries((count) => count + 1);

  useEffect(() => {
    let current = true;
    setState(({ data }) => ({ data, loading: true }));
    loadJson<PageData>('data').then(
      (data) => current && setState({ data, loading: false }),
      (cause) =>
        current &&
        setState(({ data }) =>
          // A save during the scan ends the app, which is no failure of the scan.
          cause instanceof NoAnswer
            ? { data, loading: true, unanswered: true }
            : { data, loading: false, error: messageOf(cause) },
        ),
    );
    return () => void (current = false);
  }, [restarts, retries]);
  useEffect(() => {
    if (!unanswered || !connected) return undefined;
    const timer = setTimeout(retry, RETRY_MS);
    return () => clearTimeout(timer);
  }, [state, connected]);
  // A save may have mended what stopped the scan.
  useEffect(() => void (error && retry()), [lastChange?.at]);

  const changed = data && lastChange && lastChange.at > data.madeAt ? lastChange.file : undefined;
  const isStale = !connected || loading || error !== undefined || changed !== undefined;
  return { ...status, data, error, loading, changed, isStale };
}
