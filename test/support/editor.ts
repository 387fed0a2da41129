import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { packageRoot } from './project';

const BIN = path.join(packageRoot, 'dist/lib/cli/bin.js');
const PATIENCE_MS = 60_000;

export const uriOf = (file: string) => pathToFileURL(file).href;

const running = new Set<() => Promise<unknown>>();
afterAll(() => Promise.all([...running].map((stop) => stop())));

/** An editor that talks to the built server over stdio. Files are named from `directory`. */
export async function startEditor(
  directory: string,
  {
    folders = [directory],
    capabilities = {} as lsp.ClientCapabilities,
    command = [process.execPath, BIN, 'lsp', '--stdio'],
    processId = null as number | null,
    spell = (uri: string) => uri,
  } = {},
) {
  const child = spawn(command[0], command.slice(1), { cwd: directory });
  const exited = once(child, 'close').then(([code]) => code);
  const connection = lsp.createMessageConnection(
    new lsp.StreamMessageReader(child.stdout),
    new lsp.StreamMessageWriter(child.stdin),
  );
  const open = new Map<string, TextDocument>();
  const published: lsp.PublishDiagnosticsParams[] = [];
  const current = new Map<string, lsp.Diagnostic[]>();
  const messages: string[] = [];
  const protocolErrors: unknown[] = [];
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  connection.onError((error) => protocolErrors.push(error));
  connection.onRequest('client/registerCapability', () => null);
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.push(params);
    current.set(nameOf(params.uri), params.diagnostics);
  });
  connection.listen();

  function nameOf(uri: string) {
    return path.relative(directory, fileURLToPath(uri));
  }
  const uri = (name: string) => spell(uriOf(path.resolve(directory, name)));
  const documentOf = (name: string) =>
    open.get(name) ??
    TextDocument.create(
      uri(name),
      'typescript',
      0,
      fs.readFileSync(path.resolve(directory, name), 'utf8'),
    );
  /** Where the snippet starts, or where it has a `|`. */
  function at(name: string, snippet: string) {
    const document = documentOf(name);
    const start = document.getText().indexOf(snippet.replace('|', ''));
    if (start < 0) throw new Error(`${name} has no ${snippet}`);
    const position = document.positionAt(start + Math.max(snippet.indexOf('|'), 0));
    return { textDocument: { uri: uri(name) }, position };
  }
  const request = (method: string, params?) => connection.sendRequest<lsp.LSPAny>(method, params);
  const notify = (method: string, params?) => connection.sendNotification(method, params);

  function change(name: string, contentChanges: lsp.TextDocumentContentChangeEvent[]) {
    if (!open.has(name)) editor.open(name);
    const document = open.get(name)!;
    TextDocument.update(document, contentChanges, document.version + 1);
    const textDocument = { uri: document.uri, version: document.version };
    void notify('textDocument/didChange', { textDocument, contentChanges });
  }

  const editor = {
    child,
    exited,
    published,
    messages,
    protocolErrors,
    request,
    notify,
    stderr: () => stderr,
    textOf: (name: string) => documentOf(name).getText(),
    open(name: string, text = documentOf(name).getText()) {
      open.set(name, TextDocument.create(uri(name), 'typescript', 1, text));
      const textDocument = { uri: uri(name), languageId: 'typescript', version: 1, text };
      void notify('textDocument/didOpen', { textDocument });
    },
    close(name: string) {
      if (open.delete(name))
        void notify('textDocument/didClose', { textDocument: { uri: uri(name) } });
    },
    closeAll: () => [...open.keys()].forEach(editor.close),
    setText: (name: string, text: string) =>
      open.has(name) ? change(name, [{ text }]) : editor.open(name, text),
    /** As an incremental change. */
    replace(name: string, old: string, text: string) {
      const start = at(name, old).position;
      const document = documentOf(name);
      const end = document.positionAt(document.offsetAt(start) + old.length);
      change(name, [{ range: { start, end }, text }]);
    },
    apply({ changes, documentChanges }) {
      const all =
        documentChanges?.map((one) => [one.textDocument.uri, one.edits]) ?? Object.entries(changes);
      for (const [target, edits] of all) {
        editor.setText(nameOf(target), TextDocument.applyEdits(documentOf(nameOf(target)), edits));
      }
    },
    /** The diagnostics by file, once the server has dealt with all that it was told. */
    async diagnostics() {
      await request('textDocument/hover', {
        textDocument: { uri: uri('none.txt') },
        position: { line: 0, character: 0 },
      });
      return Object.fromEntries([...current].filter(([, list]) => list.length > 0));
    },
    /** Each as `file: rule on text`. */
    async underlines() {
      return Object.entries(await editor.diagnostics())
        .flatMap(([name, list]) =>
          list.map(
            ({ code = 'no rule', range }) =>
              `${name}: ${String(code).replace(/.*\//, '')} on ${documentOf(name).getText(range)}`,
          ),
        )
        .sort();
    },
    /** For what the server has to notice by itself. */
    async eventually(check: () => Promise<unknown>) {
      for (const deadline = Date.now() + PATIENCE_MS; ;) {
        try {
          return await check();
        } catch (error) {
          if (Date.now() > deadline) throw error;
          await new Promise((resolve) => setTimeout(resolve, 25));
        }
      }
    },
    hover: async (name: string, snippet: string) =>
      (await request('textDocument/hover', at(name, snippet)))?.contents.value,
    /** Each as `file: text`. */
    implementations: async (name: string, snippet: string) =>
      (await request('textDocument/implementation', at(name, snippet))).map(
        (target) =>
          `${nameOf(target.uri)}: ${documentOf(nameOf(target.uri)).getText(target.range)}`,
      ),
    actions(name: string, snippet: string) {
      const { textDocument, position } = at(name, snippet);
      const range = { start: position, end: position };
      return request('textDocument/codeAction', {
        textDocument,
        range,
        context: { diagnostics: [] },
      });
    },
    async stop() {
      running.delete(editor.stop);
      if (child.exitCode === null && child.signalCode === null && !child.stdin.writableEnded) {
        await connection.sendRequest('shutdown');
        await connection.sendNotification('exit');
      }
      return exited;
    },
  };
  running.add(editor.stop);
  const workspaceFolders = folders.map((folder) => ({ uri: spell(uriOf(folder)), name: folder }));
  await request('initialize', { processId, rootUri: null, capabilities, workspaceFolders });
  await notify('initialized', {});
  return editor;
}
