import type { Finding } from '../model/finding';
import type { Report } from '../model/report';
import { newFindingsOn } from './findings';

/** What a report of a watch adds to the one before. */
export interface News {
  /** The new findings, and every fatal one, since the app stays down until it is fixed. */
  readonly added: readonly Finding[];
  readonly fixed: readonly Finding[];
  /** What to compare the next report with. */
  readonly known: readonly Finding[];
}

/** Without `known`, this is the first report and all of it is news. */
export function newsOf(report: Report, known: readonly Finding[] = []): News {
  const current = newFindingsOn(report, 'cli');
  const before = new Set(known.map(({ fingerprint }) => fingerprint));
  const now = new Set(report.diagnostics.map(({ fingerprint }) => fingerprint));
  const gone = known.filter(({ fingerprint }) => !now.has(fingerprint));
  // A half-typed file hides findings, in other files too, and fixes none.
  const unread = report.unseen?.files ?? [];
  const isHidden = ({ filePath }: Finding): boolean =>
    unread.some((file) => file.reached || file.filePath === filePath);
  return {
    added: current.filter(({ fingerprint, fatal }) => fatal || !before.has(fingerprint)),
    fixed: gone.filter((finding) => !isHidden(finding)),
    known: [...current, ...gone.filter(isHidden)],
  };
}
