// All that a built-in rule may import besides `lib/libraries`: the published rule API, and plain helpers that are not.
export * from './engine/rule/custom/api';

export { groupBy, memoize, memoizeWeakly, once, uniqueBy } from './model/collections';
export type { MissingMethodOutcome } from './model/enhancer-bindings';
export type { Channel, EntryPoint, EntryPointKind } from './model/entry-points';
export type { MetadataEntry, MiddlewareBinding, RoutePattern } from './model/handlers';
export { INIT_HOOKS, LIFECYCLE_HOOKS, SHUTDOWN_HOOKS } from './model/lifecycle';
export { isSamePlace, isWithin, locationKey } from './model/location';
export { nearestName } from './model/nearest';
export type { Element, Gap } from './model/modules';
export { folderOf, isInside, looksLikeTest } from './model/paths';
export type { Binding, Dependency } from './model/queries';
export { accessIn } from './static/access/access';
export {
  isNamedSecret,
  isPlaceholder,
  namesSecret,
  SECRET_REACH,
  wordsOf,
} from './model/secret-names';
export { findShapedSecrets } from './model/secret-shapes';
export type { ShapedSecret } from './model/secret-shapes';
export { rejectionOfExpress5Path } from './model/routing/express5';
export type { ApiDocument, LateCall } from './model/set-up';
export { libraryId, meantIdOf, stringToken } from './model/token';
export { maskSecrets } from './model/secrets';
export type { Erasure } from './model/token';
export type { Callable, Calls, CallSite, CallStep, Instance, Project } from './static/calls/calls';
export { schemeNameIn } from './static/app/api-documents';
export { behavioursIn, isActiveOn, jobOfStep, writes } from './static/calls/behaviour';
export type { Behaviour, Behaviours, Conduct } from './static/calls/behaviour';
export { bareOf, initialValueOf, writtenNameOf } from './static/calls/expressions';
export { metadataReadsOf } from './static/calls/metadata-reads';
export type { MetadataRead } from './static/calls/metadata-reads';
export { moduleCallsOf } from './static/calls/module-calls';
export type { RequestUse } from './static/calls/request-uses';
export { dispatchesAt, dispatchesTo, matchingIn, receiversOf } from './static/calls/dispatches';
export type { Dispatch } from './static/calls/dispatches';
export {
  answersTo,
  strategiesUsedByHand,
  strategyOf,
  strategyUsesIn,
} from './static/calls/strategies';
export type { StrategyName, StrategyUse } from './static/calls/strategies';
export {
  declaredEntryPointsOf,
  entryMethodsOf,
  isFoundIn,
  queueOf,
} from './static/codebase/queries/entry-points';
export { truthOf } from './static/codebase/evaluate/operators';
export { isRepositoryName } from './static/codebase/queries/data-access';
export {
  databaseCallOf,
  generatedClientBehind,
  handleOf,
} from './static/codebase/queries/database-calls';
export type { DatabaseCall, Handle } from './static/codebase/queries/database-calls';
export { hasUnknownDecorator, hasValidator, makesTextTrue } from './static/codebase/queries/dtos';
export type { DtoProperty } from './static/codebase/queries/dtos';
export { isExemption } from './static/codebase/queries/guards';
export type { Guard } from './static/codebase/queries/guards';
export { goesBySchema, isValidationPipe } from './static/codebase/queries/inputs';
export type { Input, ReadText } from './static/codebase/queries/inputs';
export { alternativesOf, classesOf, elementsOf, isEnum } from './static/codebase/queries/types';
export { isPublic } from './static/codebase/queries/usage';
export type { Decorated } from './static/codebase/declarations';
export type { Environment } from './static/project/types';
export { isUndefined, libraryExportOf, UNDEFINED, UNKNOWN } from './static/codebase/value';
export type { Item } from './static/codebase/value';
export { configurationOf, lookUp } from './static/settings/configuration';
export type { Configuration } from './static/settings/configuration';
export { loadTimePlacesOf } from './static/settings/load-time';
export {
  schemasAppliedIn,
  serviceCallsIn,
  settingReadsIn,
  variableOf,
} from './static/settings/reads';
export type { SettingRead } from './static/settings/reads';
export { exampleVariablesIn, readsVariable } from './static/settings/variables';
export type { SourceEntity, SourceRelation, SourceSchema } from './libraries/source-schema';
export { UNLOADABLE_FILES } from './model/unseen';
export { devPackagesLoadedBy } from './static/codebase/queries/dev-packages';
export { TESTS_TAG } from './model/finding';
export type { TestingModule } from './static/specs/testing-modules';
