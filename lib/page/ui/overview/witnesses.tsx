import type { VNode } from 'preact';
import type { Report } from '../../../model/report';
import { describeGrounds } from '../../../report/sentences';
import { count } from '../../../report/text';
import { Tag, usePaged } from '../parts/basics';
import { Sentence } from '../parts/markdown';
import { Place } from '../parts/place';

const WITNESSES = [
  {
    name: 'source',
    heard: 'Files, lines and all that never reaches run time.',
    silent: 'Findings have no file or line, and rules that read code did not run.',
  },
  {
    name: 'container',
    heard: 'The modules, providers and routes that Nest really made.',
    silent: 'Dynamic modules and computed paths are known only as far as the source shows them.',
  },
] as const;

const FEW_UNKNOWNS = 4;

export function Witnesses({ report }: { report: Report }): VNode {
  return (
    <section class="card">
      <h2>Witnesses</h2>
      <p class="muted">{describeGrounds({ ...report, unknowns: [] }, 0).join(' ')}</p>
      <ul class="divided">
        {WITNESSES.map(({ name, heard, silent }) => {
          const wasHeard = report.witnesses.includes(name);
          return (
            <li key={name}>
              <div class="pair">
                <strong>The {name}</strong>
                {wasHeard ? <Tag tone="good">heard</Tag> : <Tag>not heard</Tag>}
              </div>
              <p class="muted">{wasHeard ? heard : silent}</p>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

export function Unknowns({ report: { unknowns } }: { report: Report }): VNode {
  const [shown, more] = usePaged(unknowns);
  return (
    <section class="card">
      <h2>What stayed unknown</h2>
      {unknowns.length === 0 ? (
        <p class="muted">Nothing.</p>
      ) : (
        <details open={unknowns.length <= FEW_UNKNOWNS}>
          <summary>
            {count(unknowns.length, 'thing')}. Rules stay silent where one could change their
            answer.
          </summary>
          <ul class="divided">
            {shown.map((unknown, index) => (
              <li key={index}>
                <p>
                  <Sentence text={unknown.reason} />
                </p>
                <Place at={unknown} />
              </li>
            ))}
          </ul>
          {more}
        </details>
      )}
    </section>
  );
}

export function Trouble({ report: { warnings, ruleErrors } }: { report: Report }): VNode | null {
  const lines = [
    ...ruleErrors.map(({ ruleId, error }) => `${ruleId} threw: ${error}`),
    ...warnings,
  ];
  if (lines.length === 0) return null;
  return (
    <section class="card">
      <h2>
        Trouble during the scan <Tag tone="warning">{lines.length}</Tag>
      </h2>
      <ul class="divided">
        {lines.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
    </section>
  );
}
