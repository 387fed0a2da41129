import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';

export const packageRoot = path.resolve(__dirname, '../..');

export type Files = Record<string, string | Buffer>;

const created: string[] = [];

afterAll(() => {
  for (const base of created.splice(0)) fs.rmSync(base, { recursive: true, force: true });
});

export function writeFiles(directory: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(directory, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}

/**
 * Writes the files into a temporary folder that is removed after the test file. Unless `installed`
 * is false, it can import this package by name and everything this repository installs.
 */
export function createProject(files: Files, { installed = true, name = 'app' } = {}) {
  const base = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'doctor-')));
  created.push(base);
  const directory = path.join(base, name);
  fs.mkdirSync(directory, { recursive: true });
  if (installed) {
    fs.symlinkSync(path.join(packageRoot, 'node_modules'), path.join(base, 'node_modules'), 'dir');
    fs.mkdirSync(path.join(directory, 'node_modules'));
    fs.symlinkSync(packageRoot, path.join(directory, 'node_modules/nestjs-doctor-module'), 'dir');
  }
  writeFiles(directory, files);
  return directory;
}
