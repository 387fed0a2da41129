import { setImmediate as nextTurn } from 'node:timers/promises';
import { fallbackRootOf, rootOf } from '../editor/roots';
import { directoryOf, isInside } from '../static/project/paths';
import { ownerOf } from '../static/project/projects';
import { Files } from './files';
import type { ServerOptions } from './launch';
import { Project } from './project';

/** Messages that came together are handed over one by one, a few turns of the event loop apart. */
const QUIET_TURNS = 4;

interface Listener {
  /** Every project that is not stale matches the open files. */
  onScanned(): void;
  log(text: string): void;
  trace(text: string): void;
}

/** The editor's folders and files, and the projects in them, which it keeps scanned. */
export class Workspace {
  readonly files = new Files();
  projects: readonly Project[] = [];
  private folders: readonly string[] = [];
  /** Where files were opened, and whether one used Nest. Closing them does not end their project. */
  private readonly visited = new Map<string, boolean>();
  /** For those folders and the workspace's, by real path. */
  private readonly roots = new Map<string, string | undefined>();
  private controller = new AbortController();
  private scanning?: Promise<void>;
  private lastEdited = '';

  constructor(
    private readonly options: ServerOptions,
    private readonly listener: Listener,
  ) {}

  /** Aborts at the next change. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Resolves when the projects match the files as they are by then. */
  async settled(): Promise<void> {
    while (this.scanning) await this.scanning;
  }

  /** As the client spells them. */
  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    for (const folder of folders) this.files.noteSpelling(folder);
    this.visited.clear();
    this.onDiskChange();
  }

  setFile(file: string, uri: string, version: number, text: string): void {
    if (this.folders.length === 0) this.files.noteSpelling(directoryOf(file));
    this.files.set(file, uri, version, text);
    this.lastEdited = this.files.realPath(file);
    this.refresh([]);
  }

  closeFile(file: string, uri: string): void {
    const real = this.files.realPath(file);
    if (this.files.close(real, uri)) this.refresh([real]);
  }

  /** Without names, any file may have changed. */
  onDiskChange(written?: readonly string[]): void {
    const { files, projects } = this;
    const saved = written?.map((file) => files.realPath(file));
    const isKnown = saved?.every((file) => projects.some((project) => project.knows(file)));
    if (isKnown && saved?.every((file) => files.open.has(file))) return;
    files.forgetDisk();
    if (!isKnown) this.roots.clear();
    this.refresh(isKnown ? saved : undefined);
  }

  /** Ends the scans and the watches. */
  close(): void {
    this.files.open.clear();
    this.setFolders([]);
  }

  /** There is no delay to wait out more typing: the next change cancels the scan. */
  private refresh(saved: readonly string[] | undefined): void {
    for (const project of this.projects) project.noteChange(saved);
    this.controller.abort();
    this.controller = new AbortController();
    this.scanning ??= this.scanAll();
  }

  private async scanAll(): Promise<void> {
    try {
      for (;;) {
        const { signal } = this;
        for (let turn = 0; turn < QUIET_TURNS; turn++) await nextTurn();
        if (signal.aborted) continue;
        this.findProjects();
        const stale = this.projects.filter(({ isStale }) => isStale);
        await (ownerOf(stale, this.lastEdited) ?? stale[0])?.scan(signal);
        if (signal.aborted) continue;
        this.listener.onScanned();
        if (!this.projects.some(({ isStale }) => isStale)) return;
      }
    } finally {
      this.scanning = undefined;
    }
  }

  private findProjects(): void {
    const { files, options, listener, folders } = this;
    const real = folders.map((folder) => files.realPath(folder));
    const rootFor = (folder: string): string | undefined => {
      if (!this.roots.has(folder)) this.roots.set(folder, rootOf(folder, real));
      return this.roots.get(folder);
    };
    for (const [file, { isSource, text }] of files.open) {
      // Looking at a stranger's file must not run the custom rules of its project.
      const isOurs = real.length === 0 || real.some((folder) => isInside(folder, file));
      if (!isOurs || file.includes('/node_modules/')) continue;
      const folder = directoryOf(file);
      const usesNest = isSource && text.scanned.text.includes('@nestjs/');
      this.visited.set(folder, usesNest || this.visited.get(folder) === true);
    }
    const wanted = new Set(real.map(rootFor));
    for (const [folder, usesNest] of this.visited) {
      wanted.add(rootFor(folder) ?? (usesNest ? fallbackRootOf(folder, real) : undefined));
    }

    const host = { ...listener, files, options, onDiskChange: this.onDiskChange.bind(this) };
    for (const project of this.projects) if (!wanted.has(project.root)) project.close();
    this.projects = [...wanted]
      .filter((root) => root !== undefined)
      .map((root) => this.projects.find((one) => one.root === root) ?? new Project(root, host));
  }
}
