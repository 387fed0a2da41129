import * as fs from 'node:fs';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { loadConfig } from '../engine/config/load';
import type { ScanOptions } from '../engine/config/options';
import { isLibraryFile } from '../libraries/aspects/files';
import { messageOf } from '../model/errors';
import type { Diagnosis } from '../model/report';
import { directoryOf, SOURCE_FILE } from '../static/project/paths';

/** An editor saves in several steps, and a checkout touches many files. */
const SETTLE_MS = 40;
/** Saved source is scanned sooner, and the rest of that time passes during the scan. */
const HEAD_START_MS = 3;
const RELEVANT_FILE = /\.([cm]?tsx?|json|ya?ml)$|\/\.env[^/]*$/;
const SKIPPED_FOLDER = /^(\..*|node_modules)$/;
const OUTPUT_FOLDERS = new Set(['dist', 'build', 'coverage']);

export interface Watcher {
  /** Also watches these folders, without what is below them. */
  add(folders: Iterable<string>): void;
  /** The files and folders that were touched since the last call. It waits for at least one. */
  next(): Promise<string[]>;
  /** The same, but empty if all has stayed quiet since then. */
  more(): Promise<string[]>;
  /** Aborts when the next file is touched. */
  signal(): AbortSignal;
  close(): void;
}

/** One watch per folder: on Linux, Node's recursive watch would read all of node_modules. */
export function watchProject(
  root: string,
  isIgnored: (file: string) => boolean,
  warn: (text: string) => void,
): Watcher {
  const watched = new Map<string, fs.FSWatcher>();
  const touched = new Set<string>();
  let wake: (() => void) | undefined;
  let timer: NodeJS.Timeout | undefined;
  let touchedAt = -Infinity;
  let controller: AbortController | undefined;
  let hasWarned = false;

  function watch(folder: string): void {
    if (watched.has(folder)) return;
    try {
      const watcher = fs.watch(folder, (event, name) => onEvent(folder, event, name));
      watched.set(
        folder,
        watcher.on('error', () => forget(folder)),
      );
    } catch (error) {
      if (hasWarned || !fs.existsSync(folder)) return;
      hasWarned = true;
      warn(`Changes in ${folder} will be missed: ${messageOf(error)}`);
    }
  }

  function watchTree(folder: string): void {
    watch(folder);
    for (const name of subfoldersOf(folder)) {
      if (!isSkipped(folder, name)) watchTree(`${folder}/${name}`);
    }
  }

  function forget(folder: string): void {
    for (const [other, watcher] of watched) {
      if (other !== folder && !other.startsWith(`${folder}/`)) continue;
      watcher.close();
      watched.delete(other);
    }
  }

  function onEvent(folder: string, event: string, name: string | null): void {
    const file = name ? `${folder}/${name}` : folder;
    const stats = statsOf(file);
    const isNewFolder = !isSkipped(folder, name ?? '') && !!stats?.isDirectory();
    if (event === 'rename' && name && (watched.has(file) || isNewFolder)) {
      // A folder made again under its old name is another folder to the system.
      forget(file);
      if (isNewFolder) watchTree(file);
    } else if (name && (!mayBeRead(file) || isIgnored(file))) {
      return;
    }
    touched.add(file);
    controller?.abort();
    clearTimeout(timer);
    touchedAt = performance.now();
    const isSaved = touched.size === 1 && SOURCE_FILE.test(file) && !!stats?.size;
    timer = setTimeout(() => wake?.(), isSaved ? HEAD_START_MS : SETTLE_MS);
  }

  async function next(): Promise<string[]> {
    while (touched.size === 0) await new Promise<void>((resolve) => (wake = resolve));
    const files = [...touched];
    touched.clear();
    return files;
  }

  watchTree(root);
  return {
    add(folders) {
      for (const folder of folders) watch(folder);
    },
    next,
    close: () => watched.forEach((_, folder) => forget(folder)),
    signal: () => (controller = new AbortController()).signal,
    async more() {
      await sleep(Math.max(touchedAt + SETTLE_MS - performance.now(), 0));
      // Timers run before the events that came in during a scan.
      await nextTurn();
      return touched.size > 0 ? next() : [];
    },
  };
}

export function mayBeRead(file: string): boolean {
  return RELEVANT_FILE.test(file) || isLibraryFile(file);
}

/** Where the scan's inputs are, since some may be outside the project or in a hidden folder. */
export function foldersOf(
  { files, apps }: Diagnosis,
  { directory, configFile }: Pick<ScanOptions, 'directory' | 'configFile'>,
): Set<string> {
  const { config, file } = loadConfig({ directory, configFile });
  const declared = apps.flatMap(({ classes }) => Object.values(classes).map(({ at }) => at?.file));
  const inputs = [...files, ...declared, file].filter((input) => input !== undefined);
  const folders = new Set(inputs.map(directoryOf));
  return config.customRulesDir ? folders.add(config.customRulesDir) : folders;
}

function statsOf(file: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function isSkipped(parent: string, name: string): boolean {
  return (
    SKIPPED_FOLDER.test(name) ||
    (OUTPUT_FOLDERS.has(name) && fs.existsSync(`${parent}/package.json`))
  );
}

function subfoldersOf(folder: string): string[] {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  } catch {
    return [];
  }
}
