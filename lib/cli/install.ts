import * as fs from 'node:fs';
import * as path from 'node:path';
import { displayPath, refuseLinks, saveFile } from './files';
import { print } from './terminal';

/** Writes files below the root, by their relative paths. Only `force` overwrites one. */
export function installFiles(root: string, files: Record<string, string>, force = false): void {
  const entries = Object.entries(files).map(([name, text]) => ({
    file: path.join(root, name),
    text,
  }));
  for (const { file } of entries) refuseLinks(root, file);
  for (const { file, text } of entries) {
    if (fs.existsSync(file) && !force) {
      print(`Kept ${displayPath(file)}, which exists. --force overwrites it.`);
    } else {
      saveFile(file, text);
      print(`Wrote ${displayPath(file)}`);
    }
  }
}
