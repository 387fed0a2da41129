import { NestjsDoctorError, ScanError } from '../model/errors';
import type { Finding } from '../model/finding';
import type { Diagnosis, ReportScope } from '../model/report';
import { summarize } from '../model/score';
import { isInexcusable } from '../model/unseen';
import { verdictOf } from '../model/verdict';
import { findBase } from './base';
import { hasUnstagedChanges, readChanges, readFileList } from './changes';
import { GitError, openRepository } from './git';
import type { Repository } from './git';
import { scanRevision } from './scan-revision';
import type { CopyRequest } from './scan-revision';

interface ScopeRequest extends CopyRequest {
  readonly mode: ReportScope['mode'];
  readonly base?: string;
  readonly staged?: boolean;
  readonly changedFilesFrom?: string;
  /** The findings must point into the files on disk, even when others are staged. */
  readonly editsWorkTree?: boolean;
  scanWorkTree(): Promise<Diagnosis>;
}

interface Selection {
  readonly scope: ReportScope;
  readonly files?: ReadonlySet<string>;
  readonly warning?: string;
  keeps(finding: Finding): boolean;
}

/** Analyses the whole project, then keeps the findings in scope. Git trouble widens the scope. */
export async function scanInScope(request: ScopeRequest): Promise<Diagnosis> {
  const { directory, mode, changedFilesFrom } = request;
  const repository = await orTrouble(() => openRepository(directory));
  const isOpen = !(repository instanceof GitError);
  const listed = changedFilesFrom
    ? readFileList(changedFilesFrom, [
        directory,
        process.cwd(),
        ...(isOpen ? [repository.root] : []),
      ])
    : undefined;

  const readsIndex =
    isOpen && request.staged && !request.editsWorkTree && hasUnstagedChanges(repository);
  const diagnosis =
    (readsIndex && (await scanRevision(repository, undefined, request))) ||
    (await request.scanWorkTree());
  if (mode === 'full') return diagnosis;
  if (mode === 'files' && listed) return narrow(diagnosis, inFiles(listed, { mode }));

  const selection = isOpen
    ? await orTrouble(() => select(repository, request, diagnosis, listed))
    : repository;
  if (!(selection instanceof GitError)) return narrow(diagnosis, selection);
  const wider = listed
    ? inFiles(listed, { mode: 'files', degradedFrom: mode })
    : { scope: { mode: 'full', degradedFrom: mode } as const, keeps: () => true };
  return narrow(diagnosis, widened(wider, selection.message));
}

async function select(
  repository: Repository,
  request: ScopeRequest,
  { report }: Diagnosis,
  listed: ReadonlySet<string> | undefined,
): Promise<Selection> {
  const { mode, staged = false } = request;
  const { ref: baseRef, commit, isUnrelated } = findBase(repository, request.base, staged);
  const changes = readChanges(repository, commit, staged);
  const files = listed ?? changes.files;
  const fallBack = (reason: string): Selection => {
    const degradedFrom = mode === 'lines' || mode === 'changed' ? mode : undefined;
    return widened(inFiles(files, { mode: 'files', degradedFrom, baseRef }), reason);
  };

  if (isUnrelated) {
    return fallBack(
      `this clone has no history in common with ${baseRef}; fetch all of it (fetch-depth: 0)`,
    );
  }
  if (mode === 'files') return inFiles(files, { mode, baseRef });
  if (mode === 'lines') {
    const keeps = ({ scope, filePath, line }: Finding): boolean =>
      scope !== 'schema' && files.has(filePath) && changes.hasLine(filePath, line);
    return { scope: { mode, baseRef }, files, keeps };
  }

  let before: readonly Finding[] = [];
  try {
    if (commit)
      before = (await scanRevision(repository, commit, request))?.report.diagnostics ?? [];
  } catch (error) {
    if (!(error instanceof NestjsDoctorError)) throw error;
    // A base without Nest source had no findings.
    if (!(error instanceof ScanError))
      return fallBack(`${baseRef} could not be scanned: ${error.message}`);
  }
  const known = new Set(before.map(({ fingerprint }) => fingerprint));
  const remaining = report.diagnostics.filter(({ fingerprint }) => known.has(fingerprint));
  return {
    scope: { mode, baseRef, baselineAvailable: true, fixed: known.size - remaining.length },
    files,
    keeps: ({ fingerprint }) => !known.has(fingerprint),
  };
}

function inFiles(files: ReadonlySet<string>, scope: ReportScope): Selection {
  return { scope, files, keeps: ({ filePath }) => files.has(filePath) };
}

function widened(selection: Selection, reason: string): Selection {
  const { scope } = selection;
  const outcome = scope.mode === 'full' ? 'every finding' : 'every finding in the changed files';
  return {
    ...selection,
    scope: scope.degradedFrom === 'changed' ? { ...scope, baselineAvailable: false } : scope,
    warning: `Reporting ${outcome}, because of trouble with git: ${reason.replace(/\.$/, '')}.`,
  };
}

/** A boot failure always stays: its cause is often in another file than the one it is reported in. */
function narrow(diagnosis: Diagnosis, { scope, files, warning, keeps }: Selection): Diagnosis {
  const { report } = diagnosis;
  const diagnostics = report.diagnostics.filter(
    (finding) => isInexcusable(finding) || finding.fatalIfLoaded || keeps(finding),
  );
  const counts = files && {
    changedFiles: diagnosis.files.filter((file) => files.has(file)).length,
    changedFilesTotal: files.size,
  };
  const projects = report.projects?.map((project) => {
    const own = diagnostics.filter((finding) => finding.project === project.name);
    const unseen = project.verdict.status === 'incomplete' ? report.unseen : undefined;
    return { ...project, verdict: verdictOf(own, unseen), summary: summarize(own) };
  });
  return {
    ...diagnosis,
    report: {
      ...report,
      verdict: verdictOf(diagnostics, report.unseen),
      diagnostics,
      summary: summarize(diagnostics),
      projects,
      scope: { ...scope, ...counts },
      warnings: warning ? [...report.warnings, warning] : report.warnings,
    },
  };
}

async function orTrouble<Result>(
  attempt: () => Result | Promise<Result>,
): Promise<Result | GitError> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof GitError) return error;
    throw error;
  }
}
