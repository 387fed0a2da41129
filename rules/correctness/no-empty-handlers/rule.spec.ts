import { describeSnippets } from '../../../test/support/snippets';
import { noEmptyHandlers } from './rule';

const controller = (members) => `@Controller() class Orders { ${members} }`;

describeSnippets(noEmptyHandlers, {
  guilty: [
    [
      'a guarded deletion',
      controller(`@Delete() @UseGuards(AuthGuard('jwt')) remove(@Query('id') id) {}`),
      'remove() is empty',
    ],
    [
      'a body with only a comment',
      controller('@Get() list() { /* later */ }'),
      'Orders.list() is empty',
    ],
    [
      'a composed route decorator',
      `const List = () => applyDecorators(Get()); ${controller('@List() list() {}')}`,
      'Orders.list()',
    ],
  ],
  innocent: [
    ['a Passport redirect', controller(`@Get() @UseGuards(AuthGuard('google')) login() {}`)],
    ['a redirect', controller(`@Get() @Redirect('/docs') home() {}`)],
    ['a ping', controller('@Get() @HttpCode(204) ping() {}')],
    ['a method that is no handler', controller(`@Cron('* * * * *') tick() {}`)],
    [
      "another library's @Get",
      `import { Controller } from '@nestjs/common'; import { Get } from 'retrofit'; ${controller('@Get() list() {}')}`,
    ],
  ],
});
