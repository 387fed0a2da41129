import type { Codebase } from '../codebase/declarations';
import type { Expr } from '../facts/syntax';
import type { Environment } from '../project/types';
import { readDrizzleTables } from './drizzle';
import { readMikroOrmClass } from './mikro-orm';
import { readPrismaModels } from './prisma';
import { findPrismaFiles } from './prisma-files';
import type { PrismaLookup } from './prisma-files';
import { parsePrisma } from './prisma-syntax';
import { readTypeormClass } from './typeorm';
import { readEntitySchema } from './typeorm-entity-schema';
import type { SourceEntity, SourceSchema } from './types';

interface SchemaSources extends PrismaLookup {
  readonly codebase: Codebase;
  readonly environment: Environment;
  readonly files: readonly string[];
}

export function readSchema(sources: SchemaSources): SourceSchema {
  const { codebase, files } = sources;
  const variables = files
    .flatMap((file) => [...codebase.variablesOf(file)])
    .filter(([, expression]) => mayDeclareTable(expression))
    .map(([name, expression]) => [name, codebase.evaluate(expression)] as const);
  return {
    entities: [
      ...readPrisma(sources),
      ...codebase.classes.flatMap(
        (found) => readTypeormClass(found, codebase) ?? readMikroOrmClass(found, codebase) ?? [],
      ),
      ...variables.flatMap(([name, value]) => readEntitySchema(name, value, codebase) ?? []),
      ...readDrizzleTables(variables, codebase),
    ],
  };
}

/** Spares evaluating most constants: a table is a call with a name and columns, or a `new` with options. */
function mayDeclareTable(expression: Expr): boolean {
  if (expression.kind === 'typed') return !!expression.value && mayDeclareTable(expression.value);
  if (expression.kind === 'new') return expression.args[0]?.kind === 'object';
  if (expression.kind !== 'call') return false;
  const { args, callee } = expression;
  return args.length >= 2 || (callee.kind === 'member' && mayDeclareTable(callee.object));
}

function readPrisma(sources: SchemaSources): SourceEntity[] {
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
