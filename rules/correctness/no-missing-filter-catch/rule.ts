import { missingMethodRule } from '../../support/missing-method';

export const noMissingFilterCatch = missingMethodRule({
  id: 'correctness/no-missing-filter-catch',
  kind: 'filter',
  method: 'catch',
  parameters: 'exception: unknown, host: ArgumentsHost',
  interfaces: ['ExceptionFilter', 'RpcExceptionFilter', 'WsExceptionFilter'],
  whenSkipped: 'Nest skips it and answers errors in its default way',
});
