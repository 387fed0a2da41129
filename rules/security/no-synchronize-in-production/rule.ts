import {
  SCHEMA_SYNCS,
  schemaSyncOf,
  type SchemaSync,
} from '../../../lib/libraries/aspects/schema-sync';
import { booleanOf, defineRule, libraryNameOf, ts } from '../../../lib/rule-api';
import type { Codebase, Expr, Location, VisitorContext } from '../../../lib/rule-api';
import { onSettings, valueOf } from '../../support/settings';
import type { Setting } from '../../support/settings';
import { dependsOnStage } from '../../support/stages';
import { lastNameOf, outermostValueOf } from '../../support/syntax';

interface Candidate {
  value: Expr;
  at: Location;
  keys: string[];
  namesDriver: boolean;
  /** The function that the options are passed to. */
  receiver?: Expr;
  /** The nearest call around them, and the types that they are declared with. */
  call?: Expr;
  types: string;
}

const TEST_FILE = /[./-](?:test|testing|e2e|dev|development|local)[.-][^/]*$/;

export const noSynchronizeInProduction = defineRule<Candidate[]>({
  meta: {
    id: 'security/no-synchronize-in-production',
    category: 'security',
    severity: 'error',
    impact: 'risk',
    description: 'The ORM changes the database schema at every start, in every environment.',
    help: "Set it to false and use migrations, or limit it: synchronize: process.env.NODE_ENV === 'development'.",
  },
  createState: () => [],
  compilerVisitors: onSettings(['synchronize'], collect),
  judge({ states, codebase, report }) {
    for (const candidate of states.flat()) {
      if (booleanOf(codebase.evaluate(candidate.value)) !== true) continue;
      if (!isConnection(candidate, codebase)) continue;
      const { consequence } = syncTakingAnyOf(candidate.keys) ?? SCHEMA_SYNCS[0]!;
      report(candidate.at, `synchronize is true in every environment, so ${consequence}.`);
    }
  },
});

function collect(setting: Setting, _name: string, context: VisitorContext<Candidate[]>): void {
  if (TEST_FILE.test(context.filePath) || dependsOnStage(setting, context)) return;
  const { properties } = setting.parent;
  const texts = properties.flatMap((property) =>
    ts.isPropertyAssignment(property) && ts.isStringLiteralLike(property.initializer)
      ? property.initializer.text
      : [],
  );
  const isTransient = (text: string): boolean =>
    text === ':memory:' || SCHEMA_SYNCS.some(({ transient }) => transient?.includes(text));
  if (texts.some(isTransient)) return;
  const holder = outermostValueOf(setting.parent).parent;
  const call = ts.findAncestor(setting, ts.isCallOrNewExpression);
  const types = [holder, setting.parent.parent, ts.findAncestor(setting, ts.isFunctionLike)].map(
    (node) => (node && 'type' in node ? (node as { type?: Setting }).type?.getText() : ''),
  );
  const keys = properties.flatMap((property) => lastNameOf(property.name) ?? []);
  context.state.push({
    value: context.describe(valueOf(setting)),
    at: context.locate(setting),
    keys,
    namesDriver: texts.some((text) => SCHEMA_SYNCS.some(({ drivers }) => drivers?.test(text))),
    receiver: ts.isCallOrNewExpression(holder) ? context.describe(holder.expression) : undefined,
    call: call && context.describe(call.expression),
    types: types.join(' '),
  });
}

/** The last, because the first ORM's keys are also the common ones. */
function syncTakingAnyOf(keys: readonly string[]): SchemaSync | undefined {
  return SCHEMA_SYNCS.findLast((sync) => keys.some((key) => sync.keys.includes(key)));
}

function isConnection(candidate: Candidate, codebase: Codebase): boolean {
  const { keys, namesDriver, receiver, call, types } = candidate;
  const value = call && codebase.evaluate(call);
  const callee = value?.kind === 'call' || value?.kind === 'instance' ? value.callee : value;
  const called = callee?.kind === 'library' && schemaSyncOf(callee.package);
  if (called) return !called.optIns?.includes(libraryNameOf(callee)!);
  if (namesDriver || syncTakingAnyOf(keys) || SCHEMA_SYNCS.some((sync) => sync.types.test(types)))
    return true;
  return (
    !receiver &&
    keys.every((key) => /^(?:synchronize|logging|host|port|username|password)$/.test(key))
  );
}
