import { testRule } from '../../../lib/engine/rule-tester';
import { entityFiles } from '../../../test/support/entities';
import { requirePrimaryKey } from './rule';

it.each([
  ['typeorm', `@Entity() class A extends BaseEntity { @Column() id: number }`],
  ['typeorm', `@Entity() class A {} @ChildEntity() class B extends A {}`],
  ['typeorm', `const a = new EntitySchema({ name: 'A', columns: { id: { type: Number } } });`],
  ['mikro', `@Entity() class A { @Property() id: number }`],
  ['drizzle', `const A = pgTable('a', { id: integer('id') });`],
  ['prisma', `model A {; id Int // @id;}`],
])('reports in %s: %s', async (orm, code) => {
  expect(await testRule(requirePrimaryKey, entityFiles(orm, code))).toMatchObject([
    { entity: 'A' },
  ]);
});

it.each([
  ['typeorm', `class Base { @PrimaryColumn() id: number } @Entity() class A extends Base {}`],
  ['typeorm', `import { Base } from '@acme/db'; @Entity() class A extends Base {}`],
  ['typeorm', `import { Key } from '@acme/db'; @Entity() class A { @Key() id: string }`],
  [
    'typeorm',
    `const Key = () => PrimaryGeneratedColumn('uuid'); @Entity() class A { @Key() id: string }`,
  ],
  [
    'typeorm',
    `const keys = []; const Key = () => (target, name) => { keys.push(name); }; @Entity() class A { @Key() id: string }`,
  ],
  [
    'typeorm',
    `class Key { @Column({ primary: true }) id: number } @Entity() class A { @Column(() => Key) key: Key }`,
  ],
  ['typeorm', `@ViewEntity() class A {}`],
  ['typeorm', `@Entity() abstract class Dated { @Column() day: Date }`],
  [
    'mikro',
    `@Entity({ abstract: true }) class Base {} @Entity() class A extends Base { @ManyToOne(() => A, { primary: true }) a: A }`,
  ],
  [
    'drizzle',
    `const A = pgTable('a', { x: integer(), y: integer() }, (t) => [primaryKey({ columns: [t.x, t.y] })]);`,
  ],
  [
    'drizzle',
    `import { id } from '@acme/db'; const A = pgTable('a', { id: id() }); const B = pgTable('b', { ...id });`,
  ],
  ['typeorm', `@Entity() class A {} @Entity() class B extends A { @PrimaryColumn() id: number }`],
  ['prisma', `model A {; x Int; y Int; @@id([x, y]);}; view B {; x Int;}`],
])('accepts in %s: %s', async (orm, code) => {
  expect(await testRule(requirePrimaryKey, entityFiles(orm, code))).toEqual([]);
});

it('only warns where a unique pair stands in, and points into the Prisma file', async () => {
  const findings = await testRule(
    requirePrimaryKey,
    entityFiles(
      'prisma',
      ';model A {; a Int; b Int; @@unique([a, b]);};model B {; email String @unique;}',
    ),
  );
  expect(findings).toMatchObject([
    { severity: 'warning', filePath: '/project/prisma/schema.prisma', line: 2 },
    { severity: 'error', entity: 'B' },
  ]);
});
