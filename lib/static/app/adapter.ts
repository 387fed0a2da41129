// What the entry file gives to the HTTP adapter itself.
import { URL_LENIENCIES, type AdapterMiddleware, type AppSettings } from '../../model/app-model';
import {
  booleanOf,
  isUndefined,
  propertyOf,
  type CallValue,
  type Item,
  type Value,
} from '../codebase/value';
import { entriesOf, optionsOf } from './items';
import { middlewareNameOf } from './middleware';
import { stringsOf } from './paths';

/** What a call of `app.use()` or `app.register()` mounts. */
export function adapterMiddlewareOf(
  method: 'use' | 'register',
  { args, conditional }: CallValue & { conditional: boolean },
): AdapterMiddleware[] {
  const [first, ...others] = args;
  if (!first) return [];
  const isPlugin = method === 'register';
  const hasPath = !isPlugin && others.length > 0 && !isMiddleware(first.value);
  const paths = hasPath ? stringsOf(first.value) : undefined;
  const given = isPlugin ? [first] : hasPath ? others : args;
  return given
    .flatMap((item): Item[] => (item.value.kind === 'array' ? entriesOf(item) : optionsOf(item)))
    .filter(({ value }) => value.kind !== 'primitive' && value.kind !== 'object')
    .map((item) => ({
      name: middlewareNameOf(item.value),
      at: item.at,
      paths,
      pathUnknown: (hasPath && !paths) || undefined,
      role: isPlugin ? 'plugin' : takesError(item.value) ? 'error-handler' : undefined,
      conditional: conditional || item.conditional || undefined,
    }));
}

/** A package's function is taken to make middleware, unless it is one of those that join paths. */
function isMiddleware(value: Value): boolean {
  if (value.kind === 'array') return value.items.some((item) => isMiddleware(item.value));
  if (value.kind === 'either') return value.options.some((item) => isMiddleware(item.value));
  const made = value.kind === 'call' ? value.callee : value;
  return (
    value.kind === 'function' ||
    (made.kind === 'library' && !/^(node:)?(path)?$/.test(made.package))
  );
}

function takesError(value: Value): boolean {
  return value.kind === 'function' && value.facts.parameters.length === 4;
}

/** From the options of a `FastifyAdapter`, which may stand at the top or under `routerOptions`. */
export function leniencyOf(options: Value | undefined): AppSettings['leniency'] {
  const places = [options, propertyOf(options, 'routerOptions')];
  const entries = Object.entries(URL_LENIENCIES).flatMap(([name, { option, when }]) => {
    const given = places.map((one) => propertyOf(one, option)).findLast((one) => !isUndefined(one));
    if (!given || booleanOf(given) === !when) return [];
    return [[name, booleanOf(given) === when ? 'ignored' : 'unknown']];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
