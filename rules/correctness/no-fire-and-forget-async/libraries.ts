import { resultKindOf, type ResultKind } from '../../../lib/libraries/aspects/results';
import { generatedClientBehind } from '../../../lib/rule-api';
import type { Codebase, DeclaredType, Expr, JudgeContext } from '../../../lib/rule-api';

/** Whether the callee is a well-known library function that returns a promise. */
export function libraryPromiseOf(
  { codebase, readText }: Pick<JudgeContext, 'codebase' | 'readText'>,
  callee: Expr,
): ResultKind | undefined {
  const path = libraryPathOf(codebase, callee);
  if (path === undefined) return undefined;
  if (/^fs (?:default\.)?\w+$/.test(path))
    return importsOnlyFsPromises(readText(callee.at.file) ?? '') ? 'promise' : undefined;
  if (/^fs (?:default\.)?promises\.\w+$/.test(path)) return 'promise';
  const [packageName = '', member = ''] = path.split(' ');
  return resultKindOf(packageName, member);
}

/** `fs` and `fs/promises` are one package, with the same names for callbacks and for promises. */
function importsOnlyFsPromises(text: string): boolean {
  return /['":]fs\/promises['"]/.test(text) && !/['":]fs['"]/.test(text);
}

/** Follows members and calls back to something that a package declares. */
function libraryPathOf(codebase: Codebase, expression: Expr): string | undefined {
  const typed = libraryTypeOf(codebase.typeOf(expression));
  if (typed) return typed;
  if (expression.kind === 'call') return libraryPathOf(codebase, expression.callee);
  if (expression.kind === 'member') {
    const object = typeof expression.key === 'string' && libraryPathOf(codebase, expression.object);
    return object
      ? `${object}${object.endsWith(' ') ? '' : '.'}${String(expression.key)}`
      : undefined;
  }
  const value = expression.kind === 'name' ? codebase.evaluate(expression) : undefined;
  return value?.kind === 'library' ? `${value.package} ${value.path.join('.')}` : undefined;
}

function libraryTypeOf(type: DeclaredType): string | undefined {
  if (type.kind === 'library') return `${type.package} ${type.name}`;
  const base = type.kind === 'class' ? type.class.foreignBase : undefined;
  if (base?.kind === 'library') return `${base.package} ${base.path.join('.')}`;
  const client = type.kind === 'class' ? generatedClientBehind(type.class) : undefined;
  return client && `${client.package} ${client.name}`;
}
