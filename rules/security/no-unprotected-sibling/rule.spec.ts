import { describeExamples } from '../../../test/support/example';
import { appOf, PUBLIC_AWARE_GUARD, REQUEST } from '../../../test/support/guarded';
import { noUnprotectedSibling } from './rule';

const USER = '@UseGuards(LoginGuard)';
const ADMIN = '@UseGuards(LoginGuard, AdminGuard)';
const GUARDS = `${PUBLIC_AWARE_GUARD} import { Foreign } from 'elsewhere';
  class AdminGuard { canActivate(context) { return ${REQUEST}.user.isAdmin; } }`;

const beside = (siblings: string, route: string) =>
  appOf(`${GUARDS} @Controller('notes') class NotesController {
    ${siblings} @Put(':id') replace() {}
    ${siblings} @Patch(':id') update() {}
    ${route} act() {}
  }`);

describeExamples(noUnprotectedSibling, {
  guilty: [
    [
      'an open route',
      beside(USER, "@Delete(':id')"),
      'Anyone can call DELETE /notes/:id, though the other 2 routes of NotesController are behind LoginGuard.',
    ],
    [
      'one with a rate limiter alone',
      beside(USER, '@UseGuards(ThrottlerGuard) @Post()'),
      'Anyone can call POST /notes',
    ],
    [
      'one beside an open read',
      beside(USER, "@Get() list() {} @Delete(':id')"),
      'the other 2 writing routes',
    ],
    [
      'a missing role',
      beside(ADMIN, `${USER} @Delete(':id')`),
      /Any signed-in user .* behind AdminGuard/,
    ],
    [
      'a mutation',
      appOf(
        `${GUARDS} @Resolver() class NotesResolver { ${USER} @Mutation() add() {} ${USER} @Mutation() edit() {} @Mutation() drop() {} }`,
      ),
      'Anyone can call Mutation drop',
    ],
  ],
  innocent: [
    ['a read', beside(USER, '@Get()')],
    ['a route that is marked public', beside(USER, `${USER} @Public() @Post()`)],
    ['a webhook', beside(USER, "@Post('webhook')")],
    ["a user's own account", beside(ADMIN, `${USER} @Delete('me')`)],
    ['a guard that cannot be read', beside(USER, '@UseGuards(Foreign) @Post()')],
    ['two open routes that write', beside(USER, '@Post() add() {} @Delete()')],
  ],
});
