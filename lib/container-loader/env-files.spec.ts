import { execFileSync } from 'node:child_process';
import { createProject } from '../../test/support/project';
import { encodeText } from '../static/project/encoding';
import { readEnvFile } from './env-files';

const TEXT = [
  'PLAIN=a b # why',
  '# HIDDEN=1',
  'export EXPORTED=é',
  'EMPTY=',
  'DOUBLE="a#b\\nc"',
  "SINGLE='a\\nb'",
  'LINES="a',
  'b=c"',
  'URL=postgres://db/shop?a=b',
].join('\r\n');

const encodings = [
  { charset: 'utf-8', byteOrderMark: true },
  { charset: 'utf-16le', byteOrderMark: true },
  { charset: 'utf-16le', byteOrderMark: false },
  { charset: 'utf-16be', byteOrderMark: true },
] as const;

it.each(encodings)('reads from %j what Node reads from plain UTF-8', (encoding) => {
  const cwd = createProject({ plain: TEXT, saved: Buffer.from(encodeText(TEXT, encoding)) });
  const args = ['--env-file=plain', '--print', 'JSON.stringify(process.env)'];
  const byNode = execFileSync(process.execPath, args, { cwd, env: {}, encoding: 'utf8' });
  expect(readEnvFile(`${cwd}/saved`)).toEqual(JSON.parse(byNode));
});
