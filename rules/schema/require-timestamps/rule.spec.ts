import { testRule } from '../../../lib/engine/rule-tester';
import { entityFiles } from '../../../test/support/entities';
import { requireTimestamps } from './rule';

it.each([
  [
    'typeorm',
    `@Entity() class A { @PrimaryGeneratedColumn() id: number; @DeleteDateColumn() deletedAt: Date }`,
  ],
  [
    'typeorm',
    `@Entity() class A { @PrimaryGeneratedColumn() id: number; @Column() total: number; @ManyToOne(() => A) x: A; @ManyToOne(() => A) y: A }`,
  ],
  ['mikro', `@Entity() class A { @PrimaryKey() id: number; @Property() birthday: Date }`],
  [
    'drizzle',
    `const A = pgTable('a', { id: serial().primaryKey(), deletedAt: timestamp().defaultNow() });`,
  ],
  ['prisma', `model A {; id Int @id @default(autoincrement()); createdBy String;}`],
])('reports in %s: %s', async (orm, code) => {
  expect(await testRule(requireTimestamps, entityFiles(orm, code))).toMatchObject([
    { entity: 'A' },
  ]);
});

it.each([
  ['typeorm', `class Base { @CreateDateColumn() since: Date } @Entity() class A extends Base {}`],
  ['typeorm', `@Entity() class A { @Column({ default: () => 'CURRENT_TIMESTAMP' }) since: Date }`],
  ['typeorm', `import { Base } from '@acme/db'; @Entity() class A extends Base {}`],
  [
    'typeorm',
    `@Entity() class A { @PrimaryGeneratedColumn() id: number; @ManyToOne(() => A) x: A; @ManyToOne(() => A) y: A }`,
  ],
  [
    'typeorm',
    `@Entity() class OrderStatus { @PrimaryColumn() id: number; @Column() name: string }`,
  ],
  ['mikro', `@Entity() class A { @Property({ onCreate: () => new Date() }) since: Date }`],
  ['drizzle', `const times = { created_at: integer() }; const A = pgTable('a', { ...times });`],
  ['prisma', `model A {; since DateTime @default(now());}`],
  ['prisma', `model A {; userId Int; teamId Int; role String; @@id([userId, teamId]);}`],
])('accepts in %s: %s', async (orm, code) => {
  expect(await testRule(requireTimestamps, entityFiles(orm, code))).toEqual([]);
});

it('does not take every table of an id and a name for a fixed list', async () => {
  const files = entityFiles('prisma', 'model User {; id Int @id; name String;}');
  expect(await testRule(requireTimestamps, files)).toMatchObject([{ entity: 'User' }]);
});
