import type { Impact, Severity } from '../../model/finding';
import type { Preset } from '../../model/report';

const SEVERITIES: Record<Preset, Partial<Record<Impact, Severity>>> = {
  recommended: { defect: 'error', convention: 'info' },
};

/** Undefined where the rule's own severity holds. */
export function presetSeverity(preset: Preset | undefined, impact: Impact): Severity | undefined {
  return preset && SEVERITIES[preset][impact];
}
