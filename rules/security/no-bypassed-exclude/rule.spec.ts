import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { mongooseApp, prismaApp, sequelizeApp, typeormApp } from '../../../test/support/orms';
import { generatedClient } from '../../../test/support/prisma';
import { excludeNeedsSerializer } from '../../correctness/exclude-needs-serializer/rule';
import { noBypassedExclude as rule } from './rule';

const SERIALIZED = '@UseInterceptors(ClassSerializerInterceptor)';
const get = (body: string, code = '', decorators = SERIALIZED, type = '') => ({
  password: '@Exclude()',
  code: `import { SerializeOptions } from '@nestjs/common'; import { plainToInstance } from 'class-transformer'; ${code}`,
  handlers: `@Get() ${decorators} async find()${type} { ${body} }`,
});
const leak = {
  finding: 'GET / sends User.password despite @Exclude()',
  observe: async ({ http }) => (await http.get('/').expect(200)).text.includes('password'),
  symptom: true,
  cured: false,
};
const ONE = 'const user = await this.users.findOneBy({ id: 1 });';
const VIEW = 'class View { name: string; @Exclude() password: string; }';

describeSymptom(rule, 'the password in a spread', {
  ...leak,
  broken: typeormApp(get(`${ONE} return { ...user, token: 't' };`)),
  remedy: [['...user', 'user']],
});
describeSymptom(rule, 'the password in a Mongoose document', {
  ...leak,
  broken: mongooseApp(
    get(`const user = this.users.hydrate({ name: 'ann', password: 'a' }); return user;`),
  ),
  remedy: [['return user;', 'return plainToInstance(User, user.toObject());']],
});
describeSymptom(rule, 'the password in a Sequelize model', {
  ...leak,
  broken: sequelizeApp(get('const user = await this.users.findByPk(1); return user;', VIEW)),
  remedy: [['return user;', 'return plainToInstance(View, user.toJSON());']],
});
describeSymptom(rule, 'the password in a Prisma row', {
  ...leak,
  finding: 'sends View.password',
  broken: {
    ...generatedClient(),
    'app.module': prismaApp(
      get(
        'const rows = await this.db.user.findMany(); return rows;',
        VIEW,
        SERIALIZED,
        ': Promise<View[]>',
      ),
    ),
  },
  remedy: [['return rows;', 'return plainToInstance(View, rows);']],
});

for (const [title, body] of [
  ['an object literal', `${ONE} return { data: { user }, token: 't' };`],
  ['a mapped list', 'return (await this.users.find()).map((user) => ({ user }));'],
])
  describeSymptom(excludeNeedsSerializer, `the password of an instance in ${title}`, {
    ...leak,
    broken: typeormApp(get(body!, '', '')),
    remedy: [['@Get()', `@Get() ${SERIALIZED}`]],
  });

describeExamples(rule, {
  guilty: [
    [
      'copies from map()',
      typeormApp(
        get(
          'const [rows, total] = await this.users.findAndCount(); return { total, rows: rows.map((row) => ({ ...row, seen: true })) };',
        ),
      ),
      'a plain copy',
    ],
    [
      'a helper under a declared type',
      typeormApp(
        get(
          `${ONE} return withFlag(user);`,
          'function withFlag(row: User): User { return Object.assign({}, row, { flag: 1 }); }',
          SERIALIZED,
          ': Promise<User>',
        ),
      ),
      'a plain copy',
    ],
    [
      'the rest of a row',
      typeormApp(get(`${ONE} const { id, ...rest } = user; return rest;`)),
      'a plain copy',
    ],
    [
      'a builder and then()',
      typeormApp(
        get(
          `return this.users.createQueryBuilder('u').where('1').getOne().then((row) => structuredClone(row));`,
        ),
      ),
      'a plain copy',
    ],
    ['lean()', mongooseApp(get('return this.users.find().lean().exec();')), 'a plain copy'],
    [
      'a static finder',
      sequelizeApp(get('return { users: await User.findAll() };')),
      "the ORM's own object",
    ],
    [
      'a class named after the model',
      {
        ...generatedClient(),
        'app.module': prismaApp(
          get('return this.db.user.findFirst();', VIEW.replace('View', 'UserEntity')),
        ),
      },
      'UserEntity.password',
    ],
    [
      'a new document',
      mongooseApp(get(`const user = new this.users({ name: 'ann' }); return user.save();`)),
      "the ORM's own object",
    ],
  ],
  innocent: [
    ['picked properties', typeormApp(get(`${ONE} return { id: user.id, name: user.name };`))],
    [
      'a copy without it',
      typeormApp(get(`${ONE} const { password, ...rest } = user; return rest;`)),
    ],
    ['a copy that replaces it', typeormApp(get(`${ONE} return { ...user, password: '***' };`))],
    [
      'a copy that becomes an instance',
      typeormApp(get(`${ONE} return Object.assign(new User(), { ...user });`)),
    ],
    [
      'a serializer that is given the type',
      typeormApp(
        get(`${ONE} return { ...user };`, '', `${SERIALIZED} @SerializeOptions({ type: User })`),
      ),
    ],
    ['chosen columns', mongooseApp(get(`return this.users.find().select('-password').lean();`))],
    ['a projection', mongooseApp(get(`return this.users.findOne({}, '-password');`))],
    [
      'omitted columns',
      prismaApp(
        get(
          'return this.db.user.findMany({ omit: { password: true } });',
          VIEW,
          SERIALIZED,
          ': Promise<View[]>',
        ),
      ),
    ],
  ],
});
