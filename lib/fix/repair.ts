import * as path from 'node:path';
import type { Session } from '../engine/session';
import { memoize } from '../model/collections';
import { ValidationError } from '../model/errors';
import type { Finding } from '../model/finding';
import type { Diagnosis } from '../model/report';
import { absolutePath, diskFileSystem } from '../static/project/disk';
import { nearestManifest } from '../static/project/manifest';
import { comparePaths } from '../static/project/paths';
import { createResolver } from '../static/project/resolver';
import { createAssignmentCheck } from './assignments';
import type { ImportHost } from './imports';
import { keyOf, newErrors } from './new-errors';
import { obstacleTo } from './obstacles';
import { applyFixes } from './pass';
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

type Texts = ReadonlyMap<string, string>;

export interface Workspace {
  readonly directory: string;
  /** Scans the source as it would be if these files had these texts. */
  rescan(overlay: Texts): Promise<Diagnosis>;
  /** Unsaved texts, which stand in front of the disk. */
  readonly documents?: Texts;
  /** The repair is to be saved, so read-only files are out of reach. */
  readonly needsWrite?: boolean;
}

/** The project in memory, after some fixes. */
interface Draft extends Omit<Repair, 'changes'> {
  readonly texts: Texts;
  readonly findings: readonly Finding[];
}

/** Stops a custom rule whose fix never satisfies it. */
const MAX_IDLE_PASSES = 25;

/** Works out every safe fix of the report, and of what those uncover unless its scope is narrowed. */
export function planRepair({ report }: Diagnosis, workspace: Workspace): Promise<Repair> {
  const fixable = report.diagnostics.filter(({ fix }) => fix);
  return plan(fixable, workspace, report.scope ? 'alike' : 'all');
}

/**
 * Works out one finding's fix, under the same checks, for an editor's quick fix. It is safe if
 * there are `changes`; otherwise `refused` says why not. The session's documents stay as they are.
 */
export function planFix(
  finding: Finding,
  session: Session,
  directory: string,
  signal?: AbortSignal,
): Promise<Repair> {
  const workspace: Workspace = {
    directory: absolutePath(directory),
    documents: new Map(session.documents),
    rescan: (overlay) => session.scan({ overlay, signal }),
  };
  return plan([finding], workspace, 'given');
}

/** As `planFix`, for several findings at the price of one. Fixes that collide wait for a later call. */
export function planFixes(findings: readonly Finding[], workspace: Workspace): Promise<Repair> {
  return plan(findings, workspace, 'given');
}

export function importHostIn(directory: string): Omit<ImportHost, 'readText'> {
  return {
    resolve: createResolver(diskFileSystem, directory),
    isEsm: (file) =>
      nearestManifest(diskFileSystem, path.posix.dirname(file))?.json.type === 'module',
  };
}

/** `reach` says which findings of a rescan are fixed too, besides the errors that a fix brings. */
async function plan(
  given: readonly Finding[],
  { directory, rescan, documents, needsWrite = false }: Workspace,
  reach: 'given' | 'alike' | 'all',
): Promise<Repair> {
  if (given.length === 0) return { changes: [], applied: [], refused: [] };
  const original = memoize((file: string) => documents?.get(file) ?? diskFileSystem.readText(file));
  const host = importHostIn(directory);
  const root = nearestManifest(diskFileSystem, directory)?.directory ?? directory;
  const assignmentAgainst = createAssignmentCheck(root, original);
  const scan = async (texts: Texts): Promise<readonly Finding[]> =>
    (await rescan(texts)).report.diagnostics;

  function passOver(findings: readonly Finding[], texts: Texts): Pass {
    const readText = (file: string): string | undefined => texts.get(file) ?? original(file);
    const barred = findings.flatMap((finding) => {
      const { fix } = finding;
      const reason =
        fix &&
        (obstacleTo(fix, directory, needsWrite, original) ?? assignmentAgainst(fix, readText));
      return reason ? [{ finding, reason }] : [];
    });
    const pass = applyFixes(
      findings.filter((one) => !barred.some(({ finding }) => finding === one)),
      { ...host, readText },
    );
    return { ...pass, refused: [...barred, ...pass.refused] };
  }

  /** One fix can wait for another, or lay bare an error that has a fix, so this rescans until none is left. */
  async function complete(start: Draft, chosen: readonly Finding[]): Promise<Draft> {
    const keys = new Set(chosen.map(keyOf));
    const known = new Set(start.findings.map(keyOf));
    let [draft, pending, fewest, idle] = [start, chosen, chosen.length, 0];
    for (;;) {
      const pass = passOver(pending, draft.texts);
      if (pass.applied.length === 0)
        return { ...draft, refused: [...draft.refused, ...pass.refused] };
      if (idle++ > MAX_IDLE_PASSES) {
        const rules = [...new Set(pass.applied.map(({ rule }) => rule))].join(', ');
        throw new ValidationError(
          `The fixes of ${rules} never come to an end. Nothing was changed.`,
        );
      }
      const texts = new Map([...draft.texts, ...pass.texts]);
      const findings = await scan(texts);
      draft = { ...draft, texts, findings, applied: [...draft.applied, ...pass.applied] };
      const brought = new Set(newErrors(start.findings, findings));
      const isWanted = (key: string): boolean =>
        (reach !== 'given' && keys.has(key)) || (reach === 'all' && !known.has(key));
      pending = findings.filter((one) => one.fix && (brought.has(one) || isWanted(keyOf(one))));
      if (pending.length < fewest) [fewest, idle] = [pending.length, 0];
    }
  }

  /** Tries all at once, and then by halves, so that a few harmful fixes cost a few rescans. */
  async function keepSafe(start: Draft, keys: readonly string[]): Promise<Draft> {
    const wanted = new Set(keys);
    const current = start.texts.size > 0 ? start.findings : given;
    const chosen = current.filter((one) => one.fix && wanted.has(keyOf(one)));
    const draft = await complete(start, chosen);
    const [error] = newErrors(start.findings, draft.findings);
    if (!error) return draft;
    if (keys.length > 1) {
      const half = keys.length >> 1;
      return keepSafe(await keepSafe(start, keys.slice(0, half)), keys.slice(half));
    }
    const reason = `it would bring a new error of ${error.rule}: ${error.message.replace(/\.$/, '')}`;
    const refused = chosen.map((finding) => ({ finding, reason }));
    return { ...start, refused: [...start.refused, ...refused] };
  }

  // The given findings may be narrowed to a scope or rest on the container, so they are no measure.
  const untouched = { texts: new Map(), findings: await scan(new Map()), applied: [], refused: [] };
  const { texts, applied, refused } = await keepSafe(untouched, [...new Set(given.map(keyOf))]);
  const changes = [...texts].map(([file, after]) => ({
    file,
    before: original(file) ?? '',
    after,
  }));
  return { changes: changes.sort((a, b) => comparePaths(a.file, b.file)), applied, refused };
}
