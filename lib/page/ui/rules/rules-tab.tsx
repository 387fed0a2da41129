import type { VNode } from 'preact';
import { groupBy } from '../../../model/collections';
import type { RuleInfo } from '../../../model/report';
import { count } from '../../../report/text';
import { Empty, Pane, Tag, rowLink } from '../parts/basics';
import { BackToList, Field } from '../parts/controls';
import { FindingCount } from '../parts/finding-links';
import { Markdown, Sentence } from '../parts/markdown';
import { matches } from '../parts/search';
import { selectionOf } from '../parts/selection';
import { IMPACT_TONES } from '../parts/tones';
import { hrefOf, hrefWith } from '../shell/address';
import type { TabProps } from '../shell/context';

export function RulesTab({ data, findings, params }: TabProps): VNode {
  const byRule = groupBy(findings, ({ rule }) => rule);
  const rules = data.rules
    .filter(({ id, description }) => matches(params.q, id, description))
    .sort((a, b) => a.id.localeCompare(b.id));
  const { selected, remark } = selectionOf(
    'rule',
    params.rule,
    { all: data.rules, listed: rules, keyOf: ({ id }) => id },
    `No rule with the id ${params.rule} ran. It is off in the config, or there is no such rule.`,
  );
  return (
    <>
      <div class="toolbar">
        <Field label="Search rules" name="q" value={params.q} resets={{ rule: undefined }} />
        <span class="muted end">{count(data.rules.length, 'rule')} ran</span>
      </div>
      {!selected && !remark ? (
        <Empty title="No rule matches" />
      ) : (
        <div class={`split ${params.rule ? 'chosen' : ''}`}>
          <Pane label="Rules" kind="list">
            <ul class="rows">
              {rules.map(({ id }) => (
                <li key={id}>
                  <a class="pair" {...rowLink(hrefWith({ rule: id }), id === selected?.id)}>
                    {id} <FindingCount findings={byRule.get(id)} />
                  </a>
                </li>
              ))}
            </ul>
          </Pane>
          <Pane label="Selected rule" kind="detail" shows={selected?.id}>
            <BackToList param="rule" />
            {remark}
            {selected && (
              <RuleDetail
                rule={selected}
                page={data.rulePages[selected.id]}
                found={byRule.get(selected.id)?.length}
              />
            )}
          </Pane>
        </div>
      )}
    </>
  );
}

function RuleDetail({
  rule,
  page,
  found = 0,
}: {
  rule: RuleInfo;
  page?: string;
  found?: number;
}): VNode {
  return (
    <article>
      <div class="tags">
        <Tag tone={IMPACT_TONES[rule.impact]}>{rule.impact}</Tag>
        <Tag>{rule.severity}</Tag>
        <Tag>{rule.category}</Tag>
        {found > 0 && <a href={hrefOf('findings', { rule: rule.id })}>{count(found, 'finding')}</a>}
      </div>
      <h2>{rule.id}</h2>
      <Markdown text={page ?? rule.description} />
      <section>
        <h3>Remedy</h3>
        <p class="remedy">
          <Sentence text={rule.help} />
        </p>
      </section>
    </article>
  );
}
