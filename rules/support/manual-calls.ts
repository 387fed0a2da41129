import {
  classesOf,
  libraryNameOf,
  type Codebase,
  type Expr,
  type SourceClass,
  type TS,
  type VisitorContext,
} from '../../lib/rule-api';
import { originalNameOf } from './syntax';

/** A call that may validate or transform a DTO without a pipe or an interceptor. */
export interface ManualCall {
  readonly callee: Expr;
  readonly args: readonly Expr[];
  /** It is in a pipe, so it concerns only what passes that pipe. */
  readonly inPipe: boolean;
}

export function collectCallsNamed(
  names: RegExp,
): (node: TS.CallExpression, context: VisitorContext<ManualCall[]>) => void {
  return (node, context) => {
    if (node.arguments.length === 0 || !names.test(originalNameOf(node.expression) ?? '')) return;
    context.state.push({
      callee: context.describe(node.expression),
      args: node.arguments.slice(0, 2).map((argument) => context.describe(argument)),
      inPipe: context.ownerOf(node)?.member === 'transform',
    });
  };
}

/** The classes that the call is given as values, as in `plainToInstance(UserDto, row)`. */
export function classesNamedBy(codebase: Codebase, { args }: ManualCall): SourceClass[] {
  return args
    .map((one) => codebase.evaluate(one))
    .flatMap((value) => (value.kind === 'class' ? [value.class] : []));
}

/** The classes whose instances the call is given, if it is a call into the package. */
export function instancesGivenTo(
  codebase: Codebase,
  packageName: string,
  { callee, args }: ManualCall,
): SourceClass[] {
  if (libraryNameOf(codebase.evaluate(callee), packageName) === undefined) return [];
  return args.flatMap((one) => classesOf(codebase.typeOf(one)));
}
