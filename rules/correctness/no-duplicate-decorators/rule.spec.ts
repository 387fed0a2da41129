import { describeSnippets } from '../../../test/support/snippets';
import { noDuplicateDecorators } from './rule';

describeSnippets(noDuplicateDecorators, {
  guilty: [
    [
      'an identical one, in other quotes',
      `class Dto { @Matches('a') @Max(1) @Matches( "a" ) name: string; }`,
      'twice on Dto.name',
    ],
    [
      'one on a parameter',
      `class Orders { list(@Query() @Query() query) {} }`,
      '`query` of Orders.list',
    ],
    [
      'an identical verb once',
      `class Orders { @Get() @Get() list() {} }`,
      '@Get() is written twice',
    ],
    [
      'a verb with another path',
      `class Orders { @Get('a') @Get('b') list() {} }`,
      'the upper one overwrites',
    ],
    [
      'an alias',
      `import { Injectable, Injectable as Service } from '@nestjs/common'; @Service() @Injectable() class Mail {}`,
      '@Injectable() twice',
    ],
  ],
  innocent: [
    [
      'other arguments',
      `class Orders { @UseGuards(A) @UseGuards(B) @Header('a b') @Header('ab') list() {} }`,
    ],
    ['two verbs', `class Orders { @Get() @Post() list() {} }`],
    [
      'a composed decorator that includes it',
      `const Job = () => applyDecorators(Injectable(), Global()); @Job() @Injectable() class Mail {}`,
    ],
  ],
});
