import * as fs from 'node:fs';
import * as path from 'node:path';
import { messageOf, ValidationError } from '../model/errors';
import { isInside, relativePath } from '../model/paths';
import { printable } from '../report/text';
import { writeAtomically } from '../static/project/atomic-write';
import { absolutePath } from '../static/project/disk';
import { print } from './terminal';

/** Prints the text, or saves it when `--output` names a file. */
export function emit(text: string, file: string | undefined): void {
  if (file) saveFile(file, `${text}\n`);
  else print(text);
}

/** Creates its folders, and names the file if it cannot be written. */
export function saveFile(file: string, content: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a named pipe must be written to, not replaced.
    if (existing && !existing.isFile()) fs.writeFileSync(file, content);
    else writeAtomically(file, content);
  } catch (error) {
    throw new ValidationError(`Cannot write ${file}: ${messageOf(error)}`);
  }
}

/** Throws if the way from the root to the file has a link on it, which could lead anywhere. */
export function refuseLinks(root: string, file: string): void {
  for (let at = file; at.length > root.length; at = path.dirname(at)) {
    if (isLink(at)) {
      throw new ValidationError(`${at} is a symbolic link, so ${file} is not written.`);
    }
  }
}

function isLink(file: string): boolean {
  try {
    return fs.lstatSync(file).isSymbolicLink();
  } catch {
    return false;
  }
}

/** The outer folder if the root is inside it, so that paths work from there; else the root. */
export function baseFor(root: string, outer: string | undefined): string {
  const base = outer && fs.existsSync(outer) && absolutePath(fs.realpathSync.native(outer));
  return base && isInside(base, root) ? base : root;
}

/** A path as the user would type it. */
export function displayPath(file: string): string {
  const here = absolutePath('.');
  const absolute = absolutePath(file);
  return printable(isInside(here, absolute) ? relativePath(here, absolute) : absolute);
}
