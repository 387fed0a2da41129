import { randomUUID } from 'node:crypto';
import type { Server } from 'node:net';
import { isatty } from 'node:tty';
import type { AbstractHttpAdapter } from '@nestjs/core';
import { messageOf } from '../../model/errors';
import type { Diagnosis } from '../../model/report';
import { maskSecrets } from '../../model/secrets';
import { type PageStatus, RESOURCES } from '../protocol';
import { type AccessPolicy, decideAccess } from './access';
import { PAGE_IS_OFF, announce } from './announcement';
import { type AdapterResponse, type Exchange, exchangeOf, json, send } from './exchange';
import { type EndpointOptions, type PageRequest, basePathOf } from './options';
import { contentRoutes } from './routes';
import { runModeOf } from './run-mode';
import { sendStatus } from './status';
import { loadToken, projectKey } from './token';

export type { EndpointOptions, PageRequest } from './options';

export interface PageMount {
  readonly adapter: AbstractHttpAdapter | null | undefined;
  readonly options: EndpointOptions;
  /** The scanned directory. The token belongs to it. */
  readonly directory: string;
  /** The current scan; starts one if none ran. */
  diagnose(): Promise<Diagnosis>;
  /** A scan that also has the page's extras. */
  diagnoseWithExtras(): Promise<Diagnosis>;
  progress(): PageStatus['progress'];
}

export interface MountedPage {
  /** Lines for the boot log. They have the host and port once the app listens. */
  announcement(): string[];
}

type Responder = (exchange: Exchange) => void | Promise<void>;

/** Adds the page's routes straight to the adapter: outside the prefix, versioning and guards. */
export function mountPage(mount: PageMount): MountedPage | undefined {
  const { adapter } = mount;
  if (!adapter) return undefined;
  const policy = policyOf(mount);
  if (policy.mode === 'production' && !policy.options.authorize) {
    return { announcement: () => [PAGE_IS_OFF] };
  }

  const server = (): Server | undefined => adapter.getHttpServer() as Server | undefined;
  const serve = (path: string, respond: Responder): void => {
    adapter.get(
      path ? `${policy.basePath}/${path}` : policy.basePath,
      (request: PageRequest, reply: AdapterResponse) =>
        answer(exchangeOf(request, reply), policy, respond),
    );
  };
  const routes = contentRoutes(
    () => mount.diagnose(),
    () => mount.diagnoseWithExtras(),
    policy.mode === 'development' ? (name) => Object.hasOwn(process.env, name) : undefined,
  );
  for (const [path, route] of Object.entries(routes)) {
    serve(path, async ({ response }) => send(response, await route()));
  }
  const run = randomUUID();
  const status = (): PageStatus => ({ run, progress: mount.progress() });
  serve(RESOURCES.status, (exchange) => sendStatus(exchange, status, () => !!server()?.listening));

  return { announcement: () => announce(policy, server()) };
}

function policyOf({ options, directory }: PageMount): AccessPolicy {
  const basePath = basePathOf(options);
  const mode = runModeOf(process.env, isatty(0) || isatty(1));
  if (mode === 'production') return { mode, basePath, options };
  const token = { value: loadToken(directory), cookie: `nest-doctor-${projectKey(directory)}` };
  return { mode, basePath, options, token };
}

async function answer(exchange: Exchange, policy: AccessPolicy, respond: Responder): Promise<void> {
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
    send(response, { ...json({ error: maskSecrets(messageOf(error)) }), status: 500 });
  }
}
