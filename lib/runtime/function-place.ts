import { existsSync, readFileSync } from 'node:fs';
import { findSourceMap, SourceMap } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

interface Place {
  readonly filePath: string;
  readonly line?: number;
}

interface Position {
  readonly scriptId: string;
  readonly lineNumber: number;
  readonly columnNumber: number;
}

const KEY = 'nestjs-doctor-module:function';

/**
 * Where a function is written, as V8 and the source map tell. It answers at once, which a scan
 * cannot when the process is about to end. The inspector is used in-process and opens no port.
 */
export function placeOfFunction(code: Function): Place | undefined {
  try {
    const found = scriptPositionOf(code);
    return found && originalOf(found.url, found.position);
  } catch {
    // Node was built without the inspector, or the script is no file.
    return undefined;
  }
}

function scriptPositionOf(code: Function): { url: URL; position: Position } | undefined {
  const { Session } = require('node:inspector') as typeof import('node:inspector');
  const session = new Session();
  const scripts = new Map<string, string>();
  let position: Position | undefined;
  session.connect();
  Reflect.set(globalThis, KEY, code);
  try {
    session.on('Debugger.scriptParsed', ({ params }) => scripts.set(params.scriptId, params.url));
    session.post('Debugger.enable');
    // A session with its own thread calls back before `post` returns.
    session.post('Runtime.evaluate', { expression: `globalThis['${KEY}']` }, (_, found) => {
      const objectId = found?.result.objectId ?? '';
      session.post('Runtime.getProperties', { objectId, ownProperties: true }, (_, all) => {
        const own = all?.internalProperties?.find(({ name }) => name === '[[FunctionLocation]]');
        position = own?.value?.value as Position | undefined;
      });
    });
  } finally {
    Reflect.deleteProperty(globalThis, KEY);
    session.disconnect();
  }
  const script = position && scripts.get(position.scriptId);
  if (!position || !script) return undefined;
  return { url: script.startsWith('file:') ? new URL(script) : pathToFileURL(script), position };
}

function originalOf(url: URL, { lineNumber, columnNumber }: Position): Place {
  const file = fileURLToPath(url);
  const map = existsSync(`${file}.map`)
    ? new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8')))
    : findSourceMap(file);
  const entry = map?.findEntry(lineNumber, columnNumber);
  if (entry && 'originalSource' in entry) {
    const source = new URL(entry.originalSource, url);
    if (source.protocol === 'file:' && existsSync(source))
      return { filePath: slashed(fileURLToPath(source)), line: entry.originalLine + 1 };
  }
  // A loader compiled it in memory, so V8's line is not the file's.
  return { filePath: slashed(file), line: /\.[cm]?ts$/.test(file) ? undefined : lineNumber + 1 };
}

function slashed(file: string): string {
  return file.replaceAll('\\', '/');
}
