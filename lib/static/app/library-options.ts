import { conditionally } from '../codebase/evaluate/operators';
import type { Item } from '../codebase/value';
import { optionsOf } from './items';

/** What these hold is not options of the library that is called. */
const OPAQUE = new Set(['imports', 'inject', 'useValue']);
const MAX_OBJECTS = 2000;

/** Every object in a library's arguments: a list of clients, say, or what a plugin is made with. */
export function objectsIn(args: readonly Item[]): Item[] {
  const seen = new Set<unknown>();
  const visit = (item: Item): Item[] =>
    optionsOf(item).flatMap((option) => {
      const { value, conditional } = option;
      if (seen.has(value) || seen.size > MAX_OBJECTS) return [];
      const inner =
        value.kind === 'object'
          ? [...value.properties].flatMap(([key, held]) => (OPAQUE.has(key) ? [] : held))
          : value.kind === 'array'
            ? value.items
            : value.kind === 'instance' || value.kind === 'call'
              ? value.args
              : undefined;
      // A dynamic module's imports are its own.
      if (!inner || (value.kind === 'object' && value.properties.has('module'))) return [];
      seen.add(value);
      const nested = (conditional ? inner.map(conditionally) : inner).flatMap(visit);
      return value.kind === 'object' ? [option, ...nested] : nested;
    });
  return args.flatMap(visit);
}

/** Nest's usual async options, which become a provider. */
export function isAsyncOptions({ value }: Item): boolean {
  return (
    value.kind === 'object' &&
    !value.properties.has('provide') &&
    ['useFactory', 'useClass', 'useExisting'].some((key) => value.properties.has(key))
  );
}
