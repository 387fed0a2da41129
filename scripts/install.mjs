// Makes a fresh clone ready to build, and does nothing when it already is.
import { execSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

function lockedPackages(file) {
  const lock = path.join(root, file);
  return fs.existsSync(lock) ? JSON.parse(fs.readFileSync(lock, 'utf8')).packages : {};
}

function isInstalled() {
  const installed = lockedPackages('node_modules/.package-lock.json');
  return Object.entries(lockedPackages('package-lock.json')).every(
    ([location, { version, optional }]) =>
      location === '' || optional || installed[location]?.version === version,
  );
}

// Without scripts, because `prepare` would build the package a second time.
if (!isInstalled()) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    cwd: root,
    stdio: 'inherit',
  });
}

// The sample app uses the repository's node_modules, so that it shares one copy of Nest with this
// package. It imports the package by name, and the Nest CLI looks for that name beside itself.
const link = path.join(root, 'node_modules/nestjs-doctor-module');
if (!fs.existsSync(link)) {
  fs.rmSync(link, { force: true });
  fs.symlinkSync(root, link, 'junction');
}
