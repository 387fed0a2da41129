import { ConfigurationError, messageOf } from '../../model/errors';
import type { Report } from '../../model/report';
import { writeAtomically } from '../../static/project/atomic-write';
import { diskFileSystem } from '../../static/project/disk';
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

/** Writes the report's findings as the baseline, but for the fatal ones, which none can excuse. */
export function updateBaseline(report: Report): { file: string; count: number } {
  const { root, name } = report.project;
  const file = `${root}/${BASELINE_FILE}`;
  const entries = report.diagnostics
    .filter(({ fatal }) => !fatal)
    .map(({ filePath, rule, subject, project, fingerprint }): Entry => {
      return {
        file: filePath && relativePath(root, filePath),
        rule,
        subject,
        project,
        fingerprint,
      };
    });
  // A scan of one project of a monorepo says nothing of the others.
  const kept = (report.projects ? [] : (readEntries(file, diskFileSystem) ?? [])).filter(
    ({ project, fingerprint }) =>
      project !== undefined &&
      project !== name &&
      !entries.some((entry) => entry.fingerprint === fingerprint),
  );
  const findings = [...entries, ...kept].sort((a, b) => compareText(keyOf(a), keyOf(b)));
  try {
    writeAtomically(file, `${JSON.stringify({ version: VERSION, findings }, undefined, 2)}\n`);
  } catch (error) {
    throw new ConfigurationError(`${file} could not be written: ${messageOf(error)}`);
  }
  return { file, count: entries.length };
}

function keyOf({ file, rule, subject, fingerprint }: Entry): string {
  return [file, rule, subject, fingerprint].join('\0');
}

function readEntries(file: string, fs: FileSystem): readonly Entry[] | undefined {
  if (!fs.isFile(file)) return undefined;
  const refuse = (cause: string): never => {
    throw new ConfigurationError(
      `${file} is not a usable baseline: ${cause}. Repair it, or delete it and run --update-baseline.`,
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
