// Replaces dist/lib/engine/scan-disk.js with one file that holds the engine, the rules and the
// parser. Loading 350 files and the whole compiler would take a fifth of a cold scan.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { LICENCE, LICENCE_FILE, ts } from './compiler.mjs';
import { extractParser } from './parser.mjs';
import { HELPERS, PARSER, rewrite } from './rewrite.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const ENTRY = 'lib/engine/scan-disk.ts';
const OPTIONS = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  metafile: true,
  write: false,
};

/** What the bundle's one caller has loaded already. A second copy would have classes of its own. */
async function filesOfCaller() {
  const { metafile } = await build({
    ...OPTIONS,
    entryPoints: ['lib/engine/session.ts'],
    external: ['./scan-disk'],
  });
  return new Set(Object.keys(metafile.inputs).map((file) => path.resolve(root, file)));
}

const shared = await filesOfCaller();
const used = new Set();
const sources = new Map();

const bundle = (parser) =>
  build({
    ...OPTIONS,
    entryPoints: [ENTRY],
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    banner: {
      js: `/* Holds the parser of TypeScript ${ts.version}, cut out of the compiler and trimmed: */\n${LICENCE}`,
    },
    plugins: [
      {
        name: 'engine',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: new RegExp(HELPERS) }, () => ({
            path: fileURLToPath(new URL('helpers.mjs', import.meta.url)),
          }));
          onResolve({ filter: new RegExp(PARSER) }, () =>
            parser ? { path: PARSER, namespace: PARSER } : { external: true },
          );
          onLoad({ filter: /./, namespace: PARSER }, () => ({ contents: parser }));
          onResolve({ filter: /^\./ }, ({ path: written, resolveDir }) => {
            const file = path.resolve(resolveDir, written);
            if (!shared.has(`${file}.ts`)) return undefined;
            const relative = path.relative(path.resolve(root, ENTRY, '..'), file);
            return { path: `./${relative.replaceAll(path.sep, '/')}`, external: true };
          });
          onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
            if (!sources.has(file))
              sources.set(file, rewrite(file, fs.readFileSync(file, 'utf8'), used));
            return { contents: sources.get(file), loader: 'ts' };
          });
        },
      },
    ],
  });

// The first pass only learns which of the compiler's names are used.
await bundle();
const { outputFiles } = await bundle(extractParser(used));
fs.writeFileSync(path.join(root, 'dist', ENTRY.replace(/ts$/, 'js')), outputFiles[0].contents);
// Apache-2.0 asks that its text goes with every copy.
fs.copyFileSync(LICENCE_FILE, path.join(root, 'dist', ENTRY.replace(/ts$/, 'LICENSE.txt')));
