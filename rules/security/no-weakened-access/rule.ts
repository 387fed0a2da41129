import { defineRule } from '../../../lib/rule-api';

/** It has no steps: a rule sees one revision, so the engine's comparison reports in its name. */
export const noWeakenedAccess = defineRule({
  meta: {
    id: 'security/no-weakened-access',
    category: 'security',
    severity: 'error',
    impact: 'defect',
    grave: true,
    scope: 'project',
    surfaces: ['cli', 'prComment', 'ciFailure'],
    description: 'A branch lets more callers reach a route or operation than its base does.',
    help: 'Restore the guard or the requirement. If it is meant, accept it above: // nestjs-doctor-ignore-next-line no-weakened-access -- <reason>',
  },
});
