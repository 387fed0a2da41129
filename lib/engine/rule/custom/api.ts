// What `nestjs-doctor-module/rules` gives a custom rule. Every name here is promised for good.
export type { AppModel } from '../../../model/app-model';
export type { Fix, TextEdit } from '../../../model/finding';
export type {
  Enhancer,
  EnhancerKind,
  HandlerNode,
  HandlerParameter,
  RouteNode,
} from '../../../model/handlers';
export type { Location } from '../../../model/location';
export type { ClassNode, Injection, ModuleNode, ProviderNode } from '../../../model/modules';
export type { App } from '../../../model/queries';
export type { ClassId, Token } from '../../../model/token';
export type {
  Codebase,
  DeclaredType,
  Decorator,
  SourceClass,
  SourceMethod,
  SourceParameter,
  SourceProperty,
} from '../../../static/codebase/declarations';
export { booleanOf, libraryNameOf, propertyOf, stringOf } from '../../../static/codebase/value';
export type { Value } from '../../../static/codebase/value';
export { ts } from '../../../static/compiler';
export type { TS } from '../../../static/compiler';
export type { Expr, TypeExpr } from '../../../static/facts/syntax';
export { defineRule } from '../rule';
export type { AnyRule, AppContext, JudgeContext, Problem, Rule, VisitorContext } from '../rule';
