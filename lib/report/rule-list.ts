import { groupBy } from '../model/collections';
import type { RuleInfo } from '../model/report';
import { createPalette } from './palette';
import { count } from './text';

export function formatRuleList(rules: readonly RuleInfo[], color: boolean): string {
  const palette = createPalette(color);
  const groups = [...groupBy(rules, ({ category }) => category).values()].map((group) =>
    group
      .map((rule) => {
        const severity = palette.severity(rule)(rule.severity.padEnd('warning'.length));
        return `${severity}  ${palette.bold(rule.id)}  ${palette.dim(rule.impact)}\n         ${rule.description}`;
      })
      .join('\n'),
  );
  const total = `${count(rules.length, 'rule')}. --explain <rule> gives the reasons and examples.`;
  return [...groups, palette.dim(total)].join('\n\n');
}
