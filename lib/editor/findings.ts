import { isOnSurface } from '../model/finding';
import type { Finding } from '../model/finding';
import type { Report } from '../model/report';

export type EditorSeverity = 'error' | 'warning' | 'info' | 'hint';

/** What the console lists, as far as it has a place. */
export function findingsInFiles({ diagnostics }: Report): Finding[] {
  return diagnostics.filter((one) => one.filePath && !one.baselined && isOnSurface(one, 'cli'));
}

/** A matter of taste must not look like a compiler's error, whatever a gate makes of it. */
export function editorSeverity({ impact, severity }: Finding): EditorSeverity {
  return impact === 'convention' ? 'hint' : severity;
}
