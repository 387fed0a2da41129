import type { VNode } from 'preact';
import type { RouteNode } from '../../../model/handlers';
import type { App } from '../../../model/queries';
import { Field, Select } from '../parts/controls';
import { type Params, setParams } from '../shell/address';
import type { Entry } from './entries';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** Takes a path or a whole URL, with or without a method before it. */
export function answerOf(
  app: App,
  { method = 'GET', url, host, version }: Params,
): RouteNode | undefined {
  if (!url) return undefined;
  const [, typedMethod, typedHost, path = ''] =
    /^(?:([a-z]+)\s+)?(?:https?:\/\/([^/?#:]*)(?::\d+)?)?(.*)/i.exec(url.trim()) ?? [];
  return app.routing.match({
    method: typedMethod?.toUpperCase() ?? method,
    url: path.startsWith('/') ? path : `/${path}`,
    host: typedHost ?? host,
    version,
  });
}

export function RequestForm({
  app,
  params,
  answer,
}: {
  app: App;
  params: Params;
  answer?: Entry;
}): VNode {
  const { routes, settings } = app.model;
  const methods = [...METHODS, ...routes.map(({ method }) => method)].filter(
    (one) => one !== 'ALL',
  );
  const example = routes.find(({ path }) => path.includes(':')) ?? routes[0];
  const hasUnknownPaths =
    !app.knows('prefix') || app.model.handlers.some(({ http }) => http && !http.known);
  return (
    <div class="request" role="group" aria-label="Try a request">
      <span class="muted">Who answers</span>
      <Select
        label="Method"
        value={params.method ?? 'GET'}
        options={Object.fromEntries(methods.map((method) => [method, method]))}
        onChange={(method) => setParams({ method })}
      />
      <Field
        label="URL"
        name="url"
        value={params.url}
        placeholder={example?.path.replace(/:\w+/g, '42') ?? '/'}
      />
      {routes.some(({ hosts }) => hosts) && <Field label="Host" name="host" value={params.host} />}
      {settings.versioning && settings.versioning.type !== 'uri' && (
        <Field label="Version" name="version" value={params.version} />
      )}
      <output>
        {params.url && answer && <strong>{answer.handler.name}() answers</strong>}
        {params.url &&
          !answer &&
          (hasUnknownPaths ? 'No known route answers' : 'No route answers: 404')}
      </output>
    </div>
  );
}
