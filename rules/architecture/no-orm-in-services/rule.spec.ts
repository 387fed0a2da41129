import { describeSnippets } from '../../../test/support/snippets';
import { noOrmInServices } from './rule';

const service = (parameter, members = '') =>
  `@Injectable() class Orders { constructor(${parameter}) {} ${members} }`;

describeSnippets(noOrmInServices, {
  guilty: [
    ['an entity manager', service('private db: EntityManager'), 'Orders injects EntityManager'],
    ['a bare client', service('private db: PrismaClient'), 'PrismaClient'],
  ],
  innocent: [
    [
      "Nest's Prisma recipe",
      `@Injectable() class PrismaService extends PrismaClient {} ${service('private db: PrismaService')}`,
    ],
    ["Nest's Mongoose recipe", service(`@InjectModel('Order') private orders: Model<Order>`)],
    [
      'a transaction',
      service('private db: DataSource', 'place() { return this.db.transaction(work); }'),
    ],
    ['a repository', `@Injectable() class OrderRepository { constructor(db: DataSource) {} }`],
  ],
});
