// The request of a trial, and the objects through which Nest hands it to a guard.
import type { HandlerNode } from '../../model/handlers';
import { Known, MISSING, objectOf, Unknown, type Datum, type Routine } from './data';
import type { Path } from './path';

export interface Caller {
  readonly isSignedIn: boolean;
  /** It may send any header that is no credential, such as a tenant's id. */
  readonly sendsHeaders: boolean;
  /** The members of the request to which earlier code may have given a value. */
  readonly prepared: readonly string[];
}

export interface Exchange {
  readonly request: Known;
  readonly context: Known;
  /** What Passport would find. */
  user(): Datum;
}

/** What `getHandler()` and `getClass()` give. */
export const TARGETS = { handler: objectOf({}), controller: objectOf({}) };

const CREDENTIAL =
  /^(?!.*(?:captcha|[cx]srf|turnstile|author(?!i))).*(?:auth|token|jwt|api[-_]?key|secret|signature|session|^cookie$)/i;
const USER = /^(?:current)?user$/i;
/** Where a GraphQL context, a socket or Fastify keeps the request or its like. */
const ALIAS = /^(?:req|request|raw|handshake|extra|context|data)$/;
const TYPES = { http: 'http', graphql: 'graphql', websocket: 'ws', message: 'rpc', event: 'rpc' };

export function exchangeOf(path: Path, caller: Caller, { kind, http }: HandlerNode): Exchange {
  const credential = (key: string): Datum => {
    path.readsCredentials = true;
    path.asked.credentials.add(key);
    if (caller.isSignedIn) return new Unknown(USER.test(key) ? 'user' : 'request', true);
    return caller.prepared.includes(key) ? new Unknown('request') : MISSING;
  };
  const header = (name: string): Datum => {
    if (CREDENTIAL.test(name) || /^(?:x-)?user(?:-?(?:id|name))?$/.test(name))
      return credential(name);
    path.asked.otherHeaders = true;
    return caller.sendsHeaders || name === 'host' ? new Unknown('request') : undefined;
  };
  const input = (): Known =>
    new Known(
      (key) => (CREDENTIAL.test(key) ? credential(key) : new Unknown('request')),
      'request',
    );

  const request: Known = new Known((key): Datum => {
    if (ALIAS.test(key)) return request;
    if (key === 'headers') return new Known(header, 'request');
    if (key === 'get' || key === 'header')
      return ([name]) =>
        typeof name === 'string' ? header(name.toLowerCase()) : new Unknown('request');
    if (key === 'isAuthenticated') return () => credential(key) !== MISSING;
    if (key === 'isUnauthenticated') return () => credential(key) === MISSING;
    if (key === 'method') path.asked.method = true;
    if (key === 'method' && http && http.method !== 'ALL') return http.method;
    if (key === 'query' || key === 'body' || (key === 'auth' && kind === 'websocket'))
      return input();
    if (/^(?:cookies|signedCookies|session)$/.test(key))
      return new Known(
        (name) =>
          name === 'get'
            ? ([it]) => credential(String(it))
            : name === 'id'
              ? new Unknown()
              : credential(name),
        'request',
      );
    // A plugin's method, such as `jwtVerify()`, sees the whole request.
    if (/verify|^authenticate|^log[iI]n/i.test(key))
      return () => ((path.losesCaller = true), new Unknown('request'));
    return USER.test(key) || CREDENTIAL.test(key) ? credential(key) : new Unknown('request');
  }, 'request');

  const gives =
    (datum: Datum): Routine =>
    () =>
      datum;
  const members: Record<string, Routine> = {
    getHandler: gives(TARGETS.handler),
    getClass: gives(TARGETS.controller),
    getType: gives(TYPES[kind]),
    getRequest: gives(request),
    getContext: gives(request),
    getClient: gives(request),
    getData: gives(input()),
    getResponse: () => new Unknown(undefined, true),
  };
  const context: Known = new Known((key) => {
    if (key.startsWith('switchTo')) return gives(context);
    return Object.hasOwn(members, key) ? members[key] : new Unknown('request');
  }, 'request');
  return { request, context, user: () => credential('user') };
}
