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

/** Makes a function that gives an id back as it is the first time, and numbered after that. */
export function createNumbering(taken: Iterable<string> = []): (id: string) => string {
  const used = new Set(taken);
  const counts = new Map<string, number>();
  return (id) => {
    let unique = id;
    let count = counts.get(id) ?? 1;
    while (used.has(unique)) unique = `${id}~${++count}`;
    counts.set(id, count);
    used.add(unique);
    return unique;
  };
}
