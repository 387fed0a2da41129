import { IMPACTS, SEVERITIES } from '../../model/finding';
import type { Cause, Evidence, RelatedLocation } from '../../model/finding';
import type { Location } from '../../model/location';
import { withoutUndefined } from './plain-data';
import type { Problem } from './rule';

/** A location that may lack its end, as those given to a `check`'s `report` do. */
type Position = Pick<Location, 'file' | 'line' | 'column'> & Partial<Location>;

/** What a rule reported, before the config, ignore comments and other apps have had their say. */
export interface RawFinding extends Omit<Problem, 'related'> {
  readonly rule: string;
  readonly at?: Position;
  readonly related?: readonly RelatedLocation[];
  /** The name of the class it lies in. */
  readonly owner?: string;
  /** Where the decorated method starts, when `at` is one of its decorators. */
  readonly declarationLine?: number;
  /** A route's handler, whose name does not change with an app's prefix as the route's does. */
  readonly handlerName?: string;
  /** Other places where an ignore comment silences it. */
  readonly acceptedAt?: readonly Position[];
  readonly evidence?: Evidence;
  readonly fatalIfLoaded?: true;
}

export type Place = Pick<
  RawFinding,
  'at' | 'subject' | 'owner' | 'declarationLine' | 'handlerName'
>;

/** Throws on what would corrupt the report, since custom rules are not type-checked. */
export function rawFindingOf(rule: string, place: Place, given: Problem | string): RawFinding {
  const problem = typeof given === 'string' ? { message: given } : given;
  if (typeof problem?.message !== 'string' || problem.message === '') {
    throw new TypeError('report() needs a message.');
  }
  const { message, help, fatal, severity, impact, fix, subject, entity, schemaColumn } = problem;
  if (severity !== undefined && !SEVERITIES.includes(severity)) {
    throw new TypeError(`report() got the severity "${severity}", not ${SEVERITIES.join(', ')}.`);
  }
  if (impact !== undefined && !IMPACTS.includes(impact)) {
    throw new TypeError(`report() got the impact "${impact}", not ${IMPACTS.join(', ')}.`);
  }
  if (place.at && !isPosition(place.at)) {
    throw new TypeError('report() needs a file, and a line and column that are whole numbers.');
  }
  const related = problem.related?.flatMap(({ at, note }) =>
    at ? [{ filePath: at.file, line: at.line, column: at.column, note: String(note) }] : [],
  );
  return withoutUndefined({
    ...place,
    rule,
    message,
    help: textOf(help),
    cause: causeOf(problem.cause),
    subject: textOf(subject ?? place.subject),
    related: related?.length ? related : undefined,
    // False says that the rule weighed it, and may find it fatal under another condition.
    fatal: typeof fatal === 'boolean' ? fatal : undefined,
    severity,
    impact,
    grave: typeof problem.grave === 'boolean' ? problem.grave : undefined,
    fix,
    entity: textOf(entity),
    schemaColumn: textOf(schemaColumn),
  });
}

function causeOf(cause: Cause | undefined): Cause | undefined {
  const message = textOf(cause?.message);
  return message === undefined
    ? undefined
    : withoutUndefined({ message, help: textOf(cause?.help) });
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

function isPosition({ file, line, column }: Position): boolean {
  return typeof file === 'string' && Number.isInteger(line) && Number.isInteger(column);
}
