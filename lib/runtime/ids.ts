import type { ClassId } from '../model/token';

const PREFIX = 'container:';

/** `file` is the loaded file that exports the class, without extension, or empty when none does. */
export function containerId(file: string, name: string): ClassId {
  return `${PREFIX}${file}#${name}`;
}

export function isContainerId(id: string): boolean {
  return id.startsWith(PREFIX);
}

export function loadedFileOf(id: ClassId): string {
  return isContainerId(id) ? id.slice(PREFIX.length, id.lastIndexOf('#')) : '';
}
