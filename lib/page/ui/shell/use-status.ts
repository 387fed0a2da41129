import { useEffect, useState } from 'preact/hooks';
import { HEARTBEAT_MS, type PageStatus } from '../../protocol';
import { isLive, urlOf } from './resources';

export const RETRY_MS = 1000;
const SILENCE_MS = 5 * HEARTBEAT_MS;

/** What the server said last. */
export interface Status extends Partial<PageStatus> {
  readonly connected: boolean;
  readonly restarts: number;
}

export function useStatus(): Status {
  const [status, setStatus] = useState<Status>({ restarts: 0, connected: true });
  useEffect(() => {
    if (!isLive) return undefined;
    let source: EventSource | undefined;
    let heard = { at: 0, text: '' };
    const lose = (): void => {
      source?.close();
      heard.text = '';
      setStatus((last) => (last.connected ? { ...last, connected: false } : last));
    };
    const hear = ({ data: text }: MessageEvent<string>): void => {
      if (text !== heard.text) setStatus((last) => next(last, JSON.parse(text) as PageStatus));
      heard = { at: Date.now(), text };
    };
    const check = (): void => {
      // A browser has six connections for a host. Tabs in the background must not use them up.
      if (document.hidden) return source?.close();
      if (!source || source.readyState === EventSource.CLOSED) {
        heard.at = Date.now();
        source = new EventSource(urlOf('status'));
        source.onmessage = hear;
        source.onerror = lose;
      } else if (Date.now() - heard.at > SILENCE_MS) {
        // A process that hangs keeps its connections open.
        lose();
      }
    };
    check();
    const timer = setInterval(check, RETRY_MS);
    document.addEventListener('visibilitychange', check);
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', check);
      source?.close();
    };
  }, []);
  return status;
}

function next(last: Status, told: PageStatus): Status {
  const restarted = last.run ? last.run !== told.run : !last.connected;
  return { ...told, connected: true, restarts: last.restarts + Number(restarted) };
}
