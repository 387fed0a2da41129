import type { Category } from '../../../model/finding';
import type { PageData } from '../../protocol';

/** Why a category could have no findings, whatever the code. */
export function whyUnchecked(
  category: Category,
  data: PageData,
  project?: string,
): string | undefined {
  const isOff = project
    ? data.offIn?.[category]?.includes(project)
    : !data.rules.some((rule) => rule.category === category);
  if (isOff) return 'off in the config';
  if (category === 'schema' && !data.report.schema?.entities.length) return 'no entities to check';
  return undefined;
}

/** The projects of a monorepo that turn a category off. */
export function whereOff(category: Category, { offIn }: PageData): string | undefined {
  const projects = offIn?.[category] ?? [];
  return projects.length > 0 ? `off in ${projects.join(', ')}` : undefined;
}
