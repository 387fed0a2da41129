import { createSession } from '../engine/session';
import type { Session } from '../engine/session';
import { messageOf, NestjsDoctorError, ScanError } from '../model/errors';
import type { Diagnosis } from '../model/report';
import { directoryOf, isInside } from '../static/project/paths';
import { foldersOf, watchProject } from '../workers/watcher';
import type { Watcher } from '../workers/watcher';
import type { Files } from './files';
import type { ServerOptions } from './launch';

export interface ProjectHost {
  readonly files: Files;
  readonly options: ServerOptions;
  onDiskChange(files: readonly string[]): void;
  log(text: string): void;
  trace(text: string): void;
}

/** One folder that is scanned as the CLI would scan it, with the open files in front of the disk. */
export class Project {
  readonly session: Session;
  /** Of the last scan that ended, unless it has a `failure`. */
  diagnosis?: Diagnosis;
  failure?: string;
  isStale = true;
  /** The sources that changed since the last scan ended. Undefined when anything may have. */
  private changed?: Set<string>;
  private readonly watcher: Watcher;

  constructor(
    readonly root: string,
    private readonly host: ProjectHost,
  ) {
    // A report from the cache would leave the first edit to pay for the first scan.
    this.session = createSession({ ...host.options, directory: root, cache: false });
    // Not every client watches, and some tell only of what they have saved themselves.
    this.watcher = watchProject(root, () => false, host.log);
    const { configFile } = host.options;
    if (configFile) this.watcher.add([host.files.realPath(directoryOf(configFile))]);
    void this.watch();
  }

  /** Without `saved`, anything on the disk may have changed. */
  noteChange(saved?: readonly string[]): void {
    this.isStale = true;
    if (!saved) this.changed = undefined;
    for (const file of saved ?? []) this.changed?.add(this.nameOf(file));
  }

  knows(file: string): boolean {
    return this.diagnosis?.files.includes(this.nameOf(file)) ?? false;
  }

  /** Leaves it stale if the signal aborts. */
  async scan(signal: AbortSignal): Promise<void> {
    const { root, session, host } = this;
    this.setDocuments();
    const changedFiles = this.changed && [...this.changed];
    try {
      // Such as after a key that leaves the file unparsable.
      if (changedFiles?.length === 0) return void (this.isStale = false);
      const diagnosis = await session.scan({ changedFiles, signal });
      if (signal.aborted) return;
      host.trace(`Scanned ${root} in ${diagnosis.report.elapsedMs} ms.`);
      if (!changedFiles || diagnosis.files.length !== this.diagnosis?.files.length) {
        this.watcher.add(foldersOf(diagnosis, { ...host.options, directory: root }));
      }
      [this.diagnosis, this.failure] = [diagnosis, undefined];
    } catch (error) {
      if (signal.aborted) return;
      [this.diagnosis, this.failure] = [undefined, this.failureOf(error)];
    }
    this.changed = new Set();
    // Only a scan tells through which link it knows a file.
    if (this.diagnosis) this.setDocuments();
    this.isStale = this.changed.size > 0;
  }

  close(): void {
    this.watcher.close();
  }

  private async watch(): Promise<void> {
    for (;;) this.host.onDiskChange(await this.watcher.next());
  }

  private setDocuments(): void {
    const { session } = this;
    const wanted = new Map<string, string>();
    for (const [file, { isSource, text }] of this.host.files.open) {
      if (isSource) wanted.set(this.nameOf(file), text.scanned.text);
    }
    const closed = [...session.documents.keys()].filter((file) => !wanted.has(file));
    const edited = [...wanted].filter(([file, text]) => session.documents.get(file) !== text);
    for (const file of closed) session.closeDocument(file);
    for (const [file, text] of edited) session.setDocument(file, text);
    for (const file of [...closed, ...edited.map(([name]) => name)]) this.changed?.add(file);
  }

  /** A scan knows a file that is linked into the project by the link's name. */
  private nameOf(real: string): string {
    if (isInside(this.root, real)) return real;
    return this.diagnosis?.files.find((file) => this.host.files.realPath(file) === real) ?? real;
  }

  private failureOf(error: unknown): string | undefined {
    // It has no Nest source yet, and an editor opens such folders all day.
    if (error instanceof ScanError) return void this.host.log(error.message);
    if (error instanceof NestjsDoctorError) return error.message;
    this.host.log((error instanceof Error && error.stack) || messageOf(error));
    return `The doctor itself failed: ${messageOf(error)}`;
  }
}
