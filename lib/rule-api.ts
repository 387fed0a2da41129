// All that a built-in rule may import: the published rule API, and plain helpers that are not.
export * from './engine/rule/custom/api';

export { groupBy, memoizeWeakly, uniqueBy } from './model/collections';
export type { MissingMethodOutcome } from './model/enhancer-bindings';
export type { MetadataEntry, MiddlewareBinding, RoutePattern } from './model/handlers';
export { INIT_HOOKS, LIFECYCLE_HOOKS, SHUTDOWN_HOOKS } from './model/lifecycle';
export { locationKey } from './model/location';
export { isInside, looksLikeTest } from './model/paths';
export type { Binding, Dependency } from './model/queries';
export {
  isNamedSecret,
  isPlaceholder,
  namesSecret,
  SECRET_REACH,
  wordsOf,
} from './model/secret-names';
export { findShapedSecrets } from './model/secret-shapes';
export type { ShapedSecret } from './model/secret-shapes';
export { libraryId } from './model/token';
export type { Erasure } from './model/token';
export type { Callable, Calls, CallSite, CallStep } from './static/calls/calls';
export { isUndefined } from './static/codebase/value';
export type { Item } from './static/codebase/value';
export type { SourceEntity, SourceRelation, SourceSchema } from './libraries/source-schema';
