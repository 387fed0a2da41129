import { describeSnippets } from '../../../test/support/snippets';
import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noMissingInterceptorMethod } from './rule';

describeSnippets(noMissingInterceptorMethod, {
  guilty: [
    [
      'an empty promise',
      `class Audit implements NestInterceptor {}`,
      'cannot use it as an interceptor',
    ],
  ],
  innocent: [
    ["an HTTP client's interceptor", `@Injectable() class AxiosInterceptor { onModuleInit() {} }`],
  ],
});

describeWiring(noMissingInterceptorMethod, {
  guilty: [
    [
      'one bound in the entry file',
      {
        'app.module': `export class Audit {} ${root('')}`,
        main: `app.useGlobalInterceptors(new (await import('./app.module')).Audit())`,
      },
      /^fatal: Audit is bound as a global interceptor/,
    ],
  ],
  innocent: [
    [
      'an arrow property',
      `class Audit { intercept = (_, next) => next.handle(); } ${root('providers: [{ provide: APP_INTERCEPTOR, useClass: Audit }]')}`,
    ],
  ],
});
