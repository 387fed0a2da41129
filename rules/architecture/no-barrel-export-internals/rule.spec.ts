import { describeSnippets } from '../../../test/support/snippets';
import { noBarrelExportInternals } from './rule';

const barrel = (code, folder = 'users') => ({
  'users/users.module': '@Module({}) class UsersModule {}',
  [`${folder}/index`]: code,
});

describeSnippets(noBarrelExportInternals, {
  guilty: [
    [
      'a file, once',
      barrel(`export { UserEntity } from './user.entity.js';`),
      "UsersModule re-exports './user.entity.js'",
    ],
    [
      'a name',
      barrel(`export { UserRepository as Users, Finder } from './data';`),
      'UserRepository',
    ],
  ],
  innocent: [
    ['a folder without a module', barrel(`export * from './user.entity';`, 'users/entities')],
    ['a type', barrel(`export type { UserEntity } from './user.entity';`)],
    ['a file that only has the word', barrel(`export * from './user.entity-names';`)],
  ],
});
