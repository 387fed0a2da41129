import { missingMethodRule } from '../../support/missing-method';

export const noMissingInterceptorMethod = missingMethodRule({
  id: 'correctness/no-missing-interceptor-method',
  kind: 'interceptor',
  method: 'intercept',
  parameters: 'context: ExecutionContext, next: CallHandler',
  interfaces: ['NestInterceptor'],
  whenSkipped: 'Nest skips it without a word',
});
