import { UNIT_OF_WORK } from '../../lib/libraries/aspects/data-access';
import { queriesOf, type Place } from '../../lib/libraries/aspects/queries';
import { databaseCallOf, handleOf } from '../../lib/rule-api';
import type {
  CallSite,
  DatabaseCall,
  Expr,
  Handle,
  JudgeContext,
  Location,
} from '../../lib/rule-api';
import { initialValueOf } from './calls';

export type Context = Pick<JudgeContext, 'codebase' | 'calls' | 'readText'>;

/** A generated client is imported from the project, so the manifest counts too. */
export function usesDatabase({ codebase, environment }: JudgeContext): boolean {
  return (
    Object.keys(environment.dependencies).some(queriesOf) ||
    codebase.importedPackages().some(queriesOf)
  );
}

export function queryAt(context: Context, site: CallSite): DatabaseCall | undefined {
  return databaseCallOf(context.codebase, site.expression, transactionAround(context, site));
}

/** The handle that a transaction gives its callback, whose parameter is seldom typed. */
export function transactionAround(
  { codebase, calls }: Context,
  { owner, within }: CallSite,
): Handle | undefined {
  const name = within[0]?.passedTo;
  if (!name || !UNIT_OF_WORK.has(name)) return undefined;
  const receiver = calls.callsFrom(owner).find((one) => one.name === name)?.receiver;
  const handle = receiver && handleOf(codebase, receiver);
  return handle && { package: handle.package, kind: 'database' };
}

export function argumentAt({ args }: DatabaseCall, [index, key]: Place): Expr | undefined {
  const argument = args[index];
  return key === undefined ? argument : entryOf(argument, key);
}

/** What an object literal is written to have under the key. */
export function entryOf(object: Expr | undefined, key: string): Expr | undefined {
  const literal = object && initialValueOf(object);
  return literal?.kind === 'object'
    ? literal.entries.findLast((one) => one.key === key)?.value
    : undefined;
}

/** The whole lines of a place. */
export function linesAt(
  { readText }: Pick<Context, 'readText'>,
  at: Location,
  endLine = at.endLine,
): string {
  return (readText(at.file) ?? '')
    .split('\n')
    .slice(at.line - 1, endLine)
    .join('\n');
}
