import * as fs from 'node:fs';
import * as path from 'node:path';
import { memoize } from '../model/collections';
import { messageOf, ValidationError } from '../model/errors';
import { absolutePath, diskFileSystem } from '../static/project/disk';
import { decodeText } from '../static/project/encoding';
import { filesBelow } from '../static/project/files-below';
import type { Repository } from './git';

export interface Changes {
  /** Absolute. Deleted files are left out. */
  readonly files: ReadonlySet<string>;
  hasLine(file: string, line: number): boolean;
}

// Whatever the user's git config says, the output keeps the shape that is read here.
const DIFF = [
  'diff',
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--no-relative',
  '--ignore-submodules=none',
  '-M',
];

/** What differs from the commit: in the index, or else in the work tree with its untracked files. */
export function readChanges(
  repository: Repository,
  commit: string | undefined,
  staged: boolean,
): Changes {
  const diff = [...DIFF, ...(staged ? ['--cached'] : []), ...(commit ? [commit] : [])];
  const absolute = (name: string): string => path.posix.join(repository.root, name);

  // A renamed file needs both its names, or all its lines would look new.
  const namesOf = new Map<string, string[]>();
  const fields = repository.list([...diff, '--numstat', '-z', '--diff-filter=d', '--']);
  for (let index = 0; index < fields.length; index++) {
    const name = fields[index]?.replace(/^\S+\t\S+\t/, '');
    const names = name ? [name] : fields.slice(index + 1, (index += 2) + 1);
    namesOf.set(absolute(names.at(-1) ?? ''), names);
  }

  // Git names a submodule as a whole, so all of it counts as new.
  const added = new Set([
    ...(staged ? [] : untrackedFiles(repository).map(absolute).flatMap(filesAt)),
    ...[...namesOf.keys()].filter(diskFileSystem.isDirectory).flatMap(filesAt),
  ]);

  const rangesOf = memoize((file: string) => {
    const names = namesOf.get(file);
    if (!names) return [];
    const patch = repository.run([
      ...diff,
      '--text',
      '-U0',
      '--inter-hunk-context=0',
      '--',
      ...names,
    ]);
    const hunks = patch.toString().matchAll(/\n@@ -\S+ \+(\d+)(?:,(\d+))? @@/g);
    return [...hunks].map(([, start, length = 1]) => ({
      start: Number(start),
      length: Number(length),
    }));
  });

  return {
    files: new Set([...namesOf.keys(), ...added]),
    hasLine: (file, line) =>
      added.has(file) ||
      rangesOf(file).some(({ start, length }) => line >= start && line < start + length),
  };
}

function filesAt(place: string): string[] {
  return diskFileSystem.isDirectory(place)
    ? filesBelow(diskFileSystem, place.replace(/\/$/, ''), () => true)
    : [place];
}

/** Whether a scan of the work tree could differ from one of the index. */
export function hasUnstagedChanges(repository: Repository): boolean {
  return (
    repository.list([...DIFF, '--numstat', '-z']).length > 0 ||
    untrackedFiles(repository).length > 0
  );
}

function untrackedFiles(repository: Repository): string[] {
  return repository.list([
    'ls-files',
    '-z',
    '--others',
    '--exclude-standard',
    '--exclude=node_modules',
  ]);
}

/** The files of a list, one a line, each taken from the first of the folders that has it. */
export function readFileList(list: string, folders: readonly string[]): Set<string> {
  let text: string;
  try {
    ({ text } = decodeText(fs.readFileSync(list)));
  } catch (error) {
    throw new ValidationError(`Cannot read the list of changed files: ${messageOf(error)}`);
  }
  const names = text.split('\n').map((line) => line.trim().replaceAll('\\', '/'));
  return new Set(
    names.filter(Boolean).flatMap((name) => {
      const file = folders.map((folder) => path.resolve(folder, name)).find(fs.existsSync);
      return file ? filesAt(absolutePath(fs.realpathSync.native(file))) : [];
    }),
  );
}
