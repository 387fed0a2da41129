import { isOnSurface } from '../model/finding';
import type { Finding } from '../model/finding';
import type { Report } from '../model/report';
import { isInexcusable } from '../model/unseen';
import type { Level } from './messages';

/** The rule of the plugin that reports a finding, if any does. */
export function levelOf(finding: Finding, { preset }: Report): Level | undefined {
  const { severity, impact, rule } = finding;
  if (finding.baselined) return undefined;
  const isGated = isOnSurface(finding, 'ciFailure');
  if (finding.fatal || (isGated && (severity === 'error' || isInexcusable(finding)))) {
    return 'errors';
  }
  if (!isOnSurface(finding, 'cli')) return undefined;
  // Under a preset, and in a rule of their own, a team has asked for a convention's severity.
  const isUnasked = impact === 'convention' && !preset && !rule.startsWith('custom/');
  return severity === 'info' || isUnasked ? 'hints' : 'warnings';
}
