// Bundles the page into dist/page. The HTML is complete here, so the server only sends files.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const target = path.join(root, 'dist/page');
const packageFolders = new Set();

async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [`lib/page/${entry}`],
    tsconfig: 'lib/page/tsconfig.json',
    bundle: true,
    minify: true,
    target: 'es2022',
    legalComments: 'none',
    metafile: true,
    write: false,
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) packageFolders.add(path.resolve(root, folder));
  }
  return outputFiles[0].text;
}

function licences() {
  return [...packageFolders].sort().map((folder) => {
    const { name, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json')));
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${file ? fs.readFileSync(path.join(folder, file), 'utf8') : license}`;
  });
}

const [style, page, editor, worker] = await Promise.all([
  bundle('ui/styles/index.css'),
  bundle('ui/main.tsx'),
  bundle('lab/editor.ts'),
  bundle('lab/worker.ts', {
    alias: { 'ts-morph': './lib/page/lab/ts-morph.ts', 'node:path': 'path-browserify' },
  }),
]);
// esbuild escapes `</script`, but `<!--` also changes how HTML reads an inline script.
const script = page.replace(/(?<!\(\?)<!--/g, '\\x3C!--');

const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
const policyOf = (...directives) => ["default-src 'none'", ...directives].join('; ');
const scripts = `script-src ${hashOf(script)} ${hashOf(editor)}`;
const shared = [
  `style-src ${hashOf(style)}`,
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
];
const policies = {
  page: policyOf(
    scripts,
    ...shared,
    // The app's page asks the watcher's beacon whether to turn to it.
    "connect-src 'self' http://localhost:*/__doctor/beacon/ http://127.0.0.1:*/__doctor/beacon/",
    "worker-src 'self'",
    "frame-ancestors 'none'",
  ),
  worker: policyOf("script-src 'unsafe-eval'", "worker-src 'none'"),
};
// A file can only start a worker from a blob, which inherits this policy: eval, and no network.
const offlinePolicy = policyOf(`${scripts} 'unsafe-eval'`, ...shared, 'worker-src blob:');

const shell = fs.readFileSync(path.join(root, 'lib/page/shell.html'), 'utf8');
function htmlOf({ policy = '', data = '' }) {
  const slots = {
    policy,
    style: `<style>${style}</style>`,
    scripts: `${data}<script>${script}</script>`,
  };
  return shell.replace(/<!-- (\w+) -->/g, (_, name) => slots[name]);
}

const files = {
  'live.html': htmlOf({}),
  'offline.html': htmlOf({
    policy: `<meta http-equiv="Content-Security-Policy" content="${offlinePolicy}" />`,
    data: '<script id="embedded" type="application/json">"__EMBEDDED__"</script>',
  }),
  'editor.js': editor,
  'worker.js': worker,
  'policies.json': JSON.stringify(policies),
  'LICENSES.txt': licences().join(`\n${'-'.repeat(80)}\n`),
};
fs.mkdirSync(target, { recursive: true });
for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(target, name), text);
