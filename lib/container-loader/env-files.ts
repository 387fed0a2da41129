import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { decodeText } from '../static/project/encoding';

const ENTRY =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:"([^"]*)"|'([^']*)'|`([^`]*)`|([^#\n]*))/gm;
const CODE = /[\\/]node_modules[\\/]|\.(?:[cm]?[jt]sx?|json|map|node|wasm)$/;

/** The variables of a file in Node's `--env-file` syntax, in any encoding that a source may have. */
export function readEnvFile(file: string | URL): Record<string, string> {
  const text = decodeText(fs.readFileSync(file)).text.replaceAll('\r\n', '\n');
  return Object.fromEntries(
    [...text.matchAll(ENTRY)].map(([, name, double, single, back, bare = '']) => [
      name,
      double?.replaceAll('\\n', '\n') ?? single ?? back ?? bare.trim(),
    ]),
  ) as Record<string, string>;
}

const opened = new Set<string | URL>();

/** An env file can have any name, so from here on each file that is not code is taken for one. */
export function noteEnvFiles(): void {
  const readers = [
    [fs, 'readFileSync'],
    [fs, 'readFile'],
    [fs.promises, 'readFile'],
    [process, 'loadEnvFile'],
  ] as const;
  for (const [owner, name] of readers) {
    const read = Reflect.get(owner, name) as ((...args: unknown[]) => unknown) | undefined;
    if (!read) continue;
    const noting = new Proxy(read, {
      apply(target, self, args: unknown[]) {
        const [file] = args;
        const isPath = typeof file === 'string' || file instanceof URL;
        if (isPath && !CODE.test(String(file))) opened.add(file);
        return Reflect.apply(target, self, args);
      },
    });
    Reflect.set(owner, name, noting);
  }
  syncBuiltinESMExports();
}

/** The values in these files, and in those that the app has read. */
export function envFileValues(files: readonly string[]): string[] {
  return [...files, ...opened].flatMap((file) => {
    try {
      return fs.statSync(file).isFile() ? Object.values(readEnvFile(file)) : [];
    } catch {
      // The app could not read it either.
      return [];
    }
  });
}
