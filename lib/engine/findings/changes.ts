import type { Change } from '../../model/changes';
import { EMPTY_OUTLINE } from '../../model/outline';
import type { Comparison, Outline } from '../../model/outline';
import { maskSecrets } from '../../model/secrets';
import { compare } from '../../changes/compare/compare';
import type { Difference } from '../../changes/compare/difference';
import { copyOf, withoutUndefined } from '../rule/plain-data';
import { rawFindingOf } from '../rule/raw-finding';
import type { RawFinding } from '../rule/raw-finding';
import type { Analysis } from '../run/run-project';
import type { Selected } from './select';

export interface Compared {
  readonly outline: Outline;
  /** With the findings of lost protection. */
  readonly analyses: readonly Analysis[];
  /** Undefined without an earlier outline. */
  changesOf(selected: readonly Selected[]): Change[] | undefined;
}

export function compareScan(
  analyses: readonly Analysis[],
  { before, hasMigration }: Comparison,
): Compared {
  const outline = joinOutlines(analyses.flatMap((one) => one.outline ?? []));
  const differences = before ? compare(before, outline, hasMigration) : [];
  const losses = new Map(differences.map((one) => [one, findingOf(one)]));
  const findings = [...losses.values()].flatMap((one) => one ?? []);
  const outcome = { step: 'judge', findings, failures: [] } as const;
  return {
    outline,
    // Whichever project reports a finding, the one that owns its file has the say.
    analyses: analyses.map((one, index) =>
      index === 0 ? { ...one, outcomes: [...one.outcomes, outcome] } : one,
    ),
    changesOf(selected) {
      const reported = new Set(selected.map(({ finding }) => finding.message));
      const isAccepted = (finding?: RawFinding): boolean =>
        !!finding && !reported.has(finding.message);
      return before && differences.map((one) => changeOf(one, isAccepted(losses.get(one))));
    },
  };
}

/** A copy, since a rescan moves the model's locations. */
function joinOutlines(outlines: readonly Outline[]): Outline {
  const keys = Object.keys(EMPTY_OUTLINE) as (keyof Outline)[];
  const parts = keys.map((key) => [key, outlines.flatMap((one): readonly unknown[] => one[key])]);
  return copyOf(Object.fromEntries(parts) as Outline);
}

function findingOf({ loss, at, subject, uncertain }: Difference): RawFinding | undefined {
  if (!loss) return undefined;
  const { rule, acceptedAt, message, related, cause } = loss;
  const doubt = uncertain && ({ severity: 'warning', impact: 'risk' } as const);
  const finding = rawFindingOf(
    rule,
    { at, subject },
    {
      ...doubt,
      related,
      message: maskSecrets(message),
      cause: cause && { message: maskSecrets(cause.message) },
    },
  );
  return { ...finding, acceptedAt };
}

function changeOf(difference: Difference, isAccepted: boolean): Change {
  const { kind, subject, description, at, app, loss, uncertain } = difference;
  return withoutUndefined({
    kind,
    subject,
    // A guard's argument or a column's default may be a secret.
    description: maskSecrets(description),
    filePath: at?.file,
    line: at?.line,
    app,
    rule: loss?.rule,
    accepted: isAccepted || undefined,
    uncertain: uncertain || undefined,
  });
}
