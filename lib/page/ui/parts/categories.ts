import type { Category } from '../../../model/finding';
import type { PageData } from '../../protocol';

/** Why a category could have no findings, whatever the code. */
export function whyUnchecked(category: Category, { rules, report }: PageData): string | undefined {
  if (!rules.some((rule) => rule.category === category)) return 'off in the config';
  if (category === 'schema' && !report.schema?.entities.length) return 'no entities to check';
  return undefined;
}
