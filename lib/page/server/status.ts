import { HEARTBEAT_MS, type PageStatus } from '../protocol';
import { type Exchange, json, send, setHeaders } from './exchange';

const CHECK_EVERY_MS = 200;

/** An event stream, because polling would fill the app's request log. Plain JSON for other clients. */
export function sendStatus(
  { request, response }: Exchange,
  status: () => PageStatus,
  isListening: () => boolean,
): void {
  if (request.method !== 'GET' || !request.headers.accept?.includes('text/event-stream')) {
    return send(response, json(status()));
  }
  setHeaders(response, { type: 'text/event-stream' });
  response.setHeader('X-Accel-Buffering', 'no');
  if (request.httpVersionMajor < 2) response.setHeader('Connection', 'close');
  let last = { text: '', at: 0 };
  const push = (): void => {
    const text = JSON.stringify(status());
    if (text !== last.text || Date.now() - last.at >= HEARTBEAT_MS) {
      response.write(`data: ${text}\n\n`);
      last = { text, at: Date.now() };
    }
    // A closing server waits for open responses, so an open page would hold up a restart.
    if (isListening() && !request.socket.destroyed) return;
    clearInterval(timer);
    response.end();
  };
  const timer = setInterval(push, CHECK_EVERY_MS).unref();
  response.once('close', () => clearInterval(timer));
  push();
}
