// A client from Prisma's real generator.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { once } from '../../lib/model/collections';
import { createProject, packageRoot } from './project';

const SCHEMA = `generator client {
  provider = "prisma-client"
  output = "../src/generated"
  moduleFormat = "cjs"
  importFileExtension = ""
}
datasource db {
  provider = "sqlite"
}
model User {
  id Int @id
  name String
  password String
}`;

const generate = once(() => {
  const root = createProject({ 'prisma/schema.prisma': SCHEMA });
  execFileSync(
    process.execPath,
    [path.join(packageRoot, 'node_modules/prisma/build/index.js'), 'generate'],
    {
      cwd: root,
      // Only migrations need the schema engine. Naming a file for it spares the download.
      env: {
        ...process.env,
        CHECKPOINT_DISABLE: '1',
        PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      },
      stdio: 'pipe',
    },
  );
  const files = fs
    .readdirSync(path.join(root, 'src/generated'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [
      `src/generated/${file}`,

      // Jest's sandbox has no import().
      fs
        .readFileSync(path.join(root, 'src/generated', file), 'utf8')
        .replaceAll('await import(', 'require('),
    ]);
  return { root, files: { 'prisma/schema.prisma': SCHEMA, ...Object.fromEntries(files) } };
});

/** The schema, with a model `User`, and the files generated from it. */
export function generatedClient(): Record<string, string> {
  return generate().files;
}

/** On an empty database in memory. */
export function loadClient() {
  const exported = require(path.join(generate().root, 'src/generated/client.ts'));
  const client = new exported.PrismaClient({ adapter: new PrismaLibSql({ url: ':memory:' }) });
  return { client, exported };
}
