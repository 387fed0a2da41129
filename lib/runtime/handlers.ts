import type { HandlerNode, HandlerParameter } from '../model/handlers';
import { handlerId } from '../model/ids';
import type { ProviderNode } from '../model/modules';
import { UNKNOWN_TOKEN } from '../model/token';
import { readBound, readDecorated } from './enhancers';
import { controllerMappings, providerMappings } from './mappings';
import { metadata } from './nest';
import type { NestModule } from './nest-types';
import type { Reading } from './reading';
import { methodsOf, parameterNamer } from './reflection';

interface RouteArgument {
  readonly index: number;
  readonly data?: unknown;
  readonly schema?: unknown;
  readonly pipes?: readonly unknown[];
}

/** By the numbers of Nest's `RouteParamtypes`. */
const SOURCES = ['request', 'response', 'next', 'body', 'query', 'param', 'headers'] as const;
/** `FILE`, `FILES` and `RAW_BODY`. */
const PIPED = new Set([8, 9, 12]);

/** The handlers of a controller, gateway or resolver, in the order Nest finds them. */
export function readHandlers(
  reading: Reading,
  module: NestModule,
  provider: ProviderNode,
  type: Function,
): HandlerNode[] {
  return methodsOf(type).flatMap(([method, callback]) => {
    const mappings =
      provider.role === 'controller'
        ? controllerMappings(reading.nest, type, callback)
        : providerMappings(callback);
    return mappings.map((mapping) => {
      const owner = reading.names.classOf(type);
      return {
        id: handlerId(provider.id, method, mapping.kind),
        name: `${owner.name}.${method}`,
        provider: provider.id,
        module: provider.module,
        class: owner.id,
        method,
        ...mapping,
        parameters: readParameters(reading, module, { type, method, callback, kind: mapping.kind }),
        enhancers: [
          ...readDecorated(reading, module, type, 'controller'),
          ...readDecorated(reading, module, callback, 'handler'),
        ],
        enhancersKnown: true,
        metadata: [],
      };
    });
  });
}

function readParameters(
  reading: Reading,
  module: NestModule,
  handler: { type: Function; method: string; callback: Function; kind: HandlerNode['kind'] },
): HandlerParameter[] {
  const { type, method } = handler;
  const declared = metadata<Record<string, RouteArgument>>('__routeArguments__', type, method);
  if (!declared) return [];
  const types = metadata<unknown[]>('design:paramtypes', type.prototype, method);
  const nameAt = parameterNamer(handler.callback);

  const parameters = Object.entries(declared).map(([key, argument]) => {
    const { index, data, schema, pipes = [] } = argument;
    const source = sourceOf(key, handler.kind);
    const passes = source === 'response' && metadata('__responsePassthrough__', type, method);
    return {
      name: nameAt(index),
      index,
      source,
      key: typeof data === 'string' ? data : undefined,
      passthrough: passes ? true : undefined,
      hasSchema: schema ? (true as const) : undefined,
      isPiped: (handler.kind === 'http' && PIPED.has(Number.parseInt(key, 10))) || undefined,
      type: types ? reading.names.tokenOf(types[index]) : UNKNOWN_TOKEN,
      pipes: pipes.map((it) =>
        readBound(reading, module, it, { kind: 'pipe', level: 'parameter' }),
      ),
    };
  });
  return parameters.sort((left, right) => left.index - right.index);
}

function sourceOf(key: string, kind: HandlerNode['kind']): HandlerParameter['source'] {
  if (key.includes('__customRouteArgs__')) return 'custom';
  const source = SOURCES[Number.parseInt(key, 10)] ?? 'other';
  // The other contexts reuse the numbers. Only the payload means the same in all of them.
  return kind === 'http' || source === 'body' ? source : 'other';
}
