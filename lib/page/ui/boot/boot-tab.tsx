import type { VNode } from 'preact';
import { SLOW_STEP_MS, type BootStep } from '../../../model/boot';
import { duration, stepTitle } from '../../../report/boot';
import { count } from '../../../report/text';
import { Empty, Pane, Section, Tag, usePaged } from '../parts/basics';
import { Field, isOn, Toggle } from '../parts/controls';
import { Place } from '../parts/place';
import type { TabProps } from '../shell/context';

const BRIEF_MS = 1;

export function BootTab({ data, params }: TabProps): VNode {
  const { boot } = data.report;
  const steps = boot?.steps ?? [];
  const query = params['q']?.toLowerCase();
  const showsAll = isOn(params['all'], false);
  const matching = steps.filter(({ name, module, phase, ms, state }) =>
    query
      ? `${name} ${module} ${phase}`.toLowerCase().includes(query)
      : showsAll || state || ms >= BRIEF_MS,
  );
  const [shown, more] = usePaged(matching);
  if (!boot) return <Empty title="No boot was observed" />;
  const slowest = steps.reduce((a, b) => (b.ms > a.ms ? b : a));

  return (
    <>
      <div class="toolbar">
        <Field label="Search steps" name="q" value={params['q']} />
        <Toggle label={`Steps under ${BRIEF_MS} ms`} name="all" on={showsAll} />
        <span class="muted end">
          {matching.length} of {count(steps.length, 'step')}
        </span>
      </div>
      <Pane label="Boot" kind="boot">
        <h2>Boot took {duration(boot.totalMs)}</h2>
        <p class="muted">
          {stepTitle(slowest)} took the longest, {duration(slowest.ms)}. The critical steps ran one
          after another and decided the total; the others ran beside them.
        </p>
        <table>
          <thead>
            <tr>
              <th>Step</th>
              <th class="wide-only">Module</th>
              <th class="wide-only">Place</th>
              <th class="time">Own time</th>
              <th class="timeline">
                <div>
                  <span>0</span> <span>{duration(boot.totalMs)}</span>
                </div>
              </th>
            </tr>
          </thead>
          <tbody>
            {shown.map((step, index) => (
              <StepRow key={index} step={step} totalMs={boot.totalMs} />
            ))}
          </tbody>
        </table>
        {more}
        <Section
          title={`Not timed: ${duration(boot.unobservedMs)} between the steps`}
          items={boot.unobserved.map((text) => (
            <li key={text}>{text}</li>
          ))}
        />
      </Pane>
    </>
  );
}

function StepRow({ step, totalMs }: { step: BootStep; totalMs: number }): VNode {
  const share = (ms: number): string => `${(100 * ms) / totalMs}%`;
  return (
    <tr>
      <td>
        <strong>{step.name}</strong> <span class="muted">{step.phase}</span>{' '}
        {step.critical && <Tag tone="warning">critical</Tag>}{' '}
        {step.state && <Tag tone="error">{step.state}</Tag>}
      </td>
      <td class="wide-only">{step.module}</td>
      <td class="wide-only">
        <Place at={step} />
      </td>
      <td class="time">
        {step.ms > SLOW_STEP_MS ? <strong>{duration(step.ms)}</strong> : duration(step.ms)}
      </td>
      <td class="timeline" title={`Started at ${duration(step.startMs)}`}>
        <div class={`bar ${step.critical ? 'warning' : ''}`}>
          <span style={{ marginLeft: share(step.startMs), width: share(step.ms) }} />
        </div>
      </td>
    </tr>
  );
}
