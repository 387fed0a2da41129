import * as fs from 'node:fs';
import * as path from 'node:path';
import { once } from '../../../model/collections';
import { digestOf } from '../../../static/project/digest';

/** The packages whose behaviour reaches a report. */
const LIBRARIES = [
  'fastest-levenshtein',
  'jsonc-parser',
  'path-to-regexp',
  'path-to-regexp-express4',
  'picomatch',
  'semver',
  'ts-morph',
  'valibot',
  'yaml',
];
/** Built, the engine is one file. These folders hold all else that a scan runs. */
export const BESIDE_THE_BUNDLE = [
  'lib/engine/incremental/cache',
  'lib/model',
  'lib/static/project',
];
const CODE = /(?<!\.d)\.[jt]s$/;

/**
 * Names this very build of the tool. A version number would not: a rebuild or a patch keeps it.
 * Undefined where the code has been bundled, and its files cannot be told.
 */
export const toolStamp = once((): string | undefined => {
  try {
    if (!__filename.includes(path.join('lib', 'engine', 'incremental', 'cache', 'stamp.')))
      return undefined;
    const build = path.resolve(__dirname, '../../../..');
    const folders = __filename.endsWith('.js') ? BESIDE_THE_BUNDLE : ['lib', 'rules'];
    const files = [
      ...folders.flatMap((folder) => codeIn(path.join(build, folder))),
      ...['../../session', '../../scan-disk', ...LIBRARIES].map((name) => require.resolve(name)),
    ];
    return digestOf([process.version, ...files.map(markOf)].join('\n'));
  } catch {
    return undefined;
  }
});

function codeIn(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = folder + path.sep + entry.name;
    return entry.isDirectory() ? codeIn(file) : CODE.test(entry.name) ? [file] : [];
  });
}

/** A package manager may give every file one modification time, but cannot set its change time. */
function markOf(file: string): string {
  const { size, mtimeMs, ctimeMs } = fs.statSync(file);
  return `${file} ${size} ${mtimeMs} ${ctimeMs}`;
}
