export { defineRule } from './engine/rule';
export type {
  AnyRule,
  AppContext,
  JudgeContext,
  Problem,
  Rule,
  VisitorContext,
} from './engine/rule';
export type { AppModel } from './model/app-model';
export { groupBy, uniqueBy } from './model/collections';
export type { Fix, TextEdit } from './model/finding';
export type {
  Enhancer,
  EnhancerKind,
  HandlerNode,
  HandlerParameter,
  RouteNode,
} from './model/handlers';
export type { Location } from './model/location';
export type { ClassNode, Injection, ModuleNode, ProviderNode } from './model/modules';
export type { App } from './model/queries';
export {
  isNamedSecret,
  isPlaceholder,
  namesSecret,
  SECRET_REACH,
  wordsOf,
} from './model/secret-names';
export { findShapedSecrets } from './model/secret-shapes';
export type { ShapedSecret } from './model/secret-shapes';
export type { ClassId, Token } from './model/token';
export type {
  Codebase,
  DeclaredType,
  Decorator,
  SourceClass,
  SourceMethod,
  SourceParameter,
  SourceProperty,
} from './static/codebase/declarations';
export { booleanOf, libraryNameOf, propertyOf, stringOf } from './static/codebase/value';
export type { Item, Value } from './static/codebase/value';
export { ts } from './static/compiler';
export type { TS } from './static/compiler';
export type { Expr, TypeExpr } from './static/facts/syntax';
export type { SourceEntity, SourceRelation, SourceSchema } from './static/schema/types';
export type { MetadataEntry, MiddlewareBinding, RoutePattern } from './model/handlers';
export { locationKey } from './model/location';
export { libraryId } from './model/token';
export type { Erasure } from './model/token';
export { isUndefined } from './static/codebase/value';
export { isInside } from './model/paths';
