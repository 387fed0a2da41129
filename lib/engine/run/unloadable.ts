import type { AppModel } from '../../model/app-model';
import { maskSecrets } from '../../model/secrets';
import { UNLOADABLE_FILES } from '../../model/unseen';
import type { ContainerFailure, UnreadFile } from '../../model/unseen';
import { MERGE_CONFLICT } from '../../static/project/conflict';
import { nameOf } from '../../static/project/paths';
import { importedFilesOf } from '../parse/imported-files';
import type { FileResult, FileResults } from '../parse/file-result';
import type { Plan, ProjectPlan } from '../plan/plan';
import type { RawFinding } from '../rule/raw-finding';

/** The files that the project owns or its apps reach, and that could not be read or parsed. */
export function unreadFilesOf(
  { host }: Plan,
  project: ProjectPlan,
  apps: readonly AppModel[],
  { parsed }: FileResults,
): UnreadFile[] {
  const unread = [...parsed].filter(([, { result }]) => result.warning !== undefined);
  if (unread.length === 0 || project.files.length === 0) return [];

  const started = apps.filter(({ kind }) => kind !== 'library');
  const reached = new Set([
    ...project.environment.entryFiles,
    ...started.flatMap(({ modules }) => modules.flatMap(({ at }) => at?.file ?? [])),
    // Without an app, any Nest file may be what a host imports.
    ...project.files.filter((file) => {
      const facts = parsed.get(file)?.result.facts;
      return started.length > 0 ? facts?.usesFactory : facts?.usesNest;
    }),
  ]);
  for (const file of reached) {
    const facts = parsed.get(file)?.result.facts;
    if (facts) importedFilesOf(host.resolve)(facts).forEach((target) => reached.add(target));
  }
  return unread
    .filter(([file]) => reached.has(file) || project.files.includes(file))
    .map(([filePath, { result }]) => {
      const { line = 1, column = 1 } = result.facts?.syntaxError?.at ?? {};
      const reason = maskSecrets(reasonOf(result)).replace(/\.$/, '');
      return { filePath, line, column, reason, reached: reached.has(filePath) };
    });
}

function reasonOf({ facts, warning = '' }: FileResult): string {
  if (!facts?.syntaxError) return warning.replace(/^.* was skipped: /s, '');
  const { isConflict, message } = facts.syntaxError;
  return isConflict ? MERGE_CONFLICT : `it has a syntax error: ${message}`;
}

export function unloadableFindings(
  unread: readonly UnreadFile[],
  thrown: ContainerFailure['thrown'],
): RawFinding[] {
  const findings = unread
    .filter(({ reached }) => reached)
    .map(({ filePath: file, line, column, reason }): RawFinding => ({
      rule: UNLOADABLE_FILES,
      at: { file, line, column },
      message: `${nameOf(file)} is part of the app and was not checked, because ${reason}.`,
      help: reason === MERGE_CONFLICT ? 'Finish the merge, and remove its markers.' : undefined,
    }));
  if (!thrown) return findings;
  const { message, ...at } = thrown;
  return findings.concat({
    rule: UNLOADABLE_FILES,
    at,
    message: `${nameOf(at.file)} throws as it loads, so the app cannot start: ${message}`,
    help: 'Correct the decorator, import or statement on this line.',
    fatal: true,
    evidence: 'container',
  });
}
