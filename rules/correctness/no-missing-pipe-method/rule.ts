import { missingMethodRule } from '../../support/missing-method';

export const noMissingPipeMethod = missingMethodRule({
  id: 'correctness/no-missing-pipe-method',
  kind: 'pipe',
  method: 'transform',
  parameters: 'value: unknown',
  interfaces: ['PipeTransform'],
  whenSkipped: 'Nest skips it and passes the input on unchecked',
});
