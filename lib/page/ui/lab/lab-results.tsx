import type { VNode } from 'preact';
import type { Finding } from '../../../model/finding';
import { relativePath } from '../../../report/paths';
import { count } from '../../../report/text';
import { SNIPPET_FILE } from '../../lab/messages';
import { Empty, Notice, Tag, usePaged } from '../parts/basics';
import { CodeFrame } from '../parts/code';
import { Sentence } from '../parts/markdown';
import { Place } from '../parts/place';
import type { Outcome, Trial } from './use-lab';

interface Props {
  readonly running: boolean;
  readonly outcome?: Outcome;
  /** What a run would take now. */
  readonly current: Trial;
}

export function LabResults({ running, outcome, current }: Props): VNode {
  const [findings, more] = usePaged(outcome?.findings ?? []);
  if (running) {
    return (
      <Empty title="Running">
        <progress aria-label="Running" />
      </Empty>
    );
  }
  if (!outcome) {
    return (
      <Empty title="Write a rule and run it">
        <p>It runs in this browser, without network access, on sources whose secrets are masked.</p>
        <p>
          To keep it, download it into the folder that your config names as{' '}
          <code>customRulesDir</code>.
        </p>
      </Empty>
    );
  }
  const { trial } = outcome;
  const change = changeSince(trial, current);
  return (
    <>
      {change && <Notice tone="warning">Out of date: {change} since this run.</Notice>}
      {outcome.errors.map((error, index) => (
        <Notice key={index} tone="error">
          {error}
        </Notice>
      ))}
      {outcome.caveats.map((caveat) => (
        <Notice key={caveat} tone="warning">
          {caveat}
        </Notice>
      ))}
      {outcome.ruleIds.length > 0 && (
        <p role="status">
          <strong>{count(outcome.findings.length, 'finding')}</strong> in{' '}
          {count(outcome.fileCount, 'file')}{' '}
          <span class="muted">from {outcome.ruleIds.join(', ')}</span>
        </p>
      )}
      <ul class="results">
        {findings.map((finding) => (
          <li key={finding.fingerprint}>
            <p>
              <Tag tone={finding.severity}>{finding.severity}</Tag> {finding.message}
            </p>
            <div class="frame">
              <div class="caption">
                <TrialPlace at={finding} trial={trial} />
              </div>
              <CodeFrame finding={finding} reach={1} />
            </div>
            {finding.related?.map((place, index) => (
              <p key={index}>
                <TrialPlace at={place} trial={trial} /> <Sentence text={place.note} />
              </p>
            ))}
            <p class="remedy">
              <Sentence text={finding.help} />
            </p>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}

function changeSince(ran: Trial, current: Trial): string | undefined {
  if (ran.rule !== current.rule) return 'the rule has changed';
  if (ran.snippet !== current.snippet) return 'what it runs on has changed';
  if (ran.snippet === undefined && ran.data !== current.data) return 'the app was scanned again';
  return undefined;
}

/** A snippet's files are not on the disk, so no editor can open them. */
function TrialPlace({
  at,
  trial,
}: {
  at: Pick<Finding, 'filePath' | 'line'>;
  trial: Trial;
}): VNode {
  if (trial.snippet === undefined || !at.filePath) return <Place at={at} />;
  const file = relativePath(trial.data.report.project.root, at.filePath);
  return <span>{file === SNIPPET_FILE ? `Line ${at.line}` : `${file}:${at.line}`}</span>;
}
