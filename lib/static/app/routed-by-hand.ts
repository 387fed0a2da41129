import type { Decorated, SourceClass, SourceMethod } from '../codebase/declarations';
import { libraryNameOf, stringOf } from '../codebase/value';
import { ROUTE_KEY } from '../facts/mutations';
import type { AppReader } from './reader';

/** Whether code writes the metadata of the class's routes, or of this method's, without Nest's decorators. */
export function isRoutedByHand(
  { codebase }: AppReader,
  { lineage }: SourceClass,
  method?: SourceMethod,
): boolean {
  return (
    (method !== undefined && setsRouteKey(method)) ||
    lineage.some(
      (owner) =>
        setsRouteKey(owner) ||
        codebase
          .mutationsOf(owner.file, `@${owner.name}`)
          .some(({ path: [, member] }) => [undefined, '[]', method?.name].includes(member)),
    )
  );
}

function setsRouteKey({ decorators }: Decorated): boolean {
  return decorators.some(
    ({ package: from, args: [key] }) =>
      from === undefined && ROUTE_KEY.test(stringOf(key?.value) ?? libraryNameOf(key?.value) ?? ''),
  );
}
