import type { VNode } from 'preact';
import { CATEGORIES, type Finding } from '../../../model/finding';
import { placeOf } from '../../../report/paths';
import { Empty, Pane, breakable, rowLink, usePaged } from '../parts/basics';
import { whereOff, whyUnchecked } from '../parts/categories';
import { BackToList } from '../parts/controls';
import { ImpactTags } from '../parts/finding-links';
import { Sentence } from '../parts/markdown';
import { selectionOf } from '../parts/selection';
import { hrefWith } from '../shell/address';
import type { TabProps } from '../shell/context';
import { Filters, filterFindings } from './filters';
import { FindingDetail } from './finding-detail';

export function FindingsTab(props: TabProps): VNode {
  const { data, findings, params } = props;
  const { project, diagnostics, unseen } = data.report;
  const filtered = filterFindings(findings, params, project.root);
  const { selected, remark } = selectionOf(
    'finding',
    params.finding,
    { all: diagnostics, listed: filtered, keyOf: ({ fingerprint }) => fingerprint },
    'The diagnosis does not have it. It was fixed or ignored, or its code has changed.' +
      (unseen ? ' It may also lie in the part of the app that was not seen.' : ''),
  );
  const [shown, more] = usePaged(filtered, selected);
  const nothing = filtered.length === 0 && <NothingListed {...props} />;
  return (
    <>
      {findings.length > 0 && <Filters {...props} shown={filtered.length} />}
      {nothing && !params.finding ? (
        nothing
      ) : (
        <div class={`split ${params.finding ? 'chosen' : ''}`}>
          <Pane label="Findings" kind="list">
            {nothing}
            <ul class="rows">
              {shown.map((finding) => (
                <Row
                  key={finding.fingerprint}
                  finding={finding}
                  root={project.root}
                  isSelected={finding === selected}
                />
              ))}
            </ul>
            {more}
          </Pane>
          <Pane label="Selected finding" kind="detail" shows={selected?.fingerprint}>
            <BackToList param="finding" />
            {remark}
            {selected && <FindingDetail finding={selected} data={data} />}
          </Pane>
        </div>
      )}
    </>
  );
}

function Row({
  finding,
  root,
  isSelected,
}: {
  finding: Finding;
  root: string;
  isSelected: boolean;
}): VNode {
  return (
    <li>
      <a {...rowLink(hrefWith({ finding: finding.fingerprint }), isSelected)}>
        <span class="heading">
          <ImpactTags finding={finding} />
          <span class="muted">
            {finding.severity} · {finding.rule}
          </span>
        </span>
        <span class="clamped">
          <Sentence text={finding.message} />
        </span>
        <span class="place muted">{breakable(placeOf({ ...finding, column: 0 }, root))}</span>
      </a>
    </li>
  );
}

function NothingListed({ data, findings, params }: TabProps): VNode {
  const category = CATEGORIES.find((name) => name === params.category);
  const unchecked = category && whyUnchecked(category, data, params.project);
  if (unchecked) return <Empty title={`Not checked: ${category}`}>({unchecked})</Empty>;
  const off = category && !params.project && whereOff(category, data);
  if (findings.length > 0 || off)
    return (
      <Empty title="No finding matches these filters">{off && `(${category} is ${off})`}</Empty>
    );
  return <Empty title="No findings">No rule had anything to report.</Empty>;
}
