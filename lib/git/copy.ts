import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { isLibraryFile } from '../libraries/aspects/files';
import { absolutePath } from '../static/project/disk';
import { openSubmodule } from './git';
import type { Repository } from './git';

/** What a scan, or loading the root module, may read. */
const READABLE = /\.([cm]?[jt]sx?|jsonc?|ya?ml)$|(^|\/)(\.env[^/]*|\.swcrc|env-example)$/;
const LINK_MODE = '120000';
const SUBMODULE_MODE = '160000';
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

interface Entry {
  readonly mode: string;
  readonly id: string;
  readonly name: string;
}

/**
 * Lends a temporary copy of a commit, or of the index when none is given. It is read from git's
 * objects, so the work tree, the index and the list of worktrees stay as they are.
 */
export async function withCopy<Result>(
  repository: Repository,
  commit: string | undefined,
  use: (root: string) => Promise<Result>,
): Promise<Result> {
  const folder = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'nest-doctor-')));
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    const root = absolutePath(path.join(folder, path.basename(repository.root) || 'root'));
    fs.mkdirSync(root);
    fill(root, repository, listEntries(repository, commit));
    const installed = installedAbove(repository.root);
    if (installed) link(installed, path.join(folder, 'node_modules'));
    return await use(root);
  } finally {
    remove();
    // A signal that came while the scan kept the thread busy needs a whole turn of the event loop.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

function listEntries(repository: Repository, commit: string | undefined): Entry[] {
  const lines = repository.list(
    commit ? ['ls-tree', '-r', '-z', commit] : ['ls-files', '-s', '-z'],
  );
  return lines
    .map((line) => {
      const [, mode = '', id = '', name = ''] =
        /^(\d+) (?:\w+ )?(\w{40,})(?: \d)?\t(.*)$/s.exec(line) ?? [];
      return { mode, id, name };
    })
    .filter(
      ({ name }) => !name.split(/[/\\]/).some((part) => part === '..' || part === 'node_modules'),
    );
}

function fill(root: string, repository: Repository, entries: readonly Entry[]): void {
  const wanted = entries.filter(
    ({ mode, name }) =>
      mode === LINK_MODE ||
      (mode !== SUBMODULE_MODE && (READABLE.test(name) || isLibraryFile(name))),
  );
  const links = new Map<string, string>();
  for (const [{ mode, name }, content] of readBlobs(repository, wanted)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (mode === LINK_MODE) links.set(name, path.resolve(path.dirname(file), content.toString()));
    else fs.writeFileSync(file, content);
  }

  // Where the recorded commit was not fetched, the submodule is left out and its findings look new.
  for (const { name, id } of entries.filter(({ mode }) => mode === SUBMODULE_MODE)) {
    const submodule = openSubmodule(path.join(repository.root, name));
    if (submodule?.commitOf(id)) fill(path.join(root, name), submodule, listEntries(submodule, id));
  }

  // Installed and generated files are in no commit, and imports need them.
  const borrowed = repository
    .list(['ls-files', '-zoi', '--directory', '--exclude-standard', '-x', 'node_modules'])
    .map((name) => name.replace(/\/$/, ''));
  for (const name of borrowed)
    if (!links.has(name)) links.set(name, path.join(repository.root, name));

  // Links come last and never inside one another, so nothing is written through one.
  for (const [name, target] of links) {
    const parts = name.split('/');
    const isNested = parts.some((_, end) => end > 0 && links.has(parts.slice(0, end).join('/')));
    if (!isNested) link(target, path.join(root, name));
  }
}

function readBlobs(repository: Repository, entries: readonly Entry[]): [Entry, Buffer][] {
  const output = repository.run(
    ['cat-file', '--batch'],
    entries.map(({ id }) => `${id}\n`).join(''),
  );
  let offset = 0;
  return entries.flatMap((entry): [Entry, Buffer][] => {
    // Each is "<id> blob <size>\n<content>\n", or "<id> missing\n".
    const start = output.indexOf('\n', offset) + 1;
    const size = Number(output.toString('latin1', offset, start).split(' ')[2]);
    offset = Number.isNaN(size) ? start : start + size + 1;
    return Number.isNaN(size) ? [] : [[entry, output.subarray(start, start + size)]];
  });
}

function link(target: string, file: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const isFile = fs.statSync(target, { throwIfNoEntry: false })?.isFile();
    fs.symlinkSync(target, file, isFile ? 'file' : 'junction');
  } catch {
    // The commit has something of that name, or the link is broken in the work tree too.
  }
}

function installedAbove(directory: string): string | undefined {
  const parent = path.dirname(directory);
  if (parent === directory) return undefined;
  const installed = path.join(parent, 'node_modules');
  return fs.existsSync(installed) ? installed : installedAbove(parent);
}
