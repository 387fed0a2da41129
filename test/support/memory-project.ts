import { memoryFileSystem } from '../../lib/static/project/memory';

/** A file system with the files under `root`. Objects are written as JSON. */
export function memoryProject(files: Record<string, string | object>, root = '/repo') {
  return memoryFileSystem(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        `${root}/${name}`,
        typeof content === 'string' ? content : JSON.stringify(content),
      ]),
    ),
  );
}
