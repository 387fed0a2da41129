import * as fs from 'node:fs';
import * as path from 'node:path';
import { exampleOf } from '../support/markdown';
import { createProject } from '../support/project';

// This folder holds what 0.1.0 (commit 212c827) offered. Its data and `app` were written by or for
// that release, so a failure is mended in the product. The package is reached as users reach it.

export const readPinned = (name: string) => fs.readFileSync(path.join(__dirname, name), 'utf8');

export const names = JSON.parse(readPinned('names.json'));

/** A small app with a config, a baseline, custom rules and a program that uses the exports. */
export function createShop() {
  const directory = createProject({});
  fs.cpSync(path.join(__dirname, 'app'), directory, { recursive: true });
  return directory;
}

/** A monorepo with a project for each section of `examples.md`. */
export function createExamples() {
  const page = readPinned('examples.md');
  const files = { 'package.json': '{ "name": "examples", "workspaces": ["*/*"] }' };
  for (const [, id] of page.matchAll(/^## (.+)$/gm)) {
    const example = exampleOf(page, id);
    const manifest = JSON.parse(example['package.json'] ?? '{}');
    example['package.json'] = JSON.stringify({
      ...manifest,
      name: path.basename(id),
      dependencies: { '@nestjs/core': '^11.0.0', ...manifest.dependencies },
    });
    for (const [name, text] of Object.entries(example)) files[`${id}/${name}`] = text;
  }
  return createProject(files, { installed: false });
}

/** Each field of a JSON value with its type, such as `score.value: number`. */
export function fieldsOf(value: unknown, at = ''): string[] {
  if (value === null) return [];
  if (typeof value !== 'object') return [`${at.slice(1)}: ${typeof value}`];
  const fields = Object.entries(value).flatMap(([key, member]) =>
    fieldsOf(member, Array.isArray(value) ? `${at}[]` : `${at}.${key}`),
  );
  return [...new Set(fields)].sort();
}
