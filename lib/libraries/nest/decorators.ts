import type { HandlerParameter } from '../../model/handlers';

export const COMMON = '@nestjs/common';

/** Each route decorator, with its HTTP method. That of `RequestMapping` is its default. */
export const ROUTE_METHODS: ReadonlyMap<string, string> = new Map([
  ...'Get Post Put Patch Delete Head Options All Search Propfind Proppatch Mkcol Copy Move Lock Unlock'
    .split(' ')
    .map((name) => [name, name.toUpperCase()] as const),
  ['QueryMethod', 'QUERY'],
  ['Sse', 'GET'],
  ['RequestMapping', 'GET'],
]);

/** `@Sse()` is left out: stacking `@Post()` on it is how events are streamed from a POST. */
export const ROUTE_DECORATORS = [...ROUTE_METHODS.keys()].filter((name) => name !== 'Sse');

/** Each parameter decorator, with the part of the exchange that it hands over. */
export const PARAMETER_SOURCES: ReadonlyMap<string, HandlerParameter['source']> = new Map([
  ['Body', 'body'],
  ['Query', 'query'],
  ['Param', 'param'],
  ['Headers', 'headers'],
  ['Req', 'request'],
  ['Request', 'request'],
  ['Res', 'response'],
  ['Response', 'response'],
  ['Next', 'next'],
  ['createParamDecorator', 'custom'],
]);
