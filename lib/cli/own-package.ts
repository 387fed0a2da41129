import * as fs from 'node:fs';
import * as path from 'node:path';

/** Reads a file that ships with this package. This code runs from `dist/lib/cli`. */
export function readOwnFile(name: string): string {
  return fs.readFileSync(path.join(__dirname, '../../..', name), 'utf8');
}

export function ownVersion(): string {
  return (JSON.parse(readOwnFile('package.json')) as { version: string }).version;
}
