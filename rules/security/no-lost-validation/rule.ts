import { defineRule } from '../../../lib/rule-api';

/** It has no steps: a rule sees one revision, so the engine's comparison reports in its name. */
export const noLostValidation = defineRule({
  meta: {
    id: 'security/no-lost-validation',
    category: 'security',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    surfaces: ['cli', 'prComment', 'ciFailure'],
    description: 'A branch stops validating an input that its base validates.',
    help: 'Restore the pipe, the DTO or the validators. If it is meant, accept it above: // nestjs-doctor-ignore-next-line no-lost-validation -- <reason>',
  },
});
