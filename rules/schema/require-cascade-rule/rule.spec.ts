import { testRule } from '../../../lib/engine/rule-tester';
import { entityFiles } from '../../../test/support/entities';
import { requireCascadeRule } from './rule';

it.each([
  [
    'typeorm',
    `@Entity() class A { @ManyToOne(() => A, (a) => a.children) parent: A; @OneToMany(() => A, (a) => a.parent) children: A[] }`,
  ],
  [
    'typeorm',
    `@Entity() class A { @OneToOne(() => B) @JoinColumn() b: B } @Entity() class B { @OneToOne(() => A, (a) => a.b) a: A }`,
  ],
  [
    'typeorm',
    `class Base { @ManyToOne('User') owner } @Entity() class A extends Base {} @Entity() class B extends Base {}`,
  ],
  [
    'mikro',
    `@Entity() class A { @OneToOne(() => B) b: B } @Entity() class B { @OneToOne(() => A, (a) => a.b) a: A }`,
  ],
  ['drizzle', `const A = pgTable('a', { id: serial(), up: integer().references(() => A.id) });`],
  [
    'drizzle',
    `const A = pgTable('a', { id: serial(), up: integer() }, (t) => [foreignKey({ columns: [t.up], foreignColumns: [t.id] })]);`,
  ],
  [
    'prisma',
    `model A {; bId Int @unique; b B @relation(fields: [bId], references: [id]);}; model B {; id Int @id; a A?;}`,
  ],
])('reports in %s: %s', async (orm, code) => {
  expect(await testRule(requireCascadeRule, entityFiles(orm, code))).toMatchObject([
    { entity: 'A' },
  ]);
});

it.each([
  [
    'typeorm',
    `const OWNED = { onDelete: 'CASCADE' }; @Entity() class A { @ManyToOne(() => A, OWNED) parent: A }`,
  ],
  [
    'typeorm',
    `import { owned } from '@acme/db'; @Entity() class A { @ManyToOne(() => A, { ...owned }) parent: A }`,
  ],
  [
    'typeorm',
    `@Entity() class A { @ManyToOne(() => A, { createForeignKeyConstraints: false }) parent: A; @ManyToMany(() => A) all: A[] }`,
  ],
  [
    'mikro',
    `@Entity() class A { @ManyToOne({ entity: () => A, deleteRule: 'cascade' }) parent: A }`,
  ],
  [
    'drizzle',
    `const A = pgTable('a', { up: integer() }, (t) => ({ up: foreignKey({ columns: [t.up] }).onDelete('cascade') }));`,
  ],
  [
    'prisma',
    `model A {; upId Int; up A @relation(; fields: [upId], references: [id],; onDelete: Cascade; );}`,
  ],
])('accepts in %s: %s', async (orm, code) => {
  expect(await testRule(requireCascadeRule, entityFiles(orm, code))).toEqual([]);
});
