import * as fs from 'node:fs';
import * as path from 'node:path';
import { createProject } from '../../../test/support/project';
import { whyNotLocal } from './local-request';
import { basePathOf } from './options';
import { runModeOf } from './run-mode';
import { loadToken } from './token';

it.each([
  [{ NODE_ENV: 'development' }, false, 'development'],
  [{ NODE_ENV: 'test' }, false, 'development'],
  [{}, true, 'development'],
  [{ npm_lifecycle_event: 'start' }, true, 'development'],
  [{ npm_lifecycle_event: 'start:dev' }, false, 'development'],
  [{ NODE_ENV: '', npm_lifecycle_event: 'start:debug' }, false, 'development'],
  [{}, false, 'unproven'],
  [{ npm_lifecycle_event: 'start' }, false, 'unproven'],
  [{ npm_lifecycle_event: 'start:prod' }, true, 'unproven'],
  [{ NODE_ENV: 'staging', npm_lifecycle_event: 'start:dev' }, true, 'production'],
])('takes %j with terminal %s for %s', (env, hasTerminal, mode) => {
  expect(runModeOf(env, hasTerminal)).toBe(mode);
});

it.each([
  ['127.0.0.1', 'localhost:3000', true],
  ['::1', '[::1]:3000', true],
  ['::ffff:127.0.0.1', 'api.localhost', true],
  ['172.17.0.1', 'localhost:3000', false],
  ['::ffff:172.17.0.1', 'localhost', false],
  [undefined, 'localhost', false],
  ['127.0.0.1', 'localhost.example.com', false],
  ['127.0.0.1', '127.0.0.1.example.com', false],
  ['127.0.0.1', 'notlocalhost', false],
  ['127.0.0.1', undefined, false],
])('judges the peer %s asking for %s: local is %s', (remoteAddress, host, isLocal) => {
  expect(whyNotLocal({ socket: { remoteAddress }, headers: { host } }) === undefined).toBe(isLocal);
});

it('takes a plain path, with or without its slashes', () => {
  expect([undefined, 'health/doctor/'].map((path) => basePathOf({ path }))).toEqual([
    '/__doctor',
    '/health/doctor',
  ]);
});

it.each(['', '/', '/:id', '/a/*', '/a/../b', '/a b', '/a;b'])('refuses the path %j', (path) => {
  expect(() => basePathOf({ path })).toThrow('endpoint.path must be a plain path');
});

it('keeps a token for each project, readable by its owner alone', () => {
  const [first, second] = [createProject({}), createProject({})];
  const token = loadToken(first);
  expect(loadToken(first)).toBe(token);
  expect(loadToken(second)).not.toBe(token);

  const folder = path.join(first, 'node_modules/.cache/nestjs-doctor-page');
  const file = path.join(folder, fs.readdirSync(folder)[0]);
  expect(fs.statSync(file).mode & 0o077).toBe(0);
  fs.writeFileSync(file, '');
  expect(loadToken(first)).toMatch(/^[\da-f]{48}$/);
});
