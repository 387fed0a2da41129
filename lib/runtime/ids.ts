import { declarationId } from '../model/ids';
import type { ClassId } from '../model/token';

const PREFIX = 'container:';

/** `file` is the loaded file that exports the class, without extension, or empty when none does. */
export function containerId(directory: string, file: string, name: string): ClassId {
  return PREFIX + declarationId(directory, file || directory, name);
}

export function isContainerId(id: string): boolean {
  return id.startsWith(PREFIX);
}

/** Relative to the model's `loadedFrom`, or empty. */
export function loadedFileOf(id: ClassId): string {
  return isContainerId(id) ? id.slice(PREFIX.length, id.lastIndexOf('#')) : '';
}
