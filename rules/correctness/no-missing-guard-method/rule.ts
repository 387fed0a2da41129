import { missingMethodRule } from '../../support/missing-method';

export const noMissingGuardMethod = missingMethodRule({
  id: 'correctness/no-missing-guard-method',
  kind: 'guard',
  method: 'canActivate',
  parameters: 'context: ExecutionContext',
  interfaces: ['CanActivate'],
  whenSkipped: 'Nest skips it and lets every request through',
});
