import { isatty } from 'node:tty';
import { messageOf } from '../../model/errors';
import type { Diagnosis } from '../../model/report';
import { type PageStatus, RESOURCES } from '../protocol';
import { type AccessPolicy, decideAccess } from './access';
import type * as Changes from './changes';
import { type Exchange, json, send } from './exchange';
import { type EndpointOptions, basePathOf } from './options';
import { contentRoutes } from './routes';
import { runModeOf } from './run-mode';
import { sendStatus } from './status';
import { loadToken, projectKey } from './token';

/** What a page shows, whichever process serves it. */
export interface PageSource {
  /** The scanned directory. The token belongs to it. */
  readonly directory: string;
  readonly configFile?: string;
  /** The current scan; starts one if none ran. */
  diagnose(): Promise<Diagnosis>;
  /** A scan that also has the page's extras. */
  diagnoseWithExtras(): Promise<Diagnosis>;
  /** When the current scan began to read the files. */
  madeAt(): number | undefined;
  /** Whether the app's process has an environment variable, where the page may say so. */
  readonly isSet?: (name: string) => boolean;
  /** A scan that fails then was only cut short. */
  isClosing?(): boolean;
}

export interface PageServer {
  readonly policy: AccessPolicy;
  /** `shown` is the last diagnosis that a browser was given. */
  status(exchange: Exchange, shown?: Diagnosis): PageStatus;
  isListening(): boolean;
}

type Responder = (exchange: Exchange) => void | Promise<void>;

export function policyOf(options: EndpointOptions, directory: string): AccessPolicy {
  const basePath = basePathOf(options);
  const mode = runModeOf(process.env, isatty(0) || isatty(1));
  if (mode === 'production') return { mode, basePath, options };
  const token = { value: loadToken(directory), cookie: `nest-doctor-${projectKey(directory)}` };
  return { mode, basePath, options, token };
}

/** Each route by its whole path, behind the policy. */
export function pageRoutes(source: PageSource, server: PageServer): Map<string, Responder> {
  const { policy } = server;
  const routes = new Map<string, Responder>();
  const add = (path: string, respond: Responder): void => {
    const whole = path ? `${policy.basePath}/${path}` : policy.basePath;
    routes.set(whole, (exchange) => answer(exchange, policy, source, respond));
  };

  let shown: Diagnosis | undefined;
  const content = contentRoutes({
    ...source,
    diagnose: async () => (shown = await source.diagnose()),
  });
  for (const [path, route] of Object.entries(content)) {
    add(path, async ({ response }) => send(response, await route()));
  }

  let changes: Changes.ChangeTracker | undefined;
  const statusFor = (exchange: Exchange): PageStatus => {
    // It brings in the config's loader, which an app's boot should not pay for.
    const { ChangeTracker } = require('./changes') as typeof Changes;
    changes ??= new ChangeTracker(source.directory, source.configFile);
    return { ...server.status(exchange, shown), lastChange: changes.latest(shown?.files ?? []) };
  };
  add(RESOURCES.status, (exchange) =>
    sendStatus(
      exchange,
      () => statusFor(exchange),
      () => server.isListening(),
    ),
  );
  return routes;
}

async function answer(
  exchange: Exchange,
  policy: AccessPolicy,
  source: PageSource,
  respond: Responder,
): Promise<void> {
  const { response } = exchange;
  try {
    const verdict = await decideAccess(exchange, policy);
    if (!verdict.allowed) {
      return send(response, { status: 403, type: 'text/plain', body: verdict.refusal });
    }
    if (verdict.setCookie) response.setHeader('Set-Cookie', verdict.setCookie);
    await respond(exchange);
  } catch (error) {
    // The app's own timeout middleware may have answered while the scan ran.
    if (response.headersSent) return;
    const status = source.isClosing?.() ? 503 : 500;
    send(response, { ...json({ error: masked(messageOf(error)) }), status });
  }
}

/** Loaded only when a scan fails, since this file is part of the app's boot. */
function masked(text: string): string {
  return (require('../../model/secrets') as typeof import('../../model/secrets')).maskSecrets(text);
}
