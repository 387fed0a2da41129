// The app and the watcher tell each other where their pages are through files, because neither
// need be the other's ancestor.
import * as fs from 'node:fs';
import { noteFileOf, writeNote } from '../../workers/build-marker';
import type { PageStatus } from '../protocol';

type Notes = Required<Pick<PageStatus, 'app' | 'watcher'>>;

/** The note holds for as long as this process lives, or until the returned function is called. */
export function leaveNote<Kind extends keyof Notes>(
  kind: Kind,
  note: Notes[Kind],
  directory: string,
  project?: string,
): () => void {
  const text = JSON.stringify({ pid: process.pid, note });
  quietly(() => writeNote(noteFileOf(kind, directory, project), text));
  return () =>
    quietly(() => {
      const file = noteFileOf(kind, directory, project);
      if (fs.readFileSync(file, 'utf8') === text) fs.rmSync(file);
    });
}

export function readNote<Kind extends keyof Notes>(
  kind: Kind,
  directory: string,
  project?: string,
): Notes[Kind] | undefined {
  return quietly(() => {
    const file = noteFileOf(kind, directory, project);
    // Another user's note could send the browser anywhere.
    if (process.getuid && fs.lstatSync(file).uid !== process.getuid()) return undefined;
    const text = fs.readFileSync(file, 'utf8');
    const { pid, note } = JSON.parse(text) as { pid: number; note: Notes[Kind] };
    // Signal 0 sends nothing, and throws when the process is gone.
    process.kill(pid, 0);
    return note;
  });
}

/** Without a note, each page still works alone. */
function quietly<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
