import {
  CodeActionKind,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import type {
  ClientCapabilities,
  Connection,
  InitializeParams,
  ServerCapabilities,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { mayBeRead } from '../workers/watcher';
import { Actions } from './actions';
import { SOURCE } from './diagnostics';
import { pathOf } from './files';
import { hoverAt, implementationsAt } from './insight';
import type { ServerOptions } from './launch';
import { Publisher } from './publisher';
import { Workspace } from './workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix], resolveProvider: true },
  hoverProvider: true,
  implementationProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export function serve(connection: Connection, options: ServerOptions): void {
  const publisher = new Publisher(connection);
  const workspace: Workspace = new Workspace(options, {
    onScanned: () => publisher.publish(workspace),
    log: (text) => connection.console.log(text),
    trace: (text) => connection.tracer.log(text),
  });
  connection.onInitialize((params) => {
    followFolders(connection, workspace, params);
    followFiles(connection, workspace);
    answerRequests(connection, workspace, params.capabilities);
    return { capabilities: CAPABILITIES, serverInfo: { name: SOURCE } };
  });
  connection.onShutdown(() => workspace.close());
  connection.listen();
}

function followFolders(
  connection: Connection,
  workspace: Workspace,
  { workspaceFolders, rootUri, capabilities }: InitializeParams,
): void {
  const given = workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : [rootUri ?? ''];
  const folders = new Set(given.flatMap((uri) => pathOf(uri) ?? []));
  connection.onInitialized(() => {
    workspace.setFolders([...folders]);
    if (capabilities.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const folder of removed.flatMap(({ uri }) => pathOf(uri) ?? []))
          folders.delete(folder);
        for (const folder of added.flatMap(({ uri }) => pathOf(uri) ?? [])) folders.add(folder);
        workspace.setFolders([...folders]);
      });
    }
    // Beside our own watch, which hears nothing on some mounted folders.
    if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
        .catch(() => undefined);
    }
  });
}

function followFiles(connection: Connection, workspace: Workspace): void {
  const onDisk = (uris: readonly string[]): void => {
    const files = uris
      .flatMap((uri) => pathOf(uri) ?? [])
      .filter((file) => mayBeRead(file) && !/\/(node_modules|\.git)\//.test(file));
    if (files.length > 0) workspace.onDiskChange(files);
  };
  connection.onDidChangeWatchedFiles(({ changes }) => onDisk(changes.map(({ uri }) => uri)));

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    const file = pathOf(document.uri);
    if (file && mayBeRead(file)) {
      workspace.setFile(file, document.uri, document.version, document.getText());
    }
  });
  documents.onDidSave(({ document }) => onDisk([document.uri]));
  documents.onDidClose(({ document }) => {
    const file = pathOf(document.uri);
    if (file) workspace.closeFile(file, document.uri);
  });
  documents.listen(connection);
}

function answerRequests(
  connection: Connection,
  workspace: Workspace,
  client: ClientCapabilities,
): void {
  const actions = new Actions(workspace, client);
  const markup = client.textDocument?.hover?.contentFormat?.includes('markdown')
    ? 'markdown'
    : 'plaintext';
  /** An answer waits for the scan of the text that was asked about. */
  async function about<Answer>(
    uri: string,
    answer: (file: string) => Answer,
  ): Promise<Answer | null> {
    const file = pathOf(uri);
    if (!file) return null;
    await workspace.settled();
    return answer(file);
  }

  connection.onHover(({ textDocument, position }) =>
    about(textDocument.uri, (file) => hoverAt(workspace, file, position, markup)),
  );
  connection.onImplementation(({ textDocument, position }) =>
    about(textDocument.uri, (file) => implementationsAt(workspace, file, position)),
  );
  connection.onCodeAction(async ({ textDocument, range, context }) => {
    // Such as `source.organizeImports` on saving, which must not wait for a scan.
    if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
    return about(textDocument.uri, (file) => actions.at(file, range));
  });
  connection.onCodeActionResolve(async (action) => {
    await workspace.settled();
    return actions.resolve(action);
  });
}
