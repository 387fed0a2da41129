import { listRules } from '../../engine/rule/catalog';
import { formatJson } from '../../report/json';
import { formatRuleList } from '../../report/rule-list';
import { EXIT } from '../command';
import type { Command } from '../command';
import { emit } from '../files';
import { print, usesColor } from '../terminal';

export const run: Command = ({ format, flags }) => {
  const rules = listRules();
  if (format === 'json') emit(formatJson(rules, { compact: flags['json-compact'] }), flags.output);
  else print(formatRuleList(rules, usesColor(process.stdout)));
  return EXIT.passed;
};
