import { readFileSync } from 'node:fs';
import * as path from 'node:path';
import { builtInRules } from '../../../rules';
import { ValidationError } from '../../model/errors';
import type { RuleInfo } from '../../model/report';
import { didYouMean } from '../../model/nearest';
import { findRuleId } from '../config/rule-ids';
import { ruleInfoOf } from './info';

/** The built-in rules, by id. */
export function listRules(): RuleInfo[] {
  return builtInRules.map((rule) => ruleInfoOf(rule));
}

/** A built-in rule's page, as Markdown. The id may lack its category. */
export function explainRule(written: string): string {
  const ids = builtInRules.map(({ meta }) => meta.id);
  const id = findRuleId(written, ids);
  if (id) return readFileSync(path.join(packageRoot(), 'rules', id, 'README.md'), 'utf8');
  const names = written.includes('/') ? ids : ids.map((known) => known.replace(/.*\//, ''));
  throw new ValidationError(`There is no built-in rule "${written}".${didYouMean(written, names)}`);
}

/** The pages are not compiled, so they lie beside `dist`. */
function packageRoot(): string {
  const root = path.resolve(__dirname, '../../..');
  return path.basename(root) === 'dist' ? path.dirname(root) : root;
}
