// Tells an app that is broken from one that only misses its environment. When in doubt, it is not broken.
import { SourceMap, type SourceMapPayload } from 'node:module';
import { fileURLToPath } from 'node:url';
import { mayBeGenerated } from '../libraries/aspects/files';
import { NestjsDoctorError } from '../model/errors';
import { absolutePath, diskFileSystem } from '../static/project/disk';
import { isInNodeModules } from '../static/project/manifest';
import { isTypeScript, type SourceLoader } from './build';

interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

interface Frame extends Position {
  readonly text: string;
}

const FILE_CYCLE = /^Cannot access '.+' before initialization|^Class extends value undefined/;
const MISSING_EXPORT = /^The requested module '(\.[^']*)' does not provide an export named/;
const MISSING_FILE = /^Cannot find module '([./][^']*|[A-Z]:[^']*)'(?: imported from (.+))?/;
/** What a build step makes, or a bundler loads. */
const NOT_SOURCE = /generated|\b(dist|build)\b|\.(json|node|wasm|html|css|sql|gql|graphql|hbs)$/i;
const DECORATING = /\b(__decorate|_ts_decorate|DecorateProperty|DecorateConstructor)\b/;
const DECORATE_CALL = /^.*decorate.*\(\[\n[^]*?\n\], (\w+)(?:\.prototype)?(?:, "(\w+)")?/;
const SETTINGS = /\benv\b|environment|config|argv/i;

/** Notes whether the app's own code has looked at `process.env`. */
export function watchEnvironment(): { readonly wasRead: boolean } {
  const state = { wasRead: false };
  let { env } = process;
  const get = (): NodeJS.ProcessEnv => {
    if (state.wasRead) return env;
    const caller = /\n.*\n(.*)/.exec(new Error('').stack ?? '')?.[1] ?? '';
    state.wasRead = framesIn(caller).some(isOwn);
    return env;
  };
  const set = (other: typeof env): void => void (env = other);
  Object.defineProperty(process, 'env', { get, set });
  return state;
}

/** Where the app's source is at fault for the error, if it would be so in any environment. */
export async function locateOwnFault(
  error: unknown,
  loader: SourceLoader,
  hasReadEnvironment: boolean,
): Promise<Position | undefined> {
  if (!(error instanceof Error) || error instanceof NestjsDoctorError) return undefined;
  const { message, stack = '' } = error;
  const frames = framesOfLastFile(stack);
  const own = (await Promise.all(frames.filter(isOwn).map((one) => inSource(one, loader)))).flat();

  const missing = MISSING_FILE.exec(message);
  if (missing) {
    const [, path = '', importer] = missing;
    const written = path.replace(/^(\/|[A-Z]:).*\/src\//, '');
    if (NOT_SOURCE.test(written) || mayBeGenerated(written)) return undefined;
    return importer ? importOf(importer, path) : own[0];
  }
  const unexported = MISSING_EXPORT.exec(message)?.[1];
  if (unexported) return importOf(/^(file:.*):\d+$/m.exec(stack)?.[1] ?? '', unexported);
  if (FILE_CYCLE.test(message)) return frames[0] && isOwn(frames[0]) ? own[0] : undefined;

  const statement = own.at(-1);
  // A system error, such as a missing key file, has a code.
  if (!statement || 'code' in error || SETTINGS.test(message)) return undefined;
  const isInDecorator =
    frames.some(({ text }) => DECORATING.test(text)) ||
    /@[\w$.]*$/.test(lineOf(statement).slice(0, statement.column - 1));
  const mentionsSettings = own.some(({ file }) => SETTINGS.test(textOf(file)));
  const isByLibrary = !frames.every(isOwn);
  if (!isInDecorator) {
    return hasReadEnvironment || mentionsSettings || isByLibrary ? undefined : own[0];
  }
  const mayRestOnSettings = isByLibrary ? mentionsSettings : mentionsSettings || hasReadEnvironment;
  return mayRestOnSettings ? undefined : statement;
}

/** The calls since Node began to run the innermost file, without Node's own. */
function framesOfLastFile(stack: string): Frame[] {
  const [calls = ''] = stack.split(/\n\s+at .*(?:Module\._compile|ModuleJob\.run)/);
  return framesIn(calls).filter(({ file }) => !file.startsWith('node:'));
}

function framesIn(stack: string): Frame[] {
  return [...stack.matchAll(/^\s+at (?:.*? \()?(.+):(\d+):(\d+)\)?$/gm)].map(
    ([text, file = '', line, column]) => ({
      text,
      file: file.startsWith('node:') ? file : pathOf(file),
      line: Number(line),
      column: Number(column),
    }),
  );
}

function pathOf(file: string): string {
  return absolutePath(file.startsWith('file:') ? fileURLToPath(file) : file);
}

function isOwn({ file }: Position): boolean {
  return isTypeScript(file) && !isInNodeModules(file);
}

/** None for a frame in one of the compiler's helpers. */
async function inSource(frame: Frame, loader: SourceLoader): Promise<Position[]> {
  const { file, line, column } = frame;
  const code = await loader.codeOf(file);
  const encoded = /sourceMappingURL=data:.*base64,(.+)\s*$/.exec(code)?.[1];
  if (!encoded) return [];
  const payload = JSON.parse(Buffer.from(encoded, 'base64').toString()) as SourceMapPayload;
  const entry = new SourceMap(payload).findEntry(line - 1, column - 1);
  return 'generatedLine' in entry && entry.generatedLine === line - 1
    ? [{ file, line: entry.originalLine + 1, column: entry.originalColumn + 1 }]
    : decoratedAt(
        file,
        code
          .split('\n')
          .slice(line - 1)
          .join('\n'),
      );
}

/** swc maps nothing of a call that applies decorators, but the call names its class and member. */
function decoratedAt(file: string, call: string): Position[] {
  const [, owner, member] = DECORATE_CALL.exec(call) ?? [];
  if (!owner) return [];
  const lines = textOf(file).split('\n');
  const start = lines.findIndex((text) => new RegExp(`\\bclass ${owner}\\b`).test(text));
  const declares = new RegExp(`\\b${member}\\s*[?!]?\\s*[:(=;<]`);
  const index = lines.findIndex((text, at) => at >= start && (!member || declares.test(text)));
  return start >= 0 && index >= 0 ? [{ file, line: index + 1, column: 1 }] : [];
}

/** An ES module fails to link before it runs, so there is no frame of it. */
function importOf(importer: string, path: string): Position | undefined {
  const file = pathOf(importer);
  const name = path.split(/[\\/]/).at(-1);
  const index = textOf(file)
    .split('\n')
    .findIndex((line) => line.includes(`/${name}'`) || line.includes(`/${name}"`));
  const position = { file, line: index + 1, column: 1 };
  return index >= 0 && isOwn(position) ? position : undefined;
}

function textOf(file: string): string {
  return diskFileSystem.readText(file) ?? '';
}

function lineOf({ file, line }: Position): string {
  return textOf(file).split('\n')[line - 1] ?? '';
}
