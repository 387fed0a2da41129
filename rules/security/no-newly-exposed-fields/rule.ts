import { defineRule } from '../../../lib/rule-api';

/** It has no steps: a rule sees one revision, so the engine's comparison reports in its name. */
export const noNewlyExposedFields = defineRule({
  meta: {
    id: 'security/no-newly-exposed-fields',
    category: 'security',
    severity: 'error',
    impact: 'defect',
    grave: true,
    scope: 'project',
    surfaces: ['cli', 'prComment', 'ciFailure'],
    description: 'A branch sends a field that its base keeps out of responses.',
    help: 'Keep the field out with @Exclude() under a serializer, or return a class without it. If it is meant, accept it above: // nestjs-doctor-ignore-next-line no-newly-exposed-fields -- <reason>',
  },
});
