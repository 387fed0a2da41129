import type { RouteNode } from '../../../model/handlers';
import type { App, RequestShape } from '../../../model/queries';
import { prefixOf } from '../../../model/routing/prefix';
import type { Params } from '../shell/address';

export interface Request extends RequestShape {
  /** The path as it is sent. `url` lacks what stands for a prefix or version that is not known. */
  readonly sent?: string;
}

export interface Answer {
  readonly request: Request;
  readonly route?: RouteNode;
  /** What had to be taken for the unknown prefix or version. */
  readonly assumed?: string;
}

const METHOD = /^([a-z]+)\s+(?=\S)/i;
/** Without a scheme, `api/books` and `robots.txt` are paths, and `shop.test/books` is not. */
const ORIGINS = [
  /^(?:https?:)?\/\/([^/?#]*)/i,
  /^((?:[\w.-]*|\[[\da-f:]+\]):\d+|localhost|\d+(?:\.\d+){3})(?=[/?#]|$)/i,
  /^((?:[\w-]+\.)+[a-z]+)(?=\/)/i,
];
const LONGEST_PREFIX = 3;

/** `url` is a path or a whole URL, with or without a method before it. */
export function answerOf(app: App, params: Params): Answer | undefined {
  const typed = params.url?.trim();
  if (!typed) return undefined;
  const target = typed.replace(METHOD, '');
  const [origin = '', host = params.host] =
    ORIGINS.map((one) => one.exec(target)).find(Boolean) ?? [];
  const path = target.slice(origin.length).replace(/[?#].*/, '');
  const request = {
    method: METHOD.exec(typed)?.[1]?.toUpperCase() ?? params.method ?? 'GET',
    // A browser escapes these before it sends them.
    url: path
      .replace(/^\/?/, '/')
      .replace(/[^!-~]+/g, (text) => encodeURI(text.replace(/\p{Cs}/gu, ''))),
    host: params.host ?? host,
    version: params.version,
  };
  if (!app.servesHttp) return { request };
  const route = app.routing.match(request);
  return route || knowsPaths(app) ? { request, route } : belowUnknownPrefix(app, request);
}

export function knowsPaths(app: App): boolean {
  return app.knows('prefix') && app.knows('versioning');
}

function belowUnknownPrefix(app: App, request: RequestShape): Answer {
  const known = prefixOf(app.model.settings);
  const segments = request.url.startsWith(`${known}/`)
    ? request.url.slice(known.length + 1).split('/')
    : [];
  // Not the last one, or the root route would answer any short path.
  for (let length = 1; length <= LONGEST_PREFIX && length < segments.length; length++) {
    const url = [known, ...segments.slice(length)].join('/');
    const route = app.routing.match({ ...request, url });
    const assumed = `/${segments.slice(0, length).join('/')}`;
    if (route) return { request: { ...request, url, sent: request.url }, route, assumed };
  }
  return { request };
}

/** Whether a controller may answer a request that no route of the model takes. */
export function mayHaveOtherRoutes(app: App): boolean {
  const { handlers, modules, settings } = app.model;
  return (
    !knowsPaths(app) ||
    !app.knows('prefixExclusions') ||
    !app.knows('adapter') ||
    Object.values(settings.leniency ?? {}).includes('unknown') ||
    handlers.some(({ http }) => http && !http.known) ||
    modules.some(({ gaps }) =>
      gaps.some(
        ({ list, reach }) => list === 'controllers' || (list === 'imports' && reach === 'anything'),
      ),
    )
  );
}
