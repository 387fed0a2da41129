import { MessageType, ShowMessageNotification } from 'vscode-languageserver';
import type { Connection, Diagnostic } from 'vscode-languageserver';
import { memoizeWeakly, uniqueBy } from '../model/collections';
import { ownerOf } from '../static/project/projects';
import { saidBy, SOURCE } from './diagnostics';
import type { Notice, Said } from './diagnostics';
import type { Project } from './project';
import type { Workspace } from './workspace';

const jsonOf = memoizeWeakly((diagnostic: Diagnostic) => JSON.stringify(diagnostic));

/** Tells the client what differs from what it was last told. */
export class Publisher {
  private readonly said = new WeakMap<Project, Said>();
  /** What the client holds for each URI. */
  private sent = new Map<string, string | undefined>();
  private shown = new Set<string>();

  constructor(private readonly connection: Connection) {}

  publish({ projects, files }: Workspace): void {
    const all = projects.flatMap((project) => {
      if (!project.isStale) this.said.set(project, saidBy(project, projects, files));
      return this.said.get(project) ?? [];
    });
    const before = this.sent;
    const closed = all.flatMap(({ diagnostics }) => [...diagnostics.keys()]);
    const current = [...new Set([...files.open.keys(), ...closed])].map((file) => {
      const found = all.flatMap(({ diagnostics }) => diagnostics.get(file) ?? []);
      const diagnostics = uniqueBy(found, jsonOf);
      const message = { uri: files.uriOf(file), version: files.get(file)?.version, diagnostics };
      // With the version, since the client has moved its underlines at each edit.
      const key = [message.version, ...diagnostics.map(jsonOf)].join();
      return { message, key: ownerOf(projects, file)?.isStale ? before.get(message.uri) : key };
    });
    this.sent = new Map(current.map(({ message, key }) => [message.uri, key]));
    // First, because the client may take two spellings for one file.
    for (const uri of before.keys()) {
      if (!this.sent.has(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    for (const { message, key } of current.toReversed()) {
      if (key !== before.get(message.uri)) void this.connection.sendDiagnostics(message);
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
