import type { VNode } from 'preact';
import { placeOf } from '../../../report/paths';
import { Empty, Pane, Tag, rowLink, usePaged } from '../parts/basics';
import { BackToList } from '../parts/controls';
import { Sentence } from '../parts/markdown';
import { hrefWith } from '../shell/address';
import type { TabProps } from '../shell/context';
import { Filters, filterFindings } from './filters';
import { FindingDetail } from './finding-detail';

export function FindingsTab(props: TabProps): VNode {
  const { data, findings, params } = props;
  const { root } = data.report.project;
  const filtered = filterFindings(findings, params, root);
  const chosen = filtered.find(({ fingerprint }) => fingerprint === params.finding);
  const selected = chosen ?? filtered[0];
  const [shown, more] = usePaged(filtered, selected);
  if (findings.length === 0)
    return <Empty title="No findings">No rule had anything to report.</Empty>;
  return (
    <>
      <Filters {...props} shown={filtered.length} />
      {!selected && <Empty title="No finding matches these filters" />}
      {selected && (
        <div class={`split ${chosen ? 'chosen' : ''}`}>
          <Pane label="Findings" kind="list">
            <ul class="rows">
              {shown.map((finding) => (
                <li key={finding.fingerprint}>
                  <a {...rowLink(hrefWith({ finding: finding.fingerprint }), finding === selected)}>
                    <span class="heading">
                      <Tag tone={finding.severity}>
                        {finding.fatal ? 'fatal' : finding.severity}
                      </Tag>
                      <span class="muted">
                        {finding.impact} · {finding.rule}
                      </span>
                      {finding.baselined && <Tag>baseline</Tag>}
                    </span>
                    <span class="clamped">
                      <Sentence text={finding.message} />
                    </span>
                    <span class="place muted">{placeOf({ ...finding, column: 0 }, root)}</span>
                  </a>
                </li>
              ))}
            </ul>
            {more}
          </Pane>
          <Pane label="Selected finding" kind="detail" shows={selected.fingerprint}>
            <BackToList param="finding" />
            <FindingDetail finding={selected} data={data} />
          </Pane>
        </div>
      )}
    </>
  );
}
