import { describeExamples, wordingsIn } from '../../../test/support/example';
import { mikroOrmApp, sequelizeApp } from '../../../test/support/orms';
import { describeSymptom } from '../../../test/support/symptom';
import { noMismatchedRelations as rule } from './rule';

const app = (
  book: string,
  author = '',
  code = '',
) => `import { ManyToMany, ManyToOne, OneToMany, Relation } from 'typeorm'; ${code}
  class Row { @PrimaryGeneratedColumn() id: number; }
  @Entity() class Shop extends Row {}
  @Entity() class Author extends Row { ${author} }
  @Entity() class Book extends Row { ${book} }
  @Module({ imports: [TypeOrmModule.forRoot({ type: 'sqljs', entities: [Shop, Author, Book], synchronize: true })] })
  export class AppModule {}`;
const AUTHOR = '@ManyToOne(() => Author) author: Author;';
const SHOP = '@ManyToOne(() => Shop) shop: Shop;';

describeSymptom(rule, 'a key into the wrong table', {
  broken: app('@ManyToOne(() => Shop) author: Author;'),
  remedy: [['() => Shop', '() => Author']],
  finding: 'Book.author is typed Author, but @ManyToOne() targets Shop',
  async observe({ app: running }) {
    const db = running.get(require('typeorm').DataSource);
    return (await db.query('PRAGMA foreign_key_list(book)'))[0].table;
  },
  symptom: 'shop',
  cured: 'author',
});

const body = async ({ http }) => (await http.get('/')).body;

/** Shop 1 belongs to bo and is run by ann. */
const mikro = (shop: string, user = '', read = 'return {};') =>
  `import { Collection, ManyToOne, OneToMany } from '@mikro-orm/core';` +
  mikroOrmApp({
    members: user,
    handlers: `@Get() async read() {
      await this.db.execute('CREATE TABLE shop (id INTEGER PRIMARY KEY, owner_id, parent_id)');
      await this.db.execute('INSERT INTO shop VALUES (1, 2, 1)');
      ${read}
    }`,
    code: `@Entity() export class Shop { @PrimaryKey() id: number; ${shop} }`,
  }).replace('entities: [User]', 'entities: [User, Shop]');
const OWNER = '@ManyToOne(() => User) owner: User;';
const PARENT = '@ManyToOne(() => Shop) parent: Shop;';

describeSymptom(rule, 'a row of the wrong table from MikroORM', {
  broken: mikro(
    '@ManyToOne({ entity: () => Shop }) owner: User;',
    '',
    'return [(await this.db.findOne(Shop, 1)).owner.constructor.name];',
  ),
  remedy: [['() => Shop', '() => User']],
  finding: 'Shop.owner is typed User, but @ManyToOne() targets Shop',
  observe: body,
  symptom: ['Shop'],
  cured: ['User'],
});

for (const [key, finding] of [
  ['parent', 'leads to Shop'],
  ['id', 'is no relation'],
])
  describeSymptom(rule, `MikroORM's refusal of an inverse side that ${finding}`, {
    broken: mikro(OWNER + PARENT, `@OneToMany(() => Shop, '${key}') shops: Collection<Shop>;`),
    remedy: [[`'${key}'`, `'owner'`]],
    finding,
    symptom: expect.stringContaining('User.shops'),
    cured: 'started',
  });

describeSymptom(rule, "MikroORM's refusal of an owner whose inverse is the id", {
  broken: mikro(`@ManyToOne(() => User, { inversedBy: 'id' }) owner: User;`),
  remedy: [[`, { inversedBy: 'id' }`, '']],
  finding: 'is no relation, so the ORM refuses Shop',
  symptom: expect.stringContaining('Shop.owner'),
  cured: 'started',
});

it('is not fatal for an entity that no app loads', async () => {
  const unloaded = mikro(`@ManyToOne(() => User, { inversedBy: 'id' }) owner: User;`);
  const [wording] = await wordingsIn(rule, unloaded.replace('[User, Shop]', '[User]'));
  expect(wording).toMatch(/^(?!fatal).*the ORM refuses Shop/);
});

