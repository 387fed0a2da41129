import type { SchemaReader, SchemaSources } from '../aspects/orm';
import type { SourceEntity } from '../source-schema';
import { findPrismaFiles } from './files';
import { readPrismaModels } from './models';
import { parsePrisma } from './syntax';

export const schema: SchemaReader = {
  read,
  nullsOptionalRelations: true,
  remedies: {
    deleteRule: 'onDelete: Cascade, SetNull or Restrict',
    primaryKey: 'Mark a field @id, or several with @@id([...]).',
    timestamp: 'createdAt DateTime @default(now())',
  },
};

function read(sources: SchemaSources): SourceEntity[] {
  const { environment, codebase } = sources;
  const usesPrisma = Object.keys(environment.dependencies).some((name) => name.includes('prisma'));
  // A monorepo's projects may share the schema at its root.
  for (const root of new Set([environment.root, codebase.root])) {
    const files = findPrismaFiles(root, sources, usesPrisma);
    if (files.length === 0) continue;
    return readPrismaModels(
      files.flatMap((file) => parsePrisma(file, sources.readText(file) ?? '')),
    );
  }
  return [];
}
