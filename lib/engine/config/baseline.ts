import { uniqueBy } from '../../model/collections';
import { ConfigurationError, messageOf } from '../../model/errors';
import type { Report } from '../../model/report';
import { isInexcusable } from '../../model/unseen';
import { writeAtomically } from '../../static/project/atomic-write';
import { MERGE_CONFLICT } from '../../static/project/conflict';
import { diskFileSystem } from '../../static/project/disk';
import { withFileLock } from '../../static/project/file-lock';
import { isRecord, parseJson } from '../../static/project/json';
import { comparePaths as compareText, relativePath } from '../../static/project/paths';
import type { FileSystem } from '../../static/project/types';

export const BASELINE_FILE = 'nestjs-doctor.baseline.json';
const VERSION = 1;

/** Only the fingerprint is matched. The rest is for whoever reviews the file. */
interface Entry {
  readonly file: string;
  readonly rule: string;
  readonly subject?: string;
  readonly project?: string;
  readonly fingerprint: string;
}

/** The fingerprints in the directory's baseline, if it has one. */
export function readBaseline(root: string, fs: FileSystem): Set<string> | undefined {
  const entries = readEntries(`${root}/${BASELINE_FILE}`, fs);
  return entries && new Set(entries.map(({ fingerprint }) => fingerprint));
}

/** Writes the report's findings as the baseline, but for those that none can excuse. */
export function updateBaseline(report: Report): { file: string; count: number } {
  const { root, name } = report.project;
  const file = `${root}/${BASELINE_FILE}`;
  const entries = report.diagnostics
    .filter((finding) => !isInexcusable(finding))
    .map(({ filePath, rule, subject, project, fingerprint }): Entry => {
      return {
        file: filePath && relativePath(root, filePath),
        rule,
        subject,
        project,
        fingerprint,
      };
    });
  // The scan says nothing of a file that it could not read, nor of a project that it left out.
  const unread = new Set(report.unseen?.files.map(({ filePath }) => relativePath(root, filePath)));
  const isKept = (entry: Entry): boolean =>
    unread.has(entry.file) ||
    report.unseen?.source !== undefined ||
    (!report.projects && entry.project !== undefined && entry.project !== name);
  try {
    // Runs for other projects may be writing too.
    withFileLock(file, () => {
      const kept = (readEntries(file, diskFileSystem) ?? []).filter(isKept);
      const findings = uniqueBy([...entries, ...kept], keyOf).sort((a, b) =>
        compareText(keyOf(a), keyOf(b)),
      );
      writeAtomically(file, `${JSON.stringify({ version: VERSION, findings }, undefined, 2)}\n`);
    });
  } catch (error) {
    if (error instanceof ConfigurationError) throw error;
    throw new ConfigurationError(`${file} could not be written: ${messageOf(error)}`);
  }
  return { file, count: entries.length };
}

function keyOf({ file, rule, subject, fingerprint, project }: Entry): string {
  return [file, rule, subject, fingerprint, project].join('\0');
}

function readEntries(file: string, fs: FileSystem): readonly Entry[] | undefined {
  if (!fs.isFile(file)) return undefined;
  const refuse = (cause: string): never => {
    const remedy = cause.endsWith(MERGE_CONFLICT) ? 'Take either side,' : 'Repair it, or delete it';
    throw new ConfigurationError(
      `${file} is not a usable baseline: ${cause}. ${remedy} and run --update-baseline.`,
    );
  };
  const parsed = parseJson(fs.readText(file) ?? refuse('it cannot be read'));
  if ('error' in parsed) return refuse(parsed.error);
  const { version, findings } = isRecord(parsed.value) ? parsed.value : refuse('it is no object');
  if (version !== VERSION) {
    return refuse(`its version is ${JSON.stringify(version)}, and this release reads ${VERSION}`);
  }
  if (!Array.isArray(findings)) return refuse('"findings" is not a list');
  const bad = findings.findIndex((one) => !isRecord(one) || typeof one.fingerprint !== 'string');
  return bad < 0 ? (findings as Entry[]) : refuse(`entry ${bad + 1} has no fingerprint`);
}
