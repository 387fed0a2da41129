// What a method's decorators say about the requests or messages it answers.
import { NEUTRAL_VERSION, type HandlerNode, type HttpMapping } from '../model/handlers';
import { metadata } from './nest';
import type { Nest, Version } from './nest-types';
import { dataOf, listOf } from './reflection';

export type Mapping = Pick<HandlerNode, 'kind' | 'http' | 'messaging'>;

const TRANSPORTS = ['TCP', 'REDIS', 'NATS', 'MQTT', 'GRPC', 'RMQ', 'KAFKA'];
const EVENT_HANDLER = 2;

export function isListOfOne(version: Version | undefined): true | undefined {
  return (Array.isArray(version) && version.length === 1) || undefined;
}

export function versionsOf(version: Version | undefined): string[] | undefined {
  if (!version) return undefined;
  return listOf(version).map((item) => (typeof item === 'symbol' ? NEUTRAL_VERSION : String(item)));
}

export function pathsOf(target: Function): readonly string[] | undefined {
  const paths = metadata<string | string[]>('path', target);
  return paths === undefined ? undefined : listOf(paths).map((path) => String(path ?? ''));
}

export function hostsOf(controller: Function): string[] | undefined {
  const hosts = metadata<string | RegExp | (string | RegExp)[]>('host', controller);
  return hosts ? listOf(hosts).map(String) : undefined;
}

/** One method can answer both requests and messages. */
export function controllerMappings(nest: Nest, controller: Function, method: Function): Mapping[] {
  const http = httpMapping(nest, controller, method);
  const handlerType = metadata<number>('microservices:handler_type', method);
  const mappings: Mapping[] = http ? [{ kind: 'http', http }] : [];
  if (handlerType === undefined) return mappings;
  const transport = metadata<number | symbol>('microservices:transport', method);
  const messaging = {
    patterns: metadata<unknown[]>('microservices:pattern', method)?.map((it) =>
      messagePatternOf(it),
    ),
    transport: typeof transport === 'number' ? TRANSPORTS[transport] : transport?.toString(),
  };
  return [...mappings, { kind: handlerType === EVENT_HANDLER ? 'event' : 'message', messaging }];
}

export function providerMappings(method: Function): Mapping[] {
  if (metadata('websockets:message_mapping', method)) return [{ kind: 'websocket' }];
  const isResolver = ['resolver_type', 'resolve_property', 'resolve_reference'].some((key) =>
    metadata(`graphql:${key}`, method),
  );
  return isResolver ? [{ kind: 'graphql' }] : [];
}

function httpMapping(nest: Nest, controller: Function, method: Function): HttpMapping | undefined {
  const paths = pathsOf(method);
  if (!paths) return undefined;
  const controllerPaths = pathsOf(controller);
  const version =
    metadata<Version>('__version__', method) || metadata<Version>('__version__', controller);
  return {
    method: nest.methodName(metadata('method', method)),
    controllerPaths: controllerPaths ?? ['/'],
    paths,
    versions: versionsOf(version),
    listsOneVersion: isListOfOne(version),
    hosts: hostsOf(controller),
    known: controllerPaths !== undefined,
  };
}

/** As Nest's `transformPatternToRoute`: an object's keys are sorted. */
function messagePatternOf(pattern: unknown, depth = 0): string {
  if (typeof pattern !== 'object' || pattern === null) return String(pattern);
  if (depth > 5) return '[MAX_DEPTH_REACHED]';
  const entries = Object.keys(pattern)
    .sort((left, right) => left.localeCompare(right))
    .map((key) => {
      const value = dataOf(pattern, key);
      const text =
        typeof value === 'string' ? JSON.stringify(value) : messagePatternOf(value, depth + 1);
      return `${JSON.stringify(key)}:${text}`;
    });
  return `{${entries.join(',')}}`;
}
