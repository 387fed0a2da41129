import type { VNode } from 'preact';
import { Pane } from '../parts/basics';
import type { TabProps } from '../shell/context';
import { Categories, Projects } from './breakdowns';
import { Costs } from './costs';
import { FixFirst } from './fix-first';
import { Verdict } from './verdict';
import { Trouble, Unknowns, Witnesses } from './witnesses';

export function OverviewTab({ data, findings, isStale }: TabProps): VNode {
  const { report } = data;
  // It goes in whichever column would be the shorter.
  const categories = <Categories data={data} findings={findings} />;
  return (
    <Pane label="Overview" kind="overview">
      <div class="sheet">
        <Verdict data={data} findings={findings} isStale={isStale} />
        <div class="stack">
          <FixFirst findings={findings} />
          {findings.length === 0 && categories}
          <Costs data={data} />
          <Projects report={report} />
        </div>
        <div class="stack">
          <Trouble report={report} />
          {findings.length > 0 && categories}
          <Witnesses report={report} />
          <Unknowns report={report} />
        </div>
      </div>
    </Pane>
  );
}
