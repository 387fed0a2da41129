import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { mikroOrmApp, mongooseApp, sequelizeApp, typeormApp } from '../../../test/support/orms';
import { noSkippedEntityHooks as rule } from './rule';

const HASH = 'this.password = `#${this.password}`;';
const DTO = 'class Dto { name: string; password: string; } class Rename { name: string; }';
const post = (body: string, members: string, code = '') => ({
  members,
  code: DTO + code,
  handlers: `@Post() async add(@Body() dto: Dto, @Body() rename: Rename) {\n${body}\n}`,
});
const typeorm = (body: string, code = '') =>
  typeormApp(post(body, `\n@BeforeInsert() @BeforeUpdate() hash() {\n${HASH}\n}`, code));
const mongoose = (body: string, more = '') =>
  mongooseApp(post(body, '', `\nUserSchema.pre('save', function () {\n${HASH}\n});\n${more}`));
const stored = {
  finding: 'does not run and does not set password',
  observe: async ({ http }) =>
    (await http.post('/').send({ name: 'cy', password: 'c' })).body.password,
  symptom: 'c',
  cured: '#c',
};

describeSymptom(rule, 'a plain password from TypeORM', {
  ...stored,
  broken: typeorm(`await this.users.save(dto); return this.users.findOneBy({ name: 'cy' });`),
  remedy: [['save(dto)', 'save(this.users.create(dto))']],
});
describeSymptom(rule, 'a plain password from an update', {
  ...stored,
  broken: typeorm('await this.users.update(1, dto); return this.users.findOneBy({ id: 1 });'),
  remedy: [['update(1, dto)', 'save(await this.users.preload({ id: 1, ...dto }))']],
});
describeSymptom(rule, 'a plain password from Sequelize', {
  ...stored,
  broken: sequelizeApp(
    post(
      'await this.users.bulkCreate([dto]); return this.users.findByPk(3);',
      '\n@BeforeCreate static hash(user: User) {\nuser.password = `#${user.password}`;\n}',
    ),
  ),
  remedy: [['[dto]', '[dto], { individualHooks: true }']],
});
describeSymptom(rule, 'a plain password from MikroORM', {
  ...stored,
  broken: mikroOrmApp(
    post(
      'await this.db.insert(User, dto); return this.db.findOne(User, 3);',
      `\n@BeforeCreate() hash() {\n${HASH}\n}`,
    ),
  ),
  remedy: [
    ['await this.db.insert(User, dto);', 'this.db.create(User, dto); await this.db.flush();'],
  ],
});

/** What Mongoose hands to the driver, whose collection holds one user and needs no server. */
async function sentByMongoose({ app, http }) {
  const { collection } = app.get('UserModel');
  const ann = { _id: '0'.repeat(24), name: 'ann', password: 'a' };
  let sent;
  const write = (document) => ((sent = document.password), { acknowledged: true, matchedCount: 1 });
  const update = async (_, { $set }) => write($set);
  Object.assign(collection, {
    findOne: async () => ann,
    insertOne: async (document) => write(document),
    insertMany: async ([document]) => write(document),
    updateOne: update,
    updateMany: update,
    findOneAndUpdate: update,
  });
  await http.post('/').send({ name: 'cy', password: 'c' }).expect(201);
  return sent;
}

const SAVE = `(await this.users.findOne({ name: 'ann' })).set(dto).save()`;
for (const [write, remedy] of [
  ['insertMany([dto])', 'this.users.create([dto])'],
  [`updateOne({ name: 'ann' }, dto)`, SAVE],
  [`updateMany({ name: 'ann' }, { $set: dto })`, SAVE],
  [`findOneAndUpdate({ name: 'ann' }, dto)`, SAVE],
])
  describeSymptom(rule, `a plain password from Mongoose's ${write}`, {
    ...stored,
    broken: mongoose(`await this.users.${write};`),
    remedy: [[`this.users.${write}`, remedy]],
    observe: sentByMongoose,
  });

describeExamples(rule, {
  guilty: [
    [
      'a copy of a loaded row',
      typeorm(
        'const user = await this.users.findOneBy({ id: 1 }); return this.users.save({ ...user, ...dto });',
      ),
      'preload()',
    ],
    [
      'a transaction',
      typeorm(
        'return this.db.transaction((manager) => manager.save(User, { password: dto.password }));',
      ),
      'create()',
    ],
    [
      'a list from a helper',
      typeorm(
        'return this.db.getRepository(User).insert([rowOf(dto)]);',
        'function rowOf(given: Dto) { return { ...given }; }',
      ),
      'insert() is given a plain object',
    ],
    [
      'a hook of a base class, in a custom repository',
      `import { BeforeInsert } from 'typeorm';
      abstract class Base { @Column() key: string;
        @BeforeInsert() fill() {
          if (!this.key) this.key = random();
        }
      }
      @Entity() class Tag extends Base { @Column() name: string; }
      class Tags extends Repository<Tag> { constructor(db: DataSource) { super(Tag, db.manager); } add(name: string) { return this.save({ name }); } }`,
      'does not set key',
    ],
    [
      'a Mongoose update',
      mongoose(`return this.users.findByIdAndUpdate('1', { $set: dto });`),
      `the pre('save') hook of User`,
    ],
  ],
  innocent: [
    ['an instance', typeorm('return this.users.save(Object.assign(new User(), dto));')],
    ['an update of other columns', typeorm('return this.users.update(1, rename);')],
    [
      'a password that is hashed by hand',
      typeorm('return this.users.save({ ...dto, password: await hash(dto.password) });'),
    ],
    [
      'a DTO that is changed first',
      typeorm('dto.password = hash(dto.password); return this.users.save(dto);'),
    ],
    ['hooks that are turned off', typeorm('return this.users.save(dto, { listeners: false });')],
    ['create() of Mongoose', mongoose('return this.users.create(dto);')],
    [
      'a hook for the query',
      mongoose(
        `return this.users.findByIdAndUpdate('1', dto);`,
        `UserSchema.pre('findOneAndUpdate', hashUpdate);`,
      ),
    ],
  ],
});
