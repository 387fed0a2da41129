import { CodeActionKind, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type {
  ClientCapabilities,
  CodeAction,
  Diagnostic,
  Range,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { ignoreEdit } from '../editor/ignore';
import { planFix } from '../fix/repair';
import type { Splice } from '../fix/splice';
import { uniqueBy } from '../model/collections';
import { messageOf } from '../model/errors';
import type { Finding } from '../model/finding';
import { nameOf } from '../static/project/paths';
import { diagnosticOf, findingsOf, placementsOf } from './diagnostics';
import type { Project } from './project';
import { splicesBetween } from './text';
import type { Workspace } from './workspace';

/** Which finding a fix is for, until the client asks for its edit. */
interface Ticket {
  readonly root: string;
  readonly fingerprint: string;
}

/** Quick fixes, and "ignore here". */
export class Actions {
  constructor(
    private readonly workspace: Workspace,
    private readonly client: ClientCapabilities,
  ) {}

  /** For the findings on these lines. */
  async at(file: string, { start, end }: Range): Promise<CodeAction[]> {
    const { projects, files } = this.workspace;
    const diagnosticsHere = (finding: Finding): Diagnostic[] =>
      placementsOf(finding)
        .filter(({ filePath }) => files.realPath(filePath) === files.realPath(file))
        .flatMap((one) => diagnosticOf(one, files) ?? [])
        .filter(({ range }) => range.start.line >= start.line && range.start.line <= end.line);
    const all = projects.flatMap((project) =>
      findingsOf(project, projects).map((finding) => ({ project, finding })),
    );

    const fixes: CodeAction[] = [];
    const ignores: CodeAction[] = [];
    for (const { project, finding } of all) {
      const diagnostics = diagnosticsHere(finding);
      const text = files.textOf(finding.filePath);
      if (diagnostics.length === 0 || text.isAhead) continue;
      const offer = { kind: CodeActionKind.QuickFix, diagnostics };
      const ignore = ignoreEdit(finding, text.scanned);
      if (ignore) {
        const title = `Ignore ${finding.rule} here`;
        ignores.push({ ...offer, title, edit: this.editOf([[finding.filePath, [ignore]]]) });
      }
      if (!finding.fix) continue;
      const fix = { ...offer, title: titleOf(finding), isPreferred: true };
      // Checking a fix takes whole rescans, and some clients ask at each move of the cursor.
      if (this.client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit')) {
        const data: Ticket = { root: project.root, fingerprint: finding.fingerprint };
        fixes.push({ ...fix, data });
        continue;
      }
      const edit = await this.plan(project, finding);
      if (typeof edit !== 'string') fixes.push({ ...fix, edit });
    }
    return uniqueBy([...fixes, ...ignores], ({ title, edit, data }) =>
      JSON.stringify([title, edit ?? data]),
    );
  }

  async resolve(action: CodeAction): Promise<CodeAction> {
    if (!action.data) return action;
    const { root, fingerprint } = action.data as Ticket;
    const project = this.workspace.projects.find((one) => one.root === root);
    const findings = project?.diagnosis?.report.diagnostics;
    const finding = findings?.find((one) => one.fingerprint === fingerprint);
    if (!project || !finding) throw modified();
    const edit = await this.plan(project, finding);
    if (typeof edit !== 'string') return { ...action, edit };
    throw new ResponseError(LSPErrorCodes.RequestFailed, `Not fixed: ${edit}.`);
  }

  /** The edit, or the reason why it is not safe. */
  private async plan(
    { session, root }: Project,
    finding: Finding,
  ): Promise<WorkspaceEdit | string> {
    const { files, signal } = this.workspace;
    try {
      const { changes, refused } = await planFix(finding, session, root, signal);
      signal.throwIfAborted();
      if (changes.length === 0) return refused[0]?.reason ?? 'its edit changes nothing';
      const broken = changes.find(({ file }) => files.textOf(file).isAhead);
      if (broken) return `${nameOf(broken.file)} has a syntax error`;
      return this.editOf(
        changes.map(({ file, before, after }) => [file, splicesBetween(before, after)]),
      );
    } catch (error) {
      if (signal.aborted) throw modified();
      return messageOf(error).replace(/\.$/, '');
    }
  }

  private editOf(changes: readonly (readonly [string, readonly Splice[]])[]): WorkspaceEdit {
    const { files } = this.workspace;
    const documentChanges = changes.map(([file, splices]) => ({
      textDocument: { uri: files.uriOf(file), version: files.get(file)?.version ?? null },
      edits: splices.map((one) => ({
        range: files.textOf(file).shownRange(one),
        newText: one.text,
      })),
    }));
    if (this.client.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
    const byUri = documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]);
    return { changes: Object.fromEntries(byUri) };
  }
}

/** A remedy opens with the edit that is certain, and may go on to other ways. */
function titleOf({ help, rule }: Finding): string {
  return help.split(/\.(?:\s|$)|, or |\n/)[0]?.replaceAll('`', '') || `Fix ${rule}`;
}

function modified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The code has changed meanwhile.');
}
