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
  /** The function that the options are passed to. */
  receiver?: Expr;
  /** The nearest call around them, and the types that they are declared with. */
  call?: Expr;
  types: string;
}

const CONNECTION_KEYS =
  /^(?:database|entities|autoLoadEntities|dialect|autoLoadModels|migrations|dropSchema)$/;
const DRIVER =
  /^(?:(?:aurora-)?(?:postgres|mysql)|mariadb|(?:better-)?sqlite3?|mssql|oracle|mongodb|cockroachdb)$/;
const ORM_PACKAGES = ['typeorm', '@nestjs/typeorm', '@nestjs/sequelize'];
const ORM_TYPES = /TypeOrm|DataSourceOptions|ConnectionOptions|Sequelize/;
const TEST_FILE = /[./-](?:test|testing|e2e|dev|development|local)[.-][^/]*$/;

export const noSynchronizeInProduction = defineRule<Candidate[]>({
  meta: {
    id: 'security/no-synchronize-in-production',
    category: 'security',
    severity: 'error',
    description: 'The ORM changes the database schema at every start, in every environment.',
    help: "Set it to false and use migrations, or limit it: synchronize: process.env.NODE_ENV === 'development'.",
  },
  createState: () => [],
  compilerVisitors: onSettings(['synchronize'], collect),
  judge({ states, codebase, report }) {
    for (const candidate of states.flat()) {
      if (booleanOf(codebase.evaluate(candidate.value)) !== true) continue;
      if (!isConnection(candidate, codebase)) continue;
      const consequence = candidate.keys.some(
        (key) => key === 'dialect' || key === 'autoLoadModels',
      )
        ? 'Sequelize changes the production schema at start, outside any migration'
        : 'renaming or removing a property drops its column, with the data, when production next starts';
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
  if (texts.includes(':memory:') || texts.includes('sqljs')) return;
  const holder = outermostValueOf(setting.parent).parent;
  const call = ts.findAncestor(setting, ts.isCallOrNewExpression);
  const types = [holder, setting.parent.parent, ts.findAncestor(setting, ts.isFunctionLike)].map(
    (node) => (node && 'type' in node ? (node as { type?: Setting }).type?.getText() : ''),
  );
  const keys = properties.flatMap((property) => lastNameOf(property.name) ?? []);
  context.state.push({
    value: context.describe(valueOf(setting)),
    at: context.locate(setting),
    keys: texts.some((text) => DRIVER.test(text)) ? [...keys, 'database'] : keys,
    receiver: ts.isCallOrNewExpression(holder) ? context.describe(holder.expression) : undefined,
    call: call && context.describe(call.expression),
    types: types.join(' '),
  });
}

function isConnection({ keys, receiver, call, types }: Candidate, codebase: Codebase): boolean {
  const callee = call && codebase.evaluate(call);
  const ormCall = ORM_PACKAGES.map((name) => libraryNameOf(callee, name)).find(Boolean);
  // On an entity or an index, it only opts in to what the connection decides.
  if (ormCall) return !/^(?:Entity|ViewEntity|EntitySchema|Index)$/.test(ormCall);
  if (ORM_TYPES.test(types) || keys.some((key) => CONNECTION_KEYS.test(key))) return true;
  return (
    !receiver &&
    keys.every((key) => /^(?:synchronize|logging|host|port|username|password)$/.test(key))
  );
}
