import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { ts } from 'ts-morph';
import lsp from 'vscode-languageserver/node';
import { scan } from '../../dist/lib/engine/session.js';
import { alternate, beside, BIN } from './measure.mjs';
import { scansOf } from './scans.mjs';
import { changeableFile } from './watch.mjs';

/** Lets the server come to rest, as between two words. */
const PAUSE_MS = 100;
const EDITS_PER_RUN = 3;
/** The heap is read after the first number of edits, and again 1,000 later. */
const HEAP_AT = [100, 1100];

const hasBody = (member) => ts.isMethodDeclaration(member) && member.body;
const insert = (text, at, added) => text.slice(0, at) + added + text.slice(at);

function classIn(text) {
  const { statements } = ts.createSourceFile('edited.ts', text, ts.ScriptTarget.Latest);
  return statements.find((one) => ts.isClassDeclaration(one) && one.members.some(hasBody));
}

const EDITS = {
  body: (text, count) =>
    insert(
      text,
      classIn(text).members.find(hasBody).body.statements.pos,
      `\nconsole.log(${count});`,
    ),
  method: (text, count) =>
    insert(text, classIn(text).end - 1, `added${count}(id: string): string { return id; }\n`),
  /** Nest provides this class everywhere, so the app stays sound. */
  parameter(text, count) {
    const { members } = classIn(text);
    const own = members.find(ts.isConstructorDeclaration);
    const parameter = `private readonly added${count}: Ref${count},`;
    const edited = own
      ? insert(text, own.parameters.pos, parameter)
      : insert(text, members.pos, `\nconstructor(${parameter}) {}`);
    return `import { ModuleRef as Ref${count} } from '@nestjs/core';\n${edited}`;
  },
  class: (text, count) => `${text}\nexport class Added${count} {}\n`,
};

/** Starts the server with the file open. Its `edit` times a new text up to the diagnostics for it. */
async function startServer(directory, file, scratch) {
  const ask = path.join(scratch, 'ask');
  fs.writeFileSync(ask, '');
  const args = ['--expose-gc', '--require', beside('heap.cjs'), BIN, 'lsp', '--stdio'];
  const child = spawn(process.execPath, args, { env: { ...process.env, BENCH_ASK: ask } });
  const connection = lsp.createMessageConnection(child.stdout, child.stdin);
  const events = new EventEmitter();
  const fail = (text) => events.emit('error', new Error(text));
  const onExit = () => fail(`The language server stopped on ${directory}.`);
  const uri = pathToFileURL(file).href;
  let [version, scanMs] = [1, undefined];

  child.on('exit', onExit);
  createInterface({ input: child.stderr }).on('line', (line) => {
    if (line.startsWith('heap ')) events.emit('heap', Number(line.slice('heap '.length)));
  });
  connection.onNotification('$/logTrace', ({ message }) => {
    scanMs = Number(/^Scanned .* in (\d+) ms/.exec(message)?.[1] ?? scanMs);
  });
  connection.onNotification('textDocument/publishDiagnostics', (published) => {
    if (published.uri === uri && published.version === version) events.emit('published');
  });
  connection.listen();

  const rootUri = pathToFileURL(directory).href;
  await connection.sendRequest('initialize', { rootUri, capabilities: {}, trace: 'messages' });
  await connection.sendNotification('initialized', {});
  const text = fs.readFileSync(file, 'utf8');
  const textDocument = { uri, languageId: 'typescript', version, text };
  void connection.sendNotification('textDocument/didOpen', { textDocument });
  await once(events, 'published');

  return {
    async edit(text) {
      const change = { textDocument: { uri, version: ++version }, contentChanges: [{ text }] };
      scanMs = NaN;
      const sentAt = performance.now();
      void connection.sendNotification('textDocument/didChange', change);
      await once(events, 'published');
      if (Number.isNaN(scanMs)) throw new Error(`An edit of ${file} was not scanned.`);
      return { ms: performance.now() - sentAt, scanMs };
    },
    async heap() {
      fs.appendFileSync(ask, '?');
      return (await once(events, 'heap'))[0];
    },
    stop: () => child.off('exit', onExit).stdin.end(),
  };
}

/** Each edit starts from the same text, which must not grow. One in ten changes a declaration. */
async function heapsOf(server, text) {
  const [body, ...declarations] = Object.values(EDITS);
  const heaps = [];
  let base = text;
  for (let count = 1; count <= HEAP_AT.at(-1); count++) {
    const isDeclaration = count % 10 === 5;
    if (isDeclaration) base = declarations[count % declarations.length](text, `_${count}`);
    await server.edit(isDeclaration ? base : body(base, count));
    if (HEAP_AT.includes(count)) heaps.push(await server.heap());
  }
  return heaps;
}

export async function measureEditor(directory, { scratch, runs, withMemory }) {
  const { files } = await scan({ directory, cache: false });
  const file = changeableFile(files);
  const server = await startServer(directory, file, scratch);
  let text = fs.readFileSync(file, 'utf8');
  let count = 0;
  const typing = Object.entries(EDITS).map(([kind, edit]) => [
    kind,
    () => sleep(PAUSE_MS).then(() => server.edit((text = edit(text, ++count)))),
  ]);
  try {
    const { cold } = await alternate(runs, { cold: scansOf(BIN, directory, scratch).cold });
    const edits = await alternate(runs * EDITS_PER_RUN, Object.fromEntries(typing));
    const heaps = withMemory ? await heapsOf(server, text) : undefined;
    return { fileCount: files.length, cold, edits, heaps };
  } finally {
    server.stop();
  }
}
