import { readFileSync } from 'node:fs';
import * as path from 'node:path';
import { NestjsDoctorError, messageOf } from '../model/errors';
import type { CompilerModules } from './protocol';

type Asset = 'live.html' | 'offline.html' | 'policies.json' | 'editor.js' | 'worker.js';

/** One of the files that `scripts/build/page.mjs` writes. */
export function readAsset(name: Asset): string {
  const packageRoot = path.dirname(require.resolve('nestjs-doctor-module/package.json'));
  try {
    return readFileSync(path.join(packageRoot, 'dist/page', name), 'utf8');
  } catch (error) {
    throw new NestjsDoctorError(
      `The page is not built (${messageOf(error)}). Run "npm run build" in ${packageRoot}.`,
    );
  }
}

/** The Rule Lab runs the installed ts-morph itself, so the package ships no second copy. */
export function readCompiler(): CompilerModules {
  const main = require.resolve('ts-morph');
  const common = require.resolve('@ts-morph/common', { paths: [path.dirname(main)] });
  return {
    'ts-morph': readFileSync(main, 'utf8'),
    '@ts-morph/common': readFileSync(common, 'utf8'),
    './typescript': readFileSync(path.join(path.dirname(common), 'typescript.js'), 'utf8'),
  };
}
