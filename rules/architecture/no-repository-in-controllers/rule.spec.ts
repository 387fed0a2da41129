import { describeSnippets } from '../../../test/support/snippets';
import { noRepositoryInControllers } from './rule';

const controller = (type) =>
  `@Controller() class Orders { constructor(private orders: ${type}) {} }`;
const repository = {
  'repositories/order': 'export class OrderRepository {} export interface Page {}',
};

describeSnippets(noRepositoryInControllers, {
  guilty: [
    [
      'an aliased repository, once',
      {
        ...repository,
        orders: `import { OrderRepository as Store } from './repositories/order'; ${controller('Store')}`,
      },
      'Orders injects Store',
    ],
    ["an ORM's repository", controller('Repository<Order>'), 'Repository<Order>'],
    [
      'a subclass of one',
      `class Store extends Repository<Order> {} ${controller('Store')}`,
      'Store',
    ],
    [
      'a type whose file is not there',
      `import { OrderRepo } from './gone'; ${controller('OrderRepo')}`,
      'OrderRepo',
    ],
    [
      'an import',
      {
        ...repository,
        orders: `import { OrderRepository } from './repositories/order'; ${controller('Sales')}`,
      },
      'imports OrderRepository',
    ],
  ],
  innocent: [
    [
      'a service about repositories',
      `import { RepositoriesService } from './repositories.service'; ${controller('RepositoriesService')}`,
    ],
    [
      'a type from that folder',
      {
        ...repository,
        orders: `import { Page } from './repositories/order'; ${controller('Sales')}`,
      },
    ],
    ['a service', `@Injectable() class Orders { constructor(orders: Repository<Order>) {} }`],
  ],
});
