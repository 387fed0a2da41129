import { fileURLToPath, pathToFileURL } from 'node:url';
import { realPathOf } from '../editor/roots';
import type { Span } from '../editor/source-text';
import { isLibraryFile } from '../libraries/aspects/files';
import { memoize } from '../model/collections';
import { firstSyntaxError, parseFile } from '../static/facts/parse';
import { absolutePath, diskFileSystem } from '../static/project/disk';
import { directoryOf, isInside, nameOf, SOURCE_FILE } from '../static/project/paths';
import { Text, withoutMark } from './text';

interface OpenFile {
  readonly uri: string;
  readonly version: number;
  readonly text: Text;
  /** Scans take this text. Settings count only once saved: a half-typed path could load any code. */
  readonly isSource: boolean;
  /** Present while scans take the last text that parsed. */
  readonly syntaxError?: Span;
}

/** The path as the client spells it. Undefined for what is no file, such as an untitled buffer. */
export function pathOf(uri: string): string | undefined {
  try {
    return absolutePath(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** Each file as the client knows it. A file is one file through whichever link it is named. */
export class Files {
  /** By real path. */
  readonly open = new Map<string, OpenFile>();
  /** How the client spells a folder, by its real path. */
  private readonly spellings = new Map<string, string>();
  private disk = readingDisk(this.spellings);

  realPath(file: string): string {
    return this.disk.realPath(file);
  }

  get(file: string): OpenFile | undefined {
    return this.open.get(this.realPath(file));
  }

  textOf(file: string): Text {
    return this.get(file)?.text ?? this.disk.textOf(file);
  }

  uriOf(file: string): string {
    return this.get(file)?.uri ?? this.disk.uriOf(file);
  }

  /** Notes the link through which the client reaches this folder, for the files that are not open. */
  noteSpelling(folder: string): void {
    let [real, written] = [this.realPath(folder), folder];
    if (real === written) return;
    while (
      nameOf(real) === nameOf(written) &&
      this.realPath(directoryOf(written)) === directoryOf(real)
    ) {
      [real, written] = [directoryOf(real), directoryOf(written)];
    }
    if (this.spellings.get(real) === written) return;
    this.spellings.set(real, written);
    this.forgetDisk();
  }

  set(file: string, uri: string, version: number, shown: string): void {
    const real = this.realPath(file);
    const isSource = SOURCE_FILE.test(file) || isLibraryFile(file);
    const error = syntaxErrorIn(file, withoutMark(shown));
    const lastGood = error && this.lastGoodText(real);
    const syntaxError = lastGood === undefined ? undefined : error;
    this.open.set(real, { uri, version, isSource, syntaxError, text: new Text(shown, lastGood) });
  }

  /** False when it is not open, or was last edited through another link. */
  close(file: string, uri: string): boolean {
    if (this.open.get(file)?.uri !== uri) return false;
    // It may have been saved meanwhile.
    this.forgetDisk();
    return this.open.delete(file);
  }

  forgetDisk(): void {
    this.disk = readingDisk(this.spellings);
  }

  private lastGoodText(file: string): string | undefined {
    const open = this.open.get(file);
    const text = open ? open.text.scanned.text : diskFileSystem.readText(file);
    if (open?.syntaxError || text === undefined) return text;
    return syntaxErrorIn(file, text) ? undefined : text;
  }
}

function readingDisk(
  spellings: ReadonlyMap<string, string>,
): Pick<Files, 'realPath' | 'textOf' | 'uriOf'> {
  return {
    realPath: memoize(realPathOf),
    textOf: memoize((file: string) => new Text(diskFileSystem.readText(file) ?? '')),
    uriOf: memoize((file: string) => {
      const [real = '', written = ''] =
        [...spellings].findLast(([folder]) => isInside(folder, file)) ?? [];
      return pathToFileURL(written + file.slice(real.length)).href;
    }),
  };
}

function syntaxErrorIn(file: string, text: string): Span | undefined {
  if (!SOURCE_FILE.test(file)) return undefined;
  try {
    const error = firstSyntaxError(parseFile(file, text));
    return error && { start: error.start, end: error.start + error.length };
  } catch {
    // It nests too deeply, which the scan reports.
    return undefined;
  }
}
