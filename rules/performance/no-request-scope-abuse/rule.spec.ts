import { describeSnippets } from '../../../test/support/snippets';
import { noRequestScopeAbuse } from './rule';

describeSnippets(noRequestScopeAbuse, {
  guilty: [
    [
      'an aliased Scope',
      `import { Injectable, Scope as Life } from '@nestjs/common'; @Injectable({ scope: Life.REQUEST }) class Prices {}`,
      'build Prices anew',
    ],
    [
      'a custom provider',
      `const tenant = { provide: TENANT, scope: Scope.REQUEST, useFactory: find };`,
      'build TENANT anew',
    ],
  ],
  innocent: [
    ['a durable provider', `@Injectable({ scope: Scope.REQUEST, durable: true }) class Prices {}`],
    ['a comparison', `const isScoped = (wrapper) => wrapper.scope === Scope.REQUEST;`],
    [
      "the project's own Scope",
      `import { Injectable } from '@nestjs/common'; enum Scope { REQUEST } const audit = { scope: Scope.REQUEST };`,
    ],
  ],
});
