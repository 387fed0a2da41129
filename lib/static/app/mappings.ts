import { entryPointKindOf, entryPointOf } from '../../libraries/aspects/entry-points';
import { ROUTE_METHODS } from '../../libraries/nest/decorators';
import type { HandlerNode, HttpMapping } from '../../model/handlers';
import type { Decorator, SourceClass, SourceMethod } from '../codebase/declarations';
import { isUndefined, propertyOf, type Value } from '../codebase/value';
import { enumMemberOf } from './items';
import { isListOfOne, stringsOf } from './paths';
import { COMMON } from './reader';

export type Mapping = Pick<HandlerNode, 'kind' | 'http' | 'messaging'> & {
  readonly decorator: Decorator;
};

/** What makes the method a handler, if anything does. Of several route decorators the top one wins. */
export function mappingsOf(
  owner: SourceClass,
  method: SourceMethod,
  isController: boolean,
): Mapping[] {
  const mappings: Mapping[] = [];
  const route = isController && entryPointOf(method, 'http');
  if (route)
    mappings.push({ kind: 'http', decorator: route, http: httpMappingOf(owner, method, route) });
  const pattern = isController && entryPointOf(method, 'message', 'event');
  if (pattern) {
    const messaging = pattern.name.startsWith('Grpc')
      ? { transport: 'GRPC' }
      : messagingOf(pattern);
    mappings.push({
      kind: entryPointKindOf(pattern) === 'event' ? 'event' : 'message',
      decorator: pattern,
      messaging,
    });
  }
  for (const kind of ['graphql', 'websocket'] as const) {
    const decorator = entryPointOf(method, kind);
    if (decorator) mappings.push({ kind, decorator });
  }
  return mappings;
}

function httpMappingOf(owner: SourceClass, method: SourceMethod, route: Decorator): HttpMapping {
  const controller = owner.lineage
    .map((ancestor) => ancestor.decorator(COMMON, 'Controller'))
    .find(Boolean);
  const given = controller?.args[0]?.value;
  const isPath = given?.kind === 'primitive' || given?.kind === 'array';
  const options = isPath ? undefined : given;
  const argument = route.args[0]?.value;
  const isLongForm = route.name === 'RequestMapping';
  const version = method.decorator(COMMON, 'Version');

  const verb = verbOf(route);
  const controllerPaths = stringsOf(isPath ? given : propertyOf(options, 'path'));
  const paths = stringsOf(isLongForm ? propertyOf(argument, 'path') : argument);
  const written = version ? version.args[0]?.value : propertyOf(options, 'version');
  const versions = stringsOf(written);
  const hosts = stringsOf(propertyOf(options, 'host'));
  const isDecided =
    controller && ![controller, route, version].some((decorator) => decorator?.conditional);
  return {
    method: verb ?? 'ALL',
    controllerPaths: controllerPaths?.length ? controllerPaths : ['/'],
    paths: paths?.length && paths.join() !== '' ? paths : ['/'],
    versions: versions?.length ? [...new Set(versions)] : undefined,
    listsOneVersion: isListOfOne(written),
    hosts: hosts?.length ? hosts : undefined,
    known: Boolean(isDecided && verb && controllerPaths && paths && versions && hosts),
  };
}

function verbOf({ name, args }: Decorator): string | undefined {
  const options = name === 'RequestMapping' ? args[0] : name === 'Sse' ? args[1] : undefined;
  const method = propertyOf(options?.value, 'method');
  return isUndefined(method) ? ROUTE_METHODS.get(name) : enumMemberOf(method, 'RequestMethod');
}

function messagingOf({ args }: Decorator): HandlerNode['messaging'] {
  const [pattern, second] = args.map(({ value }) => value);
  const hasTransport = second !== undefined && second.kind !== 'object' && !isUndefined(second);
  const transport =
    enumMemberOf(second, 'Transport') ??
    (second?.kind === 'symbol' ? second.description : undefined);
  const patterns = (
    pattern?.kind === 'array' ? pattern.items.map(({ value }) => value) : [pattern]
  ).map((value) => routeOf(value, false));
  const isKnown = patterns.every((text) => text !== undefined) && !(hasTransport && !transport);
  return { patterns: isKnown ? (patterns as string[]) : undefined, transport };
}

/** A pattern as Nest writes it to find its handler: objects get their keys sorted. */
export function routeOf(value: Value | undefined, isNested: boolean): string | undefined {
  if (value?.kind === 'primitive')
    return isNested && typeof value.value === 'string' ? `"${value.value}"` : String(value.value);
  if (value?.kind !== 'object' || value.open) return undefined;
  const entries = [...value.properties]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([key, item]) => [key, routeOf(item.value, true)]);
  return entries.every(([, text]) => text !== undefined)
    ? `{${entries.map(([key, text]) => `"${key}":${text}`).join()}}`
    : undefined;
}