const sequelize = (shop: string, read: string) =>
  `import { BelongsTo, HasMany, HasOne } from 'sequelize-typescript';` +
  sequelizeApp({
    handlers: `@Get() async read() { await Shop.create({ ownerId: 1 }); ${read} }`,
    code: `@Table export class Clerk extends Model {}
      @Table export class Shop extends Model { @Column declare ownerId: number; ${shop} }`,
  }).replace('models: [User]', 'models: [User, Shop, Clerk]');

describeSymptom(rule, 'a row of the wrong table from Sequelize', {
  broken: sequelize(
    `@BelongsTo(() => Shop, 'ownerId') declare owner: User;`,
    `return [(await Shop.findOne({ include: 'owner' })).owner.constructor.name];`,
  ),
  remedy: [['() => Shop', '() => User']],
  finding: 'Shop.owner is typed User, but @BelongsTo() targets Shop',
  observe: body,
  symptom: ['Shop'],
  cured: ['User'],
});

describeSymptom(rule, 'a list for one row from Sequelize', {
  broken: sequelize(
    `@HasMany(() => Clerk, 'shopId') declare clerk: Clerk;`,
    `return [Array.isArray((await Shop.findOne({ include: 'clerk' })).clerk)];`,
  ),
  remedy: [['@HasMany', '@HasOne']],
  finding: 'loads a list',
  observe: body,
  symptom: [true],
  cured: [false],
});

describeExamples(rule, {
  guilty: [
    [
      'an inverse side that leads elsewhere',
      app(AUTHOR + SHOP, '@OneToMany(() => Book, (book) => book.shop) books: Book[];'),
      'leads to Shop',
    ],
    [
      'an inverse side that is a column',
      app('@Column() authorId: number;', `@OneToMany(() => Book, 'authorId') books: Book[];`),
      'is no relation',
    ],
    [
      'a list for one row',
      app('@ManyToOne(() => Author) authors: Relation<Author[]>;'),
      'loads one row',
    ],
    [
      'a composed decorator',
      app(
        '@Owner(() => Shop) author: Promise<Author | null>;',
        '',
        'const Owner = (target) => applyDecorators(ManyToOne(target));',
      ),
      'targets Shop',
    ],
  ],
  innocent: [
    [
      'a one-to-one that holds its own key, whatever the other side is',
      app(
        '@OneToOne(() => Author, (one) => one.debut) @JoinColumn() author: Author;',
        '@ManyToOne(() => Book) debut: Book;',
        `import { JoinColumn, OneToOne } from 'typeorm';`,
      ),
    ],
    [
      'two sides that agree',
      app(
        '@ManyToOne(() => Author, (one) => one.books) author: Author;',
        '@OneToMany(() => Book, (book) => book.author) books: Book[];',
      ),
    ],
    [
      'a copy of an entity, which maps the same table',
      {
        shelf: `import { Entity, OneToMany } from 'typeorm'; import { Jar } from './jar';
          @Entity() export class Shelf { @OneToMany(() => Jar, (jar) => jar.shelf) jars: Jar[]; }`,
        ...Object.fromEntries(
          ['jar', 'old-jar'].map((file) => [
            file,
            `import { Entity, ManyToOne } from 'typeorm'; import { Shelf } from './shelf';
            @Entity() export class Jar { @ManyToOne(() => Shelf, (shelf) => shelf.jars) shelf: Shelf; }`,
          ]),
        ),
      },
    ],
    ['a base class as the type', app('@ManyToOne(() => Author) author: Row;')],
    ['an id as the type', app('@ManyToOne(() => Author) author: Author | number;')],
    [
      'an owner whose inverse is the id',
      app('@ManyToOne(() => Author, (one) => one.id) author: Author;'),
    ],
  ],
});
