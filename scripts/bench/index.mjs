// npm run bench [-- dir… --runs 5 --against dir --skip rival,scans,editor,memory,scaling,boot]: see docs/performance.md.
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { parseArgs } from 'node:util';
import { measureBoot } from './boots.mjs';
import { measureEditor } from './editor.mjs';
import { generateApp } from './generate.mjs';
import { binOf } from './measure.mjs';
import { copyOf, installRival, measureProject, measureScaling, RIVAL } from './scans.mjs';
import { editorTable, generatedTable, projectTable } from './table.mjs';

const PARTS = ['rival', 'scans', 'editor', 'memory', 'scaling', 'boot'];
const GENERATED_FILES = 600;

const note = (text) => console.error(text);
const load = () => os.loadavg()[0].toFixed(1);

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string', default: '5' },
      skip: { type: 'string', default: '' },
      against: { type: 'string' },
    },
  });
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error('--runs takes a whole number above 0.');
  const skipped = values.skip.split(',').filter(Boolean);
  if (skipped.some((part) => !PARTS.includes(part))) {
    throw new Error(`--skip takes some of ${PARTS.join(',')}.`);
  }
  // npm runs a script in the package's folder, not where it was typed.
  const asTyped = (one) => path.resolve(process.env.INIT_CWD ?? '', one);
  const directories = positionals.map(asTyped);
  for (const directory of directories) {
    if (!fs.statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(`${directory} is not a folder.`);
    }
  }
  const other = values.against === undefined ? undefined : binOf(asTyped(values.against));
  if (other && !fs.existsSync(other)) {
    throw new Error(`--against takes a built checkout, but ${other} is not there.`);
  }
  return {
    directories,
    other,
    runs: Number(values.runs),
    wants: (part) => !skipped.includes(part),
  };
}

function tryRival(scratch) {
  note(`Installing ${RIVAL} in a temporary folder…`);
  try {
    return installRival(scratch);
  } catch (error) {
    return void note(`It is left out, because it could not be installed: ${error.message}`);
  }
}

/** Measures a fresh copy of each folder, or else a generated app. */
async function measureEach(directories, scratch, measureOne) {
  const subjects = directories.map((one) => [path.basename(one), copyOf(one, scratch)]);
  if (subjects.length === 0) {
    const folder = path.join(fs.mkdtempSync(path.join(scratch, 'app-')), 'generated');
    subjects.push(['generated', generateApp(folder, GENERATED_FILES)]);
  }
  const projects = [];
  for (const [name, directory] of subjects) {
    note(`Scanning ${name}…`);
    projects.push({ name, ...(await measureOne(directory)) });
  }
  return projects;
}

async function bench(options, scratch) {
  const { directories, other, runs, wants } = options;
  const loadBefore = load();
  if (wants('scans')) {
    const rival = wants('rival') ? tryRival(scratch) : undefined;
    const measureOne = (directory) => measureProject(directory, { scratch, runs, rival, other });
    console.log(`${projectTable(await measureEach(directories, scratch, measureOne))}\n`);
  }
  if (wants('editor')) {
    const withMemory = wants('memory');
    const measureOne = (directory) => measureEditor(directory, { scratch, runs, withMemory });
    console.log(`${editorTable(await measureEach(directories, scratch, measureOne))}\n`);
  }
  if (wants('scaling') || wants('boot')) {
    note('Scanning and starting generated apps…');
    const scaling = wants('scaling') && (await measureScaling({ scratch, runs }));
    const boot = wants('boot') && measureBoot({ scratch, runs });
    console.log(`${generatedTable({ scaling, boot })}\n`);
  }
  const cores = os.availableParallelism();
  const memory = Math.round(os.totalmem() / 2 ** 30);
  console.log(
    `Median of ${runs}. ${os.cpus()[0]?.model.trim()}, ${cores} cores, ${memory} GB, ${os.type()}, Node ${process.versions.node}. Load average ${loadBefore} before and ${load()} after.`,
  );
}

// Ctrl+C also ends the process being measured, and that failure removes the scratch folder.
process.on('SIGINT', () => {});

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'doctor-bench-')));
try {
  await bench(readOptions(), scratch);
} catch (error) {
  note(`Error: ${error.message}`);
  process.exitCode = 1;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
