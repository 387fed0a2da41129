import { useEffect } from 'preact/hooks';
import { RETRY_MS, type Status } from './use-status';

/** Turns to the watcher's page when the app is gone and will not boot, and back when it has booted. */
export function useHandover({ connected, run, watcher, app }: Status): void {
  useEffect(() => {
    if (connected || !watcher) return undefined;
    const origin = `http://${localName()}:${watcher.port}`;
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    // Only an answer proves that the watcher is still there. Ctrl+C ends it with the app.
    const ask = (): void => {
      fetch(origin + watcher.beacon, { mode: 'no-cors', signal: controller.signal }).then(
        () => {
          const from = new URLSearchParams({ port: location.port, run: run ?? '' });
          turnTo(`${origin}${watcher.page}?${from.toString()}`);
        },
        () => (timer = controller.signal.aborted ? undefined : setTimeout(ask, RETRY_MS)),
      );
    };
    ask();
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [connected, watcher?.beacon]);

  useEffect(() => {
    if (!app) return;
    const from = new URLSearchParams(location.search);
    const page = new URL(app.page);
    // The run that this tab left may still be closing, and a monorepo has other apps.
    if (from.get('port') !== page.port || from.get('run') === app.run) return;
    if (page.hostname === 'localhost') page.hostname = localName();
    turnTo(page.href);
  }, [app?.run]);
}

/** The token's cookie belongs to the name, whatever the port. */
function localName(): string {
  return location.hostname === '127.0.0.1' ? location.hostname : 'localhost';
}

function turnTo(address: string): void {
  location.replace(address + location.hash);
}
