// The TypeScript compiler that ts-morph brings, as a module and as text.
import * as fs from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
export const file = require.resolve('@ts-morph/common/dist/typescript.js', {
  paths: [require.resolve('ts-morph')],
});
export const ts = require(file);
export const text = fs.readFileSync(file, 'utf8');
export const LICENCE_FILE = require.resolve('typescript/LICENSE.txt');
export const LICENCE = text.slice(0, text.indexOf('*/') + 2);
