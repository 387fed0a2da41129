import { describeExamples } from '../../../test/support/example';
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
    [
      'MikroORM',
      `import { Collection, Entity, OneToMany } from '@mikro-orm/core'; @Entity() class Tag {}
      @Entity() class Post { @OneToMany({ entity: () => Post, mappedBy: 'post' }) tags: Collection<Tag>; }`,
      'targets Post',
    ],
    [
      'Sequelize',
      `import { HasMany, Model, Table } from 'sequelize-typescript'; @Table class Tag extends Model {}
      @Table class Post extends Model { @HasMany(() => Tag) tag: Tag; }`,
      'loads a list',
    ],
  ],
  innocent: [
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
