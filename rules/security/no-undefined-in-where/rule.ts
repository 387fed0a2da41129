import { queriesOf, queryNames } from '../../../lib/libraries/aspects/queries';
import { factsFor } from '../../../lib/libraries/aspects/versions';
import { defineRule, locationKey } from '../../../lib/rule-api';
import type { DatabaseCall, Expr, JudgeContext } from '../../../lib/rule-api';
import { initialValueOf } from '../../support/calls';
import { argumentAt, queryAt, usesDatabase } from '../../support/database';
import { originsOf, sourceOf, type Pass } from '../../support/origins';
import { absencesIn } from './absent';
import { escapeName } from '../../support/source-text';

const NAMES = queryNames(({ where }) => where);

export const noUndefinedInWhere = defineRule({
  meta: {
    id: 'security/no-undefined-in-where',
    category: 'security',
    severity: 'error',
    impact: 'defect',
    grave: true,
    description: 'A condition of a query is given a value that is always undefined.',
    help: 'Give the condition the value that was meant.',
  },
  judge(context) {
    if (!usesDatabase(context)) return;
    const { knowsInputs, whyUndefined } = absencesIn(context);
    const reported = new Set<string>();
    for (const site of context.calls.named(...NAMES)) {
      const query = site.argumentCount > 0 ? queryAt(context, site) : undefined;
      const where = query?.method.where && argumentAt(query, query.method.where);
      if (!query || !where) continue;
      const conditions = conditionsIn(where);
      // Leaving out one of several filters, or that of a list, is how optional filters are written.
      const needsEach =
        conditions.length === 1 && (query.method.gives === 'row' || query.method.does === 'writes');
      if (!needsEach && !knowsInputs()) continue;
      for (const [column, value] of conditions)
        for (const origin of originsOf(context, value, site)) {
          const cause = origin.parameter || needsEach ? whyUndefined(origin) : undefined;
          if (
            !cause ||
            reported.has(locationKey(origin.at)) ||
            origin.passes.some((pass) => isTested(context, pass))
          )
            continue;
          reported.add(locationKey(origin.at));
          context.report(origin.at, {
            subject: site.place,
            message: `${cause.fact}, so ${column} is undefined in ${query.name}(), ${consequenceOf(context, query)}.`,
            help: cause.help,
            related: [{ at: site.at, note: 'used as a condition here' }, ...(cause.related ?? [])],
          });
        }
    }
  },
});

function conditionsIn(where: Expr, prefix = ''): [column: string, value: Expr][] {
  const literal = initialValueOf(where);
  if (literal.kind === 'array') return literal.items.flatMap((item) => conditionsIn(item, prefix));
  if (literal.kind !== 'object') return [[prefix.slice(0, -1) || 'the condition', where]];
  return literal.entries.flatMap(({ key, value }) =>
    conditionsIn(value, typeof key === 'string' ? `${prefix}${key}.` : prefix),
  );
}

/** A function that tests the value may never get as far as the query. */
function isTested(context: JudgeContext, { owner, name }: Pass): boolean {
  const text = sourceOf(context, owner);
  const value = String.raw`\b${escapeName(name)}\b`;
  return new RegExp(
    String.raw`\bif \([^{;\n]*${value}(?![.(])[^{;\n]*\)|${value}\s+(?:\?\s|&&)`,
  ).test(text);
}

function consequenceOf(
  { environment }: JudgeContext,
  { package: from, method }: DatabaseCall,
): string {
  const [effect = 'skipped', other] = factsFor(
    environment,
    from,
    queriesOf(from)?.undefinedInWhere,
  );
  if (other) return 'which cannot find the row that was meant';
  if (effect === 'refused') return 'which throws';
  if (effect === 'null') return 'which looks for null instead';
  const outcome =
    method.gives === 'row'
      ? 'returns the first row that is left'
      : `${method.does === 'writes' ? 'changes' : 'takes'} the rows of everyone`;
  return `which by default drops the condition and ${outcome}`;
}
