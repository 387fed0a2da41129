import type { ChangeKind } from '../../model/changes';
import type { Location } from '../../model/location';
import type { EntryOutline } from '../../model/outline';
import type { Problem } from '../../rule-api';

/** A change, before the config and ignore comments have had their say. */
export interface Difference {
  readonly kind: ChangeKind;
  readonly subject: string;
  readonly description: string;
  readonly at?: Location;
  readonly app?: string;
  readonly uncertain?: boolean;
  readonly loss?: Loss;
}

/** Protection that is gone or, in an uncertain difference, may be. */
export interface Loss extends Pick<Problem, 'message' | 'cause' | 'related'> {
  readonly rule: string;
  /** Other places where an ignore comment accepts it. */
  readonly acceptedAt?: readonly Location[];
}

export type EntryPair = readonly [before: EntryOutline, after: EntryOutline];

const NOUNS: Partial<Record<EntryOutline['kind'], string>> = {
  http: 'route',
  graphql: 'GraphQL operation',
  websocket: 'gateway handler',
  message: 'message handler',
  event: 'event handler',
  job: 'scheduled job',
  processor: 'queue processor',
  'queue-event': 'queue listener',
  command: 'command handler',
  query: 'query handler',
  'cqrs-event': 'event handler',
};

export function nounOf({ kind }: EntryOutline): string {
  return NOUNS[kind] ?? kind;
}

/** The start of a difference in an entry point. */
export function about({ name, at, app }: EntryOutline): Pick<Difference, 'subject' | 'at' | 'app'> {
  return { subject: name, at, app };
}
