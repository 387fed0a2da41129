import { describeRule } from '../../../test/support/nest-app';
import { excludeNeedsSerializer } from './rule';

const user = (exclude = '@Exclude()', more = '') =>
  `class User { name: string; ${exclude} password: string; ${more} }`;
const get = (signature: string, more = '') =>
  `@Controller('a') class AController { ${more} @Get() ${signature} }`;
const plain = get('one(): User { return new User(); }');

describeRule(excludeNeedsSerializer, {
  guilty: [
    [
      'the rows of a repository, with no type written',
      `import { Repository } from 'typeorm'; @Entity() class Account { @Column() @Exclude() hash: string; }
class Accounts { private rows: Repository<Account>; all() { return this.load(); } load() { return this.rows.find(); } }
@Controller() class AccountsController { private accounts: Accounts; @Get() all() { return this.accounts.all(); } }`,
      'sends Account.hash',
    ],
    [
      'a returned class',
      user() + plain,
      'GET /a sends User.password despite @Exclude(): no ClassSerializerInterceptor',
    ],
    [
      'an inferred promise of an array',
      `${user()} class Users { async all(): Promise<User[]> { return []; } } ${get('one() { return this.users.all(); } constructor(private users: Users) {}')}`,
      'User.password',
    ],
    [
      'a class inside a page',
      `${user()} class Page<T> { items: T[]; } ${get('one(): Page<User> { return new Page(); }')}`,
      'User.password',
    ],
    [
      'toPlainOnly after plainToInstance',
      user('@Exclude({ toPlainOnly: true })') +
        get('one(): User { return plainToInstance(User, {}); }'),
      'User.password',
    ],
  ],
  innocent: [
    [
      'rows whose columns are chosen two calls away',
      `import { Repository } from 'typeorm'; @Entity() class Account { @Column() @Exclude() hash: string; }
class Accounts { private rows: Repository<Account>; all() { return this.load(); } load() { return this.rows.find({ select: ['id'] }); } }
@Controller() class AccountsController { private accounts: Accounts; @Get() all() { return this.accounts.all(); } }`,
    ],
    [
      'a property left out of a copy',
      user() + get('one(): User { const { password, ...rest } = this.user; return rest as User; }'),
    ],
    [
      'a property that the service deletes',
      `${user()} class Users {
 find(user): User { delete user.password; return user; }
} ${get('one() { return this.users.find({}); } constructor(private users: Users) {}')}`,
    ],
    [
      'a global serializer',
      user() + plain,
      { main: 'app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)))' },
    ],
    [
      'a subclass on the handler',
      `class Own extends ClassSerializerInterceptor {} ${user()} ${get('one(): User { return new User(); }', '@UseInterceptors(Own)')}`,
    ],
    ['plainToInstance', user() + get('one(): User { return plainToInstance(User, {}); }')],
    ['toJSON', user('@Exclude()', 'toJSON() { return {}; }') + plain],
    ['toClassOnly', user('@Exclude({ toClassOnly: true })') + plain],
    ['a column that is not loaded', user('@Exclude() @Column({ select: false })') + plain],
  ],
});
