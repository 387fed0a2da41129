import type { VNode } from 'preact';
import { CATEGORIES, type Finding } from '../../../model/finding';
import { placeOf } from '../../../report/paths';
import { Empty, Notice, Pane, rowLink, usePaged } from '../parts/basics';
import { whyUnchecked } from '../parts/categories';
import { BackToList } from '../parts/controls';
import { ImpactTags } from '../parts/finding-links';
import { Sentence } from '../parts/markdown';
import { hrefWith } from '../shell/address';
import type { TabProps } from '../shell/context';
import { Filters, filterFindings } from './filters';
import { FindingDetail } from './finding-detail';

export function FindingsTab(props: TabProps): VNode {
  const { data, findings, params } = props;
  const { project, diagnostics } = data.report;
  const filtered = filterFindings(findings, params, project.root);
  const selected = params.finding
    ? diagnostics.find(({ fingerprint }) => fingerprint === params.finding)
    : filtered[0];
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
            {selected && !filtered.includes(selected) && (
              <Notice tone="info">The list leaves this finding out.</Notice>
            )}
            {selected ? (
              <FindingDetail finding={selected} data={data} />
            ) : (
              <Empty title="This finding is gone">
                The diagnosis does not have it. It was fixed or ignored, or its code has changed.
                {data.report.unseen && ' It may also lie in the part of the app that was not seen.'}
              </Empty>
            )}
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
        <span class="place muted">{placeOf({ ...finding, column: 0 }, root)}</span>
      </a>
    </li>
  );
}

function NothingListed({ data, findings, params }: TabProps): VNode {
  const category = CATEGORIES.find((name) => name === params.category);
  const unchecked = category && whyUnchecked(category, data);
  if (unchecked) return <Empty title={`Not checked: ${category}`}>({unchecked})</Empty>;
  if (findings.length > 0) return <Empty title="No finding matches these filters" />;
  return <Empty title="No findings">No rule had anything to report.</Empty>;
}
