import { randomUUID } from 'node:crypto';
import type { Server } from 'node:net';
import type { AbstractHttpAdapter } from '@nestjs/core';
import type { PageStatus } from '../protocol';
import { PAGE_IS_OFF, announce, originOf } from './announcement';
import { type AdapterResponse, exchangeOf } from './exchange';
import { whyNotLocal } from './local-request';
import { leaveNote, readNote } from './notes';
import type { EndpointOptions, PageRequest } from './options';
import { type PageSource, pageRoutes, policyOf } from './serve';

export type { EndpointOptions, PageRequest } from './options';

export interface PageMount extends PageSource {
  readonly adapter: AbstractHttpAdapter | null | undefined;
  readonly options: EndpointOptions;
  progress(): PageStatus['progress'];
}

export interface MountedPage {
  /** Lines for the boot log. They have the host and port once the app listens. */
  announcement(): string[];
}

/** Adds the page's routes straight to the adapter: outside the prefix, versioning and guards. */
export function mountPage(mount: PageMount): MountedPage | undefined {
  const { adapter, directory } = mount;
  if (!adapter) return undefined;
  const policy = policyOf(mount.options, directory);
  if (policy.mode === 'production' && !policy.options.authorize) {
    return { announcement: () => [PAGE_IS_OFF] };
  }

  const server = (): Server | undefined => adapter.getHttpServer() as Server | undefined;
  const run = randomUUID();
  const isSet = (name: string): boolean => Object.hasOwn(process.env, name);
  const source = policy.mode === 'development' ? { ...mount, isSet } : mount;
  const routes = pageRoutes(source, {
    policy,
    status: ({ request }, shown) => ({
      run,
      progress: mount.progress(),
      // A browser elsewhere could not reach the watcher's loopback port.
      watcher:
        shown && !whyNotLocal(request)
          ? readNote('watcher', directory, shown.report.project.name)
          : undefined,
    }),
    isListening: () => !!server()?.listening,
  });
  for (const [path, respond] of routes) {
    const handle = (request: PageRequest, reply: AdapterResponse): void | Promise<void> =>
      respond(exchangeOf(request, reply));
    adapter.get(path, handle);
    if (path !== policy.basePath) continue;
    try {
      adapter.get(`${path}/`, handle);
    } catch {
      // With `ignoreTrailingSlash`, Fastify has that route already.
    }
  }

  server()?.once('listening', () => {
    const origin = originOf(server());
    if (!origin || policy.mode === 'production') return;
    server()?.once('close', leaveNote('app', { run, page: origin + policy.basePath }, directory));
  });
  return { announcement: () => announce(policy, server()) };
}
