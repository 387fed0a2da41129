// The build plugin tells the app it starts that the source's findings have been shown. A file
// carries this, because with swc the plugin runs in a process that is not the app's ancestor.
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { digestOf } from '../static/project/digest';

/** Where one process leaves a note about a project for another. */
export function noteFileOf(kind: string, directory: string, app = ''): string {
  const key = digestOf(fs.realpathSync(directory) + app).slice(0, 16);
  return path.join(os.tmpdir(), `nestjs-doctor-${kind}-${key}`);
}

/** Follows no link that lies in its place. */
export function writeNote(file: string, text: string): void {
  fs.rmSync(file, { force: true });
  fs.writeFileSync(file, text, { flag: 'wx', mode: 0o600 });
}

/** Holds for as long as this process lives. */
export function markBuildReports(directory: string): void {
  if (buildReports(directory)) return;
  try {
    const marker = noteFileOf('build', directory);
    writeNote(marker, String(process.pid));
    process.once('exit', () => fs.rmSync(marker, { force: true }));
  } catch {
    // Without the marker the findings are only shown twice.
  }
}

export function buildReports(directory: string): boolean {
  try {
    const pid = Number(fs.readFileSync(noteFileOf('build', directory), 'utf8'));
    // Signal 0 sends nothing, and throws when the process is gone.
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}
