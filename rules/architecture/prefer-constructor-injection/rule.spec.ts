import { describeSnippets } from '../../../test/support/snippets';
import { preferConstructorInjection } from './rule';

describeSnippets(preferConstructorInjection, {
  guilty: [
    [
      'an aliased @Inject',
      `import { Controller, Inject as Use } from '@nestjs/common'; @Controller() class Orders { @Use('M') mail; }`,
      'Orders injects `mail`',
    ],
  ],
  innocent: [
    [
      'a base class',
      `@Injectable() class Base { @Inject('M') mail; } class Orders extends Base {}`,
    ],
    [
      "another container's @Inject",
      `import { Injectable } from '@nestjs/common'; import { Inject } from 'typedi'; @Injectable() class Orders { @Inject() mail; }`,
    ],
  ],
});
