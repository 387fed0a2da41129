import { MessageType, ShowMessageNotification } from 'vscode-languageserver';
import type { Connection } from 'vscode-languageserver';
import { uniqueBy } from '../model/collections';
import { ownerOf } from '../static/project/projects';
import { saidBy, SOURCE } from './diagnostics';
import type { Notice, Said } from './diagnostics';
import type { Project } from './project';
import type { Workspace } from './workspace';

/** Tells the client what differs from what it was last told. */
export class Publisher {
  private readonly said = new WeakMap<Project, Said>();
  /** What the client holds for each URI. */
  private readonly sent = new Map<string, string>();
  private shown = new Set<string>();

  constructor(private readonly connection: Connection) {}

  publish({ projects, files }: Workspace): void {
    const all = projects.flatMap((project) => {
      if (!project.isStale) this.said.set(project, saidBy(project, projects, files));
      return this.said.get(project) ?? [];
    });
    const faulty = all.flatMap(({ diagnostics }) => [...diagnostics.keys()]);
    const named = [...faulty.filter((file) => !files.open.has(file)), ...files.open.keys()];
    const current = new Map(named.map((file) => [files.uriOf(file), file]));

    // First, because the client may take two spellings for one file.
    for (const uri of this.sent.keys()) {
      if (current.has(uri)) continue;
      this.sent.delete(uri);
      void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    for (const [uri, file] of current) {
      if (ownerOf(projects, file)?.isStale) continue;
      const found = all.flatMap(({ diagnostics }) => diagnostics.get(file) ?? []);
      const diagnostics = all.length > 1 ? uniqueBy(found, (one) => JSON.stringify(one)) : found;
      // Each version is answered, since the client has moved its underlines at each edit.
      const message = { uri, version: files.get(file)?.version, diagnostics };
      const json = JSON.stringify(message);
      if (json !== this.sent.get(uri)) void this.connection.sendDiagnostics(message);
      this.sent.set(uri, json);
    }
    this.show(all.flatMap(({ notices }) => notices));
  }

  private show(notices: readonly Notice[]): void {
    for (const { text, isError } of notices.filter((one) => !this.shown.has(one.text))) {
      void this.connection.sendNotification(ShowMessageNotification.type, {
        type: isError ? MessageType.Error : MessageType.Warning,
        message: `${SOURCE}: ${text}`,
      });
    }
    this.shown = new Set(notices.map(({ text }) => text));
  }
}
