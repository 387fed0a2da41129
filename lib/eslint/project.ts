import type { ScanOptions } from '../engine/config/options';
import { createSession, type Session } from '../engine/session';
import type { Diagnosis } from '../model/report';
import { diskFileSystem } from '../static/project/disk';
import { directoryOf } from '../static/project/paths';
import type { Answer, Lint } from './messages';
import { Results } from './results';
import { Stamps } from './stamps';

type Documents = ReadonlyMap<string, string>;

/** Scans again only when the disk, or a text that ESLint hands in, differs from the last scan's. */
export class Project {
  private readonly session: Session;
  private readonly stamps = new Stamps();
  /** A failure is kept too, or each file would try again. */
  private last?: { readonly documents: Documents; readonly results: Promise<Results> };
  /** What `--fix` has made of this run's files. ESLint saves them at its end. */
  private fixed: Documents = new Map();
  /** The current file's first pass had the text that is on the disk. */
  private isFromDisk = false;
  /** Those whose clean files this run has been told. */
  private listed?: Results;

  constructor(private readonly options: ScanOptions) {
    this.session = createSession(options);
  }

  endRun(): void {
    this.fixed = new Map();
    this.listed = undefined;
    this.stamps.distrust();
  }

  async check(lint: Lint): Promise<Answer> {
    const { file, text, isFixPass } = lint;
    if (this.stamps.haveChanged([file, directoryOf(file)])) {
      this.stamps.clear();
      this.last = undefined;
    }
    const documents = new Map(this.fixed);
    if (text === diskFileSystem.readText(file)) documents.delete(file);
    else documents.set(file, text);
    if (!isFixPass) this.isFromDisk = !documents.has(file);
    else if (this.isFromDisk) this.fixed = documents;

    if (!this.last || this.differ(this.last.documents, documents)) {
      this.last = { documents, results: this.scan(documents, this.last && []) };
    }
    const results = await this.last.results;
    const answer = await results.answer(lint);
    if (!lint.wantsClean || this.listed === results) return answer;
    this.listed = results;
    const clean = results
      .cleanFiles(lint)
      .map((one) => [one, this.stamps.get(one) ?? 'unread'] as const);
    return { ...answer, clean };
  }

  /** A file that the scan leaves out, such as a spec, makes no difference. */
  private differ(before: Documents, after: Documents): boolean {
    return [...before.keys(), ...after.keys()].some(
      (file) =>
        before.get(file) !== after.get(file) &&
        (this.stamps.has(file) || !diskFileSystem.isFile(file)),
    );
  }

  private async scan(documents: Documents, changedFiles?: readonly string[]): Promise<Results> {
    const onRead = this.stamps.note;
    const { directory } = this.options;
    onRead(directory);
    const diagnosis = await this.session.scan({ overlay: documents, changedFiles, onRead });
    const rescan = async (texts: Documents): Promise<Diagnosis> => {
      if (texts.size === 0) return diagnosis;
      const overlay = new Map([...documents, ...texts]);
      return this.session.scan({ overlay, changedFiles: [], onRead });
    };
    return new Results(diagnosis, { directory, documents, rescan });
  }
}
