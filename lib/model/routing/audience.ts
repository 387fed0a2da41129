import { NEUTRAL_VERSION, type HttpMethod, type RouteNode } from '../handlers';
import { readExpress5Path } from './express5';
import { isPattern } from './pattern';

/** Both adapters answer HEAD with the GET route. */
export function takesMethod(taker: HttpMethod, method: HttpMethod): boolean {
  return taker === 'ALL' || taker === method || (taker === 'GET' && method === 'HEAD');
}

/** The versions a route insists on. Absent when it answers whatever version is asked for. */
export function requiredVersions({
  versions,
}: Pick<RouteNode, 'versions'>): readonly string[] | undefined {
  return versions?.length === 1 && versions[0] === NEUTRAL_VERSION ? undefined : versions;
}

export function takesVersion(route: RouteNode, version = NEUTRAL_VERSION): boolean {
  return requiredVersions(route)?.includes(version) ?? true;
}

export function takesHost({ hosts }: RouteNode, host = ''): boolean {
  const name = host.replace(/:\d+$/, '');
  return hosts?.some((pattern) => hostMatches(pattern, name)) ?? true;
}

function hostMatches(pattern: string, host: string): boolean {
  const [, source, flags] = /^\/(.*)\/([a-z]*)$/.exec(pattern) ?? [];
  if (source !== undefined) return new RegExp(source, flags).test(host);
  const reading = readExpress5Path(pattern, 11);
  return isPattern(reading) && reading.test(host);
}

type Limit = readonly string[] | undefined;

/** For lists in which `undefined` stands for everything. */
export function includesAll(outer: Limit, inner: Limit): boolean {
  return outer === undefined || (inner?.every((item) => outer.includes(item)) ?? false);
}

/** Both are unlimited, or both name the same thing. */
export function shareOne(a: Limit, b: Limit): boolean {
  return a && b ? a.some((item) => b.includes(item)) : a === b;
}
