import * as fs from 'node:fs';
import * as path from 'node:path';
import { memoize } from '../model/collections';
import { messageOf, ValidationError } from '../model/errors';
import type { Finding } from '../model/finding';
import type { Diagnosis } from '../model/report';
import { diskFileSystem, readEncoded, writeEncoded } from '../static/project/disk';
import { encodeText } from '../static/project/encoding';
import { nearestManifest } from '../static/project/manifest';
import { comparePaths } from '../static/project/paths';
import { createResolver } from '../static/project/resolver';
import type { ImportHost } from './imports';
import { applyFixes, filesOf } from './pass';
import type { Pass } from './pass';

interface FileChange {
  readonly file: string;
  readonly before: string;
  readonly after: string;
}

export interface Repair {
  readonly changes: readonly FileChange[];
  readonly applied: readonly Finding[];
  readonly refused: Pass['refused'];
}

/** Stops a custom rule whose fix never satisfies it. */
const MAX_PASSES = 25;

/**
 * Works out every fix in memory. One fix can wait for another or uncover another, so the edited
 * texts are scanned again until none is left.
 */
export async function planRepair(
  { report }: Diagnosis,
  directory: string,
  rescan: (overlay: ReadonlyMap<string, string>) => Promise<Diagnosis>,
  isDryRun = false,
): Promise<Repair> {
  const original = memoize(diskFileSystem.readText);
  const texts = new Map<string, string>();
  const host: ImportHost = {
    resolve: createResolver(diskFileSystem, directory),
    readText: (file) => texts.get(file) ?? original(file),
    isEsm: (file) =>
      nearestManifest(diskFileSystem, path.posix.dirname(file))?.json.type === 'module',
  };
  // Fixes move lines and change fingerprints, so a narrowed scope is followed by rule and subject.
  const keyOf = ({ rule, filePath, subject }: Finding): string =>
    [rule, filePath, subject].join('\0');
  const inScope = report.scope && new Set(report.diagnostics.map(keyOf));

  const applied: Finding[] = [];
  let findings = report.diagnostics;
  for (let passes = 1; ; passes++) {
    const fixable = findings.filter(
      (finding) => finding.fix && (inScope?.has(keyOf(finding)) ?? true),
    );
    const barred = fixable.flatMap((finding) => {
      const reason = obstacleTo(finding, directory, !isDryRun);
      return reason ? [{ finding, reason }] : [];
    });
    const pass = applyFixes(
      fixable.filter((one) => !barred.some(({ finding }) => finding === one)),
      host,
    );
    if (pass.applied.length === 0) {
      const changes = [...texts].map(([file, after]) => ({
        file,
        before: original(file) ?? '',
        after,
      }));
      changes.sort((a, b) => comparePaths(a.file, b.file));
      return { changes, applied, refused: [...barred, ...pass.refused] };
    }
    if (passes > MAX_PASSES) {
      const rules = [...new Set(pass.applied.map(({ rule }) => rule))].join(', ');
      throw new ValidationError(`The fixes of ${rules} never come to an end. Nothing was changed.`);
    }
    applied.push(...pass.applied);
    for (const [file, text] of pass.texts) texts.set(file, text);
    findings = (await rescan(new Map(texts))).report.diagnostics;
  }
}

function obstacleTo({ fix }: Finding, directory: string, needsWrite: boolean): string | undefined {
  for (const file of fix ? filesOf(fix) : []) {
    const parts = path.posix.relative(directory, diskFileSystem.realPath(file)).split('/');
    if (parts[0] === '..' || parts.includes('node_modules'))
      return `${file} is outside the project`;
    if (!diskFileSystem.isFile(file)) return `${file} does not exist`;
    if (needsWrite && !isWritable(file)) return `${file} is read-only`;
  }
  return undefined;
}

/** Replacing a file takes its folder's permission, and ought to take its own. */
function isWritable(file: string): boolean {
  try {
    for (const entry of [file, path.dirname(file)]) fs.accessSync(entry, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Checks every file before it writes the first, and writes each in one step and as it was encoded. */
export function saveRepair({ changes }: Repair): void {
  const writes = changes.map(({ file, before, after }) => {
    try {
      const { text, encoding } = readEncoded(file);
      if (text !== before) throw new Error('it was edited meanwhile');
      if (!fs.readFileSync(file).equals(encodeText(text, encoding))) {
        throw new Error('its encoding is damaged');
      }
      encodeText(after, encoding);
      return { file, after, encoding };
    } catch (error) {
      throw new ValidationError(`Cannot fix ${file}: ${messageOf(error)}. Nothing was changed.`);
    }
  });
  for (const { file, after, encoding } of writes) {
    try {
      writeEncoded(file, after, encoding);
    } catch (error) {
      throw new ValidationError(`Cannot write ${file}: ${messageOf(error)}`);
    }
  }
}
