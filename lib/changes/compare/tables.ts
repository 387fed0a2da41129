import { uniqueBy } from '../../model/collections';
import type { Location } from '../../model/location';
import type { Outline, TableOutline } from '../../model/outline';
import type { Difference } from './difference';
import { pairUp } from './pairs';
import type { Renames } from './renames';

type Column = TableOutline['columns'][number];

export function compareTables(
  before: Outline,
  after: Outline,
  renames: Renames,
  hasMigration: boolean,
): Difference[] {
  const say = (subject: string, change: string, at?: Location, uncertain = false): Difference => {
    const doubt = uncertain ? ', unless in a part that could not be followed' : '';
    const description = `${change}${doubt}${hasMigration ? '' : '; no migration came with it'}`;
    return { kind: 'column', subject, description, at, uncertain };
  };
  const once = ({ tables }: Outline): TableOutline[] =>
    uniqueBy(tables, (one) => one.class ?? one.name);
  const tables = pairUp(
    once(before),
    once(after),
    (one, isBefore) => (isBefore && one.class ? renames.id(one.class) : one.class),
    ({ table }) => table,
    ({ name }) => name,
  );
  return [
    ...tables.removed.map(({ name }) => say(name, 'a table that is removed')),
    ...tables.added.map(({ name, at }) => say(name, 'a new table', at)),
    ...tables.pairs.flatMap(([was, now]) => {
      const { pairs, removed, added } = pairUp(was.columns, now.columns, ({ name }) => name);
      const nameOf = ({ name }: Column): string => `${now.name}.${name}`;
      return [
        ...(was.table === now.table
          ? []
          : [say(now.name, `table ${was.table} → ${now.table}`, now.at)]),
        ...removed.map((one) =>
          say(
            nameOf(one),
            'a column that is removed',
            undefined,
            was.isComplete && !now.isComplete,
          ),
        ),
        ...added.map((one) =>
          say(
            nameOf(one),
            `a new column (${shapeOf(one)})`,
            one.at,
            !was.isComplete && now.isComplete,
          ),
        ),
        ...pairs.flatMap(([a, b]) => {
          const [from, to] = [renames.names(shapeOf(a)), shapeOf(b)];
          return from === to ? [] : say(nameOf(b), `${from} → ${to}`, b.at);
        }),
      ];
    }),
  ];
}

function shapeOf({ type, target, traits }: Column): string {
  return [target ? `${type} ${target}` : type, ...traits].join(', ');
}
