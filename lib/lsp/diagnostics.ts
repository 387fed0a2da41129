import { DiagnosticSeverity } from 'vscode-languageserver';
import type { Diagnostic } from 'vscode-languageserver';
import { editorSeverity, findingsInFiles } from '../editor/findings';
import type { EditorSeverity } from '../editor/findings';
import { append } from '../model/collections';
import type { Finding } from '../model/finding';
import { UNLOADABLE_FILES } from '../model/unseen';
import { diskFileSystem } from '../static/project/disk';
import { isInside } from '../static/project/paths';
import { ownerOf } from '../static/project/projects';
import type { Files } from './files';
import type { Project } from './project';

export const SOURCE = 'nest-doctor';

const SEVERITIES: Record<EditorSeverity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

const UNRESOLVED = 'correctness/no-unresolved-dependencies';
const NEEDS_HERE = / needs .+ here$/;

/** How a warning or an error starts that is about one file: `/a.json, line 3, column 5: …`. */
const NAMES_A_FILE =
  /^(?:The config file )?(?<file>(?:[A-Za-z]:)?\/.*?\.\w+)(?:, line (?<line>\d+), column (?<column>\d+): |:(?<only>\d+)(?= )|: |(?= ))/;

export interface Notice {
  readonly text: string;
  readonly isError: boolean;
}

/** What one project has to say. */
export interface Said {
  /** By real path. */
  readonly diagnostics: ReadonlyMap<string, readonly Diagnostic[]>;
  /** What no underline could tell, or what must not be overlooked. */
  readonly notices: readonly Notice[];
}

/** Where one project lies in another, its files answer to its own settings. */
export function findingsOf(project: Project, projects: readonly Project[]): Finding[] {
  if (!project.diagnosis) return [];
  return findingsInFiles(project.diagnosis.report).filter(
    ({ filePath }) => !isInside(project.root, filePath) || ownerOf(projects, filePath) === project,
  );
}

/**
 * The finding where it stands, and once more at each injection that it breaks: a missing export is
 * one fault of its module, but it is met in the constructors.
 */
export function placementsOf(finding: Finding): Finding[] {
  const { rule, filePath, line, column, related = [] } = finding;
  if (rule !== UNRESOLVED) return [finding];
  const origin = { filePath, line, column, note: 'The same fault' };
  const echoes = related
    .filter(({ note }) => NEEDS_HERE.test(note))
    .map((place) => ({ ...finding, ...place, endLine: undefined, related: [origin] }));
  return [finding, ...echoes];
}

/** Undefined while its line is being typed. */
export function diagnosticOf(finding: Finding, files: Files): Diagnostic | undefined {
  const { filePath, rule, message, help, related } = finding;
  const range = files.textOf(filePath).underline(finding);
  if (!range) return undefined;
  const relatedInformation = related?.flatMap((place) => {
    const there = files.textOf(place.filePath).underline(place);
    const uri = files.uriOf(place.filePath);
    return there ? { location: { uri, range: there }, message: place.note } : [];
  });
  return {
    range,
    severity: SEVERITIES[editorSeverity(finding)],
    source: SOURCE,
    code: rule,
    message: help ? `${message}\n${help}` : message,
    relatedInformation,
  };
}

export function saidBy(project: Project, projects: readonly Project[], files: Files): Said {
  const { diagnosis, failure } = project;
  const diagnostics = new Map<string, Diagnostic[]>();
  const notices: Notice[] = [];
  const add = (file: string, diagnostic: Diagnostic | undefined): void => {
    if (diagnostic) append(diagnostics, files.realPath(file), diagnostic);
  };
  function place(text: string, severity: DiagnosticSeverity): boolean {
    const match = NAMES_A_FILE.exec(text);
    const { file, line, column = 1, only } = match?.groups ?? {};
    if (!match || !file || !(files.get(file) || diskFileSystem.isFile(file))) return false;
    const at = { line: Number(line ?? only ?? 1), column: Number(column) };
    const range = files.textOf(file).underline(at);
    const rest = text.slice(match[0].length);
    const message = rest.startsWith(' ') ? `This ${only ? 'line' : 'file'}${rest}` : rest;
    add(file, range && { range, severity, source: SOURCE, message });
    return true;
  }

  for (const one of findingsOf(project, projects).flatMap(placementsOf)) {
    add(one.filePath, diagnosticOf(one, files));
  }
  if (failure) {
    place(failure, DiagnosticSeverity.Error);
    notices.push({ text: `Nothing is checked. ${failure}`, isError: true });
  }
  const { warnings = [], ruleErrors = [], unseen } = diagnosis?.report ?? {};
  const reported = unseen?.files.filter(({ reached }) => reached) ?? [];
  for (const text of warnings) {
    if (reported.some(({ filePath }) => text.startsWith(filePath))) continue;
    if (!place(text, DiagnosticSeverity.Warning)) notices.push({ text, isError: false });
  }
  for (const { ruleId, error } of ruleErrors) {
    notices.push({ text: `The rule ${ruleId} failed: ${error}`, isError: false });
  }

  for (const [file, { syntaxError, text }] of files.open) {
    if (!syntaxError || !project.knows(file)) continue;
    add(file, {
      range: text.shownRange(syntaxError),
      severity: DiagnosticSeverity.Hint,
      source: SOURCE,
      code: UNLOADABLE_FILES,
      message: 'Until this file parses, the findings are those of its last text that did.',
    });
  }
  return { diagnostics, notices };
}
