import { execSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { scan } from '../../dist/lib/engine/session.js';
import { eslintRunIn } from './eslint.mjs';
import { generateApp } from './generate.mjs';
import { alternate, beside, BIN, measure } from './measure.mjs';
import { changeableFile, EDITS, measureWatchers, startWatcher } from './watch.mjs';

/** This release sends no telemetry; `DO_NOT_TRACK` is set for it all the same. */
export const RIVAL = 'nestjs-doctor@0.4.30';

/** Installs it in the scratch folder, and gives its executable. */
export function installRival(scratch) {
  const cwd = path.join(scratch, 'rival');
  fs.mkdirSync(cwd);
  fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
  execSync(`npm install --ignore-scripts --no-audit --no-fund ${RIVAL}`, { cwd, stdio: 'pipe' });
  const folder = path.join(cwd, 'node_modules/nestjs-doctor');
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return path.join(folder, bin['nestjs-doctor']);
}

/** Files get edited, so all runs use a copy: of the whole workspace, whose packages it may import. */
export function copyOf(directory, scratch) {
  const top = workspaceOf(directory) ?? directory;
  const copy = fs.mkdtempSync(path.join(scratch, 'copy-'));
  const filter = (file) =>
    file !== scratch && !['node_modules', '.git'].includes(path.basename(file));
  fs.cpSync(top, copy, { recursive: true, verbatimSymlinks: true, filter });
  return path.join(copy, path.relative(top, directory));
}

function workspaceOf(directory) {
  const has = (name) => fs.existsSync(path.join(directory, name));
  const hasWorkspaces =
    has('package.json') &&
    fs.readFileSync(path.join(directory, 'package.json'), 'utf8').includes('"workspaces"');
  if (hasWorkspaces || ['lerna.json', 'nx.json', 'pnpm-workspace.yaml'].some(has)) return directory;
  const parent = path.dirname(directory);
  return has('.git') || parent === directory ? undefined : workspaceOf(parent);
}

export function scansOf(bin, directory, scratch, flags = []) {
  const env = { XDG_CACHE_HOME: fs.mkdtempSync(path.join(scratch, 'cache-')) };
  const warm = () => measure([bin, directory, '--json', ...flags], { env });
  const cold = () => {
    fs.rmSync(env.XDG_CACHE_HOME, { recursive: true, force: true });
    return warm();
  };
  return { warm, cold };
}

/** A copy with its files committed and one edited, scanned cold against that commit. */
function comparisonIn(directory, file, scratch) {
  const copy = copyOf(directory, scratch);
  const top = path.join(scratch, path.relative(scratch, copy).split(path.sep)[0]);
  const git = 'git -c user.name=bench -c user.email=bench@example.com -c commit.gpgsign=false';
  execSync(`git init -q && git add -A && ${git} commit -q --no-verify -m Base`, { cwd: top });
  EDITS.body(path.join(copy, path.relative(directory, file)), 0);
  const { cold } = scansOf(BIN, copy, scratch, ['--scope', 'changed', '--base', 'HEAD']);
  return () => {
    const run = cold();
    if (!JSON.parse(run.stdout).changes) throw new Error(`${directory} could not be compared.`);
    return run;
  };
}

/** `other` is the executable of a second build, which is measured in turn with this one. */
export async function measureProject(directory, { scratch, runs, rival, other }) {
  const { files } = await scan({ directory, cache: false });
  const list = path.join(scratch, 'files.json');
  fs.writeFileSync(list, JSON.stringify(files));
  const file = changeableFile(files);
  const builds = Object.entries({ own: BIN, ...(other && { other }) });
  const forBuilds = (make) => Object.fromEntries(builds.map(([name, bin]) => [name, make(bin)]));
  let edits = 0;

  const processes = await alternate(runs, {
    floor: () => measure([beside('floor.cjs'), list]),
    compared: comparisonIn(directory, file, scratch),
    eslint: eslintRunIn(directory, scratch),
    ...forBuilds((bin) => {
      const { warm, cold } = scansOf(bin, directory, scratch);
      return () => {
        const unedited = { cold: cold(), warm: warm() };
        EDITS.body(file, ++edits);
        return { ...unedited, edited: warm() };
      };
    }),
    ...(rival && { rival: () => measure([rival, directory, '--json'], { cwd: scratch }) }),
  });

  // A copy for each, or an edit would wake both watchers.
  const watchers = forBuilds((bin) => {
    const copy = copyOf(directory, scratch);
    return startWatcher(bin, copy, path.join(copy, path.relative(directory, file)));
  });
  const watched = await measureWatchers(watchers, runs);
  for (const [name] of builds) Object.assign(processes[name], watched[name]);
  return { fileCount: files.length, ...processes };
}

export function measureScaling({ scratch, runs }) {
  const coldScanOf = (fileCount) => {
    const directory = generateApp(path.join(scratch, `scaling-${fileCount}`), fileCount);
    return scansOf(BIN, directory, scratch).cold;
  };
  return alternate(runs, { small: coldScanOf(1000), large: coldScanOf(10_000) });
}
