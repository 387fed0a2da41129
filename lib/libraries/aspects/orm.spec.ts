import { entityFiles } from '../../../test/support/entities';
import { createProject } from '../../../test/support/project';
import { scan } from '../../engine/session';
import { scanInMemory } from '../../engine/scan-memory';

const NEST = {
  'package.json': JSON.stringify({ dependencies: { '@nestjs/core': '^11.0.0', prisma: '^6.0.0' } }),
  'src/app.module.ts': `import { Module } from '@nestjs/common'; @Module({}) export class AppModule {}`,
};

async function schemaOf(files) {
  const { report } = await scanInMemory({ files: { ...NEST, ...files }, rules: [] });
  return report.schema;
}

const BLOGS = {
  typeorm: `
    @Entity('users') export class User { @PrimaryGeneratedColumn() id: number }
    @Entity('posts') @Index(['slug'], { unique: true }) export class Post {
      @PrimaryGeneratedColumn() id: number;
      @Column({ default: 'new', nullable: true }) slug: string;
      @ManyToOne(() => User, { onDelete: 'CASCADE', nullable: false }) author: User;
    }`,
  mikro: `
    @Entity({ tableName: 'users' }) export class User { @PrimaryKey() id: number }
    @Entity({ tableName: 'posts' }) @Unique({ properties: ['slug'] }) export class Post {
      @PrimaryKey() id: number;
      @Property({ default: 'new', nullable: true }) slug: string;
      @ManyToOne({ deleteRule: 'cascade' }) author: User;
    }`,
  drizzle: `
    export const User = pgSchema('app').table('users', { id: serial().primaryKey() });
    const table = pgTableCreator((name) => name);
    export const Post = table('posts', (t) => ({
      id: t.serial().primaryKey(),
      slug: t.text().default('new'),
      author: t.integer().notNull().references(() => User.id, { onDelete: 'cascade' }),
    }), (t) => [uniqueIndex('slug').on(t.slug)]);`,
  prisma: `
    model User {; id Int @id; posts Post[]; @@map("users");}
    /* model Draft {; } */
    model Post {
      id Int @id @default(autoincrement()) // the "key" (
      slug String? @default("new")
      author User @relation(fields: [id], references: [id], onDelete: Cascade)
      @@unique([slug(sort: Desc)])
      @@map(name: "posts")
    }`,
};

it.each(Object.entries(BLOGS))('reads the same blog from %s', async (orm, code) => {
  const schema = await schemaOf(entityFiles(orm, code));
  expect(schema.orm).toContain(orm);
  expect(schema.entities.map(({ tableName }) => tableName)).toEqual(['users', 'posts']);
  const [, post] = schema.entities;
  expect(post.columns.slice(0, 2)).toMatchObject([
    { name: 'id', isPrimary: true, isGenerated: true, isNullable: false },
    { name: 'slug', isPrimary: false, isNullable: true, isUnique: true, defaultValue: 'new' },
  ]);
  expect(post.indexes).toEqual([{ columns: ['slug'], isUnique: true }]);
  expect(post.relations).toEqual([
    {
      type: 'many-to-one',
      fromEntity: 'Post',
      toEntity: 'User',
      propertyName: 'author',
      isNullable: false,
      onDelete: expect.stringMatching(/^cascade$/i),
    },
  ]);
});

it('reads several ORMs at once', async () => {
  const files = Object.entries(BLOGS).map(([orm, code]) => entityFiles(orm, code));
  expect((await schemaOf(Object.assign({}, ...files))).entities).toHaveLength(8);
});

it('masks a secret that is a default value', async () => {
  const code = `@Entity() class A { @Column({ default: 'q7Lm2Xv9Rt4k' }) password: string }`;
  const { entities } = await schemaOf(entityFiles('typeorm', code));
  expect(entities[0].columns[0].defaultValue).toBe('************');
});

describe('finding Prisma files', () => {
  const model = (name) => `model ${name} {\r\n  id Int @id\r\n}\r\n`;
  const places = [
    [
      'Config',
      {
        'prisma.config.ts': `export default { schema: path.join('db', 'models') };`,
        'db/models/a.prisma': model('Config'),
      },
    ],
    [
      'Manifest',
      {
        'package.json': JSON.stringify({
          ...JSON.parse(NEST['package.json']),
          prisma: { schema: './db/main.prisma' },
        }),
        'db/main.prisma': model('Manifest'),
      },
    ],
    ['Folder', { 'prisma/models/a.prisma': model('Folder') }],
    ['Root', { 'schema.prisma': model('Root') }],
    [
      'Search',
      { 'src/db/a.prisma': model('Search'), 'src/generated/schema.prisma': model('Copy') },
    ],
  ];

  it.each(places.map(([name], index) => [name, index]))(
    'prefers %s to the later places',
    async (name, index) => {
      const files = Object.assign({}, NEST, ...places.slice(index).map(([, own]) => own));
      const { report } = await scan({ directory: createProject(files, { name: 'my [app]' }) });
      expect(report.schema.entities.map((entity) => entity.name)).toEqual([name]);
    },
  );

  it.each([
    ['once for each database', 'prisma/mysql/a.prisma', 'prisma/sqlite/a.prisma', 'Used'],
    ['beside one that is only data', 'src/db/schema.prisma', 'src/presets/shop.prisma', 'Preset'],
  ])('reads a schema that is kept %s', async (_, file, other, otherModel) => {
    const whole = (name: string) => `datasource db {\n}\n${model(name)}`;
    const files = { ...NEST, [file]: whole('Used'), [other]: whole(otherModel) };
    const { report } = await scan({ directory: createProject(files) });
    expect(report.schema.entities.map((entity) => entity.name)).toEqual(['Used']);
  });

  it('leaves out a model that is never closed', async () => {
    const schema = await schemaOf({
      'schema.prisma': `${model('Whole')}model Half {\n  name String`,
    });
    expect(schema.entities.map(({ name }) => name)).toEqual(['Whole']);
  });
});
