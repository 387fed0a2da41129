// The build plugin tells the app it starts that the source's findings have been shown. A file
// carries this, because with swc the plugin runs in a process that is not the app's ancestor.
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { digestOf } from '../static/project/digest';

function markerOf(directory: string): string {
  const key = digestOf(fs.realpathSync(directory)).slice(0, 16);
  return path.join(os.tmpdir(), `nestjs-doctor-build-${key}`);
}

/** Holds for as long as this process lives. */
export function markBuildReports(directory: string): void {
  if (buildReports(directory)) return;
  try {
    const marker = markerOf(directory);
    fs.rmSync(marker, { force: true });
    fs.writeFileSync(marker, String(process.pid), { flag: 'wx' });
    process.once('exit', () => fs.rmSync(marker, { force: true }));
  } catch {
    // Without the marker the findings are only shown twice.
  }
}

export function buildReports(directory: string): boolean {
  try {
    const pid = Number(fs.readFileSync(markerOf(directory), 'utf8'));
    // Signal 0 sends nothing, and throws when the process is gone.
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}
