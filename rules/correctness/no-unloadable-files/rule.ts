import { defineRule, UNLOADABLE_FILES } from '../../../lib/rule-api';

/** It has no steps: what could not be read reaches no rule, so the engine reports in its name. */
export const noUnloadableFiles = defineRule({
  meta: {
    id: UNLOADABLE_FILES,
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    description: 'A file of the app cannot be read or parsed, or throws as it loads.',
    help: 'Repair the file. If it is generated and need not be checked, add it to `ignore.files`.',
  },
});
