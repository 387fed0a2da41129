import type { VNode } from 'preact';
import { count } from '../../../report/text';
import { Empty, Notice, Tag, usePaged } from '../parts/basics';
import { CodeFrame } from '../parts/code';
import { Place } from '../parts/place';
import type { Outcome } from './use-lab';

export function LabResults({ running, outcome }: { running: boolean; outcome?: Outcome }): VNode {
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
  return (
    <>
      {outcome.errors.map((error, index) => (
        <Notice key={index} tone="error">
          {error}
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
                {outcome.trial.snippet === undefined ? (
                  <Place at={finding} />
                ) : (
                  `Line ${finding.line}`
                )}
              </div>
              <CodeFrame finding={finding} reach={1} />
            </div>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}
