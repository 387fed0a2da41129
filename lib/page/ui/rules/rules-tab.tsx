import type { VNode } from 'preact';
import { groupBy } from '../../../model/collections';
import { count } from '../../../report/text';
import { Empty, Pane, Tag, rowLink } from '../parts/basics';
import { BackToList, Field } from '../parts/controls';
import { FindingCount } from '../parts/finding-links';
import { Markdown, Sentence } from '../parts/markdown';
import { matches } from '../parts/search';
import { hrefOf, hrefWith } from '../shell/address';
import type { TabProps } from '../shell/context';

export function RulesTab({ data, findings, params }: TabProps): VNode {
  const byRule = groupBy(findings, ({ rule }) => rule);
  const rules = data.rules
    .filter(({ id, description }) => matches(params.q, id, description))
    .sort((a, b) => a.id.localeCompare(b.id));
  const chosen = rules.find(({ id }) => id === params.rule);
  const rule = chosen ?? rules[0];
  const found = (rule && byRule.get(rule.id)) ?? [];
  return (
    <>
      <div class="toolbar">
        <Field label="Search rules" name="q" value={params.q} />
        <span class="muted end">{count(data.rules.length, 'rule')} ran</span>
      </div>
      {!rule && <Empty title="No rule matches" />}
      {rule && (
        <div class={`split ${chosen ? 'chosen' : ''}`}>
          <Pane label="Rules" kind="list">
            <ul class="rows">
              {rules.map(({ id }) => (
                <li key={id}>
                  <a class="pair" {...rowLink(hrefWith({ rule: id }), id === rule.id)}>
                    {id} <FindingCount findings={byRule.get(id)} />
                  </a>
                </li>
              ))}
            </ul>
          </Pane>
          <Pane label="Selected rule" kind="detail" shows={rule.id}>
            <BackToList param="rule" />
            <article>
              <div class="tags">
                <Tag tone={rule.severity}>{rule.severity}</Tag>
                <Tag>{rule.category}</Tag>
                {found.length > 0 && (
                  <a href={hrefOf('findings', { rule: rule.id })}>
                    {count(found.length, 'finding')}
                  </a>
                )}
              </div>
              <h2>{rule.id}</h2>
              <Markdown text={data.rulePages[rule.id] ?? rule.description} />
              <section>
                <h3>Remedy</h3>
                <p class="remedy">
                  <Sentence text={rule.help} />
                </p>
              </section>
            </article>
          </Pane>
        </div>
      )}
    </>
  );
}
