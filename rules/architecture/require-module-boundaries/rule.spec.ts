import { describeSnippets } from '../../../test/support/snippets';
import { requireModuleBoundaries } from './rule';

const users = {
  'app.module': '@Module({}) class AppModule {}',
  'users/users.module': `import { Finder } from './repositories/finder'; @Module({ exports: [Finder] }) class UsersModule {}`,
  'users/repositories/finder': 'export class Finder {}',
  'users/entities/user': '@Entity() export class User {}',
};

describeSnippets(requireModuleBoundaries, {
  guilty: [
    [
      "another module's entity",
      { ...users, 'orders/service': `import { User } from '../users/entities/user';` },
      'entities folder of UsersModule',
    ],
  ],
  innocent: [
    ['a DTO', { ...users, 'orders/service': `import { UserDto } from '../users/dto/user';` }],
    [
      'an import of types',
      {
        ...users,
        'orders/service': `import type { User } from '../users/entities/user'; import { type Role } from '../users/entities/user';`,
      },
    ],
    [
      "a mapper's import",
      { ...users, 'orders/order.mapper': `import { User } from '../users/entities/user';` },
    ],
    [
      'a mapper',
      { ...users, 'orders/service': `import { toUser } from '../users/repositories/user.mapper';` },
    ],
    [
      "the module's own folder",
      { ...users, 'users/dto/user': `import { User } from '../entities/user';` },
    ],
    [
      'a shared folder',
      { ...users, 'orders/service': `import { Page } from '../common/dto/page';` },
    ],
    [
      'an exported provider',
      { ...users, 'orders/service': `import { Finder } from '../users/repositories/finder';` },
    ],
    [
      'a relation',
      {
        ...users,
        'orders/order': `import { User } from '../users/entities/user'; @Entity() class Order {}`,
      },
    ],
  ],
});
