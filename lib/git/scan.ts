import { comparesRevisions } from '../model/changes';
import type { Finding } from '../model/finding';
import type { Comparison } from '../model/outline';
import type { Diagnosis, ReportScope } from '../model/report';
import { summarize } from '../model/score';
import { isInexcusable } from '../model/unseen';
import { verdictOf } from '../model/verdict';
import { findBase } from './base';
import { hasUnstagedChanges, readChanges, readFileList } from './changes';
import { GitError, openRepository } from './git';
import type { Repository } from './git';
import { findingsKeptFrom } from './moved-findings';
import { scanBase } from './scan-base';
import type { BaseRequest, ScannedBase } from './scan-base';
import { scanRevision } from './scan-revision';

interface ScopeRequest extends BaseRequest {
  readonly mode: ReportScope['mode'];
  readonly changedFilesFrom?: string;
  /** The findings must point into the files on disk, even when others are staged. */
  readonly editsWorkTree?: boolean;
  scanWorkTree(asked: { comparison?: Comparison }): Promise<Diagnosis>;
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

  const compares = isOpen && (mode === 'changed' || request.staged);
  const found = compares ? await orTrouble(() => scanBase(repository, request)) : undefined;
  // Trouble with git comes up again below, where it widens the scope.
  const base = found instanceof GitError ? undefined : found;
  const comparison = base?.comparison;

  const readsIndex =
    isOpen && request.staged && !request.editsWorkTree && hasUnstagedChanges(repository);
  const scanned =
    (readsIndex && (await scanRevision(repository, undefined, request, comparison))) ||
    (await request.scanWorkTree({ comparison }));
  const diagnosis =
    base?.failure && mode !== 'changed'
      ? warned(scanned, `No changes are listed, because ${base.failure}`)
      : scanned;
  if (mode === 'full') return diagnosis;
  if (mode === 'files' && listed) return narrow(diagnosis, inFiles(listed, { mode }));

  const selection = isOpen
    ? await orTrouble(() => select(repository, request, diagnosis, listed, base))
    : repository;
  if (!(selection instanceof GitError)) return narrow(diagnosis, selection);
  const wider = listed
    ? inFiles(listed, { mode: 'files', degradedFrom: mode })
    : { scope: { mode: 'full', degradedFrom: mode } as const, keeps: () => true };
  return narrow(diagnosis, widened(wider, selection.message));
}

function select(
  repository: Repository,
  request: ScopeRequest,
  { report }: Diagnosis,
  listed: ReadonlySet<string> | undefined,
  base: ScannedBase | undefined,
): Selection {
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

  if (!base || base.failure) return fallBack(base?.failure ?? `${baseRef} could not be read`);
  const kept = findingsKeptFrom(base.findings, report.diagnostics);
  return {
    scope: { mode, baseRef, baselineAvailable: true, fixed: base.findings.length - kept.size },
    files,
    keeps: (finding) => !kept.has(finding),
  };
}

function warned(diagnosis: Diagnosis, warning: string): Diagnosis {
  const { report } = diagnosis;
  return { ...diagnosis, report: { ...report, warnings: [...report.warnings, warning] } };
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

/** A boot failure and lost protection always stay: their cause is often in another file. */
function narrow(diagnosis: Diagnosis, { scope, files, warning, keeps }: Selection): Diagnosis {
  const { report } = diagnosis;
  const diagnostics = report.diagnostics.filter(
    (finding) =>
      isInexcusable(finding) ||
      finding.fatalIfLoaded ||
      comparesRevisions(finding.rule) ||
      keeps(finding),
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
