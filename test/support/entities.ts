const IMPORTS = {
  typeorm: `import { BaseEntity, ChildEntity, Column, CreateDateColumn, DeleteDateColumn, Entity, EntitySchema,
    Index, JoinColumn, ManyToMany, ManyToOne, OneToMany, OneToOne, PrimaryColumn, PrimaryGeneratedColumn,
    ViewEntity } from 'typeorm';`,
  mikro: `import { Collection, Entity, ManyToOne, OneToMany, OneToOne, PrimaryKey, Property, Unique } from '@mikro-orm/core';`,
  drizzle: `import { foreignKey, integer, pgSchema, pgTable, pgTableCreator, primaryKey, serial, text, timestamp,
    uniqueIndex } from 'drizzle-orm/pg-core';`,
};

/** The files of a project with these entities. In Prisma's, `;` stands for a line end. */
export function entityFiles(orm: keyof typeof IMPORTS | 'prisma', code: string) {
  if (orm !== 'prisma') return { [`src/${orm}.ts`]: `${IMPORTS[orm]}\n${code}` };
  return { 'src/prisma.ts': 'export {};', 'prisma/schema.prisma': code.replaceAll(';', '\n') };
}
