import { queriesOf, RAW_SQL_NAMES, type Queries } from '../../../lib/libraries/aspects/queries';
import { defineRule, handleOf, libraryExportOf } from '../../../lib/rule-api';
import type { CallSite, JudgeContext } from '../../../lib/rule-api';
import { writtenNameOf } from '../../support/calls';
import { transactionAround, usesDatabase, type Context } from '../../support/database';
import { originsOf, resultOfCallback, sourceOf, type Pass } from '../../support/origins';
import { freeTextOf } from './free-text';
import { escapeName } from '../../support/source-text';

export const noSqlInjection = defineRule({
  meta: {
    id: 'security/no-sql-injection',
    category: 'security',
    severity: 'error',
    impact: 'defect',
    grave: true,
    description: 'A value from the request becomes part of the text of an SQL statement.',
    help: 'Pass the value as a parameter of the query.',
  },
  judge(context) {
    if (!usesDatabase(context)) return;
    for (const site of context.calls.named(...RAW_SQL_NAMES)) {
      const [text] = site.args;
      if (site.kind !== 'call' || !text || ['literal', 'object', 'array'].includes(text.kind))
        continue;
      const queries = rawQueriesAt(context, site);
      if (!queries) continue;
      const sql = resultOfCallback(text) ?? text;
      for (const origin of originsOf(context, sql, site, true)) {
        const input = freeTextOf(context, origin);
        if (!input || origin.passes.some((pass) => mayBeChecked(context, pass))) continue;
        // The call's own place begins with its whole chain, which may be many lines up.
        context.report(text.at, {
          subject: site.place,
          message: `${input.name} of ${input.route} becomes part of the SQL given to ${site.name}(), so a client can rewrite the statement.`,
          help: `Pass ${input.name} as a parameter, as in ${queries.binding}. For a column or a direction, look it up in a fixed list.`,
          related: [{ at: origin.parameter!.at, note: 'comes from the request here' }],
        });
        break;
      }
    }
  },
});

function rawQueriesAt(context: JudgeContext, site: CallSite): Queries | undefined {
  const { codebase } = context;
  const { callee, receiver, name } = site;
  const handle = receiver && handleOf(codebase, receiver, transactionAround(context, site));
  if (handle) {
    const queries = queriesOf(handle.package);
    return queries?.rawMethods?.includes(name) && !codebase.calleeOf(site.expression)
      ? queries
      : undefined;
  }
  if ((receiver ?? callee).kind !== 'name') return undefined;
  const exported = libraryExportOf(codebase.evaluate(callee));
  const queries = queriesOf(exported?.package);
  if (queries?.rawFunctions?.includes(exported!.name)) return queries;
  // A generated client exports the same names from a file that may not be there.
  const written = `${writtenNameOf(receiver)}.${name}`;
  return Object.keys(context.environment.dependencies)
    .map(queriesOf)
    .find((one) => one?.tablesAreProperties && one.rawFunctions?.includes(written));
}

/** The function compares the value, looks it up, or hands it to something that checks it. */
function mayBeChecked(context: Context, { owner, name }: Pass): boolean {
  if (!name) return false;
  const text = sourceOf(context, owner);
  const value = String.raw`(?:[\w.?]+\.)?\b${escapeName(name)}\b`;
  return new RegExp(
    [
      String.raw`\b(?:includes|has|hasOwn\w*|indexOf|test|is[A-Z]\w*(?<!Empty|Nil|Defined|String|Array|Undefined)|(?:assert|check|ensure|validate|verify)\w*)\((?:[\w.]+, *)?\s*${value}`,
      String.raw`${value}(?:\.match\(| in | !== ['"]\w)`,
      String.raw`switch \(${value}`,
      String.raw`if \(!?[\w.]+\[${value}\]`,
    ].join('|'),
  ).test(text);
}
