import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';

const root = path.resolve(__dirname, '../..');

/** The working tree, with nothing built. */
export function copyRepository(copy: string) {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', listing, { cwd: root }).toString().split('\0')) {
    const from = path.join(root, file);
    if (file && fs.existsSync(from)) fs.cpSync(from, path.join(copy, file));
  }
}

/** Jest's global set-up: packs the current build once, as the registry would serve it. */
export default function pack() {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'doctor-pack-'));
  process.once('exit', () => fs.rmSync(copy, { recursive: true, force: true }));
  const npm = (...args: string[]) => execFileSync('npm', args, { cwd: copy, encoding: 'utf8' });
  // From a copy without `prepare`, which some npm versions run despite --ignore-scripts.
  copyRepository(copy);
  fs.cpSync(path.join(root, 'dist'), path.join(copy, 'dist'), { recursive: true });
  npm('pkg', 'delete', 'scripts.prepare');
  process.env.DOCTOR_TARBALL = path.join(copy, npm('pack', '--silent').trim());
}
