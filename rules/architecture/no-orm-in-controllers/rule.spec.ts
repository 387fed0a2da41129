import { describeSnippets } from '../../../test/support/snippets';
import { noOrmInControllers } from './rule';

const controller = (parameter) => `@Controller() class Orders { constructor(${parameter}) {} }`;

describeSnippets(noOrmInControllers, {
  guilty: [
    [
      'a repository, once',
      controller('@InjectRepository(Order) orders: Repository<Order>'),
      'Orders injects Repository<Order>',
    ],
    ['an untyped model', controller(`@InjectModel('Order') orders: any`), '@InjectModel()'],
    [
      'a client under another name',
      `class Db extends PrismaClient {} ${controller('db: Db')}`,
      'injects Db',
    ],
    [
      'a PrismaService whose file is not there',
      `import { PrismaService } from './gone'; ${controller('db: PrismaService')}`,
      'PrismaService',
    ],
  ],
  innocent: [
    ["the project's own Connection", `class Connection {} ${controller('link: Connection')}`],
    [
      "another library's Connection",
      `import { Connection } from 'amqplib'; ${controller('link: Connection')}`,
    ],
    [
      'a health check',
      `import { HealthCheckService } from '@nestjs/terminus'; ${controller('health: HealthCheckService, db: DataSource')}`,
    ],
  ],
});
