import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as path from 'node:path';
import { ScanError } from '../model/errors';

/**
 * A file of this package's build, such as `lib/api.js`. When a bundler has copied this code into
 * the app, the file is not beside it, and is taken from the installed package.
 */
export function builtFile(file: string): string {
  if (typeof __dirname === 'string' && existsSync(path.join(__dirname, 'built-file.js'))) {
    return path.resolve(__dirname, '../..', file);
  }
  for (const from of ['index.js', ...process.argv.slice(1, 2)]) {
    try {
      const require = createRequire(path.resolve(from));
      return path.resolve(require.resolve('nestjs-doctor-module/package.json'), '../dist', file);
    } catch {
      continue;
    }
  }
  throw new ScanError(
    'nestjs-doctor-module is bundled into the app, and can only scan where it is also installed.',
  );
}

/** Loads on demand, and out of a bundler's sight, so that no app ships the compiler. */
export function loadBuilt<Exports>(file: string): Exports {
  const found = builtFile(file);
  return createRequire(found)(found) as Exports;
}
