import { testRule } from '../../../lib/engine/rule-tester';
import { noWeakCrypto } from './rule';

it.each([
  `import { createHash } from 'crypto'; createHash('MD5');`,
  `import * as crypto from 'node:crypto'; crypto.createHash('sha1');`,
  `import crypto from 'crypto'; crypto.hash('sha1', data);`,
  `import { createHash as make } from 'crypto'; const KIND = 'md5'; make(KIND);`,
  `const { createHash } = require('crypto'); createHash('md5');`,
  `import { createHash } from 'crypto'; const cacheToken = (token) => createHash('md5').update(token);`,
])('reports %s', async (code) => {
  expect(await testRule(noWeakCrypto, code)).toHaveLength(1);
});

it.each([
  `import { createHash } from 'crypto'; createHash('sha256');`,
  `import { createHmac } from 'crypto'; createHmac('sha1', key);`,
  `import { createHash } from 'crypto'; export const hash = (kind) => createHash(kind);`,
  `import { createHash } from 'crypto'; function seen(a) { const id = createHash('sha1'); return cache.has(id); }`,
  `function createHash(kind) {} createHash('md5');`,
  `import { createHash } from 'crypto'; const etag = createHash('md5').update(body);`,
])('accepts %s', async (code) => {
  expect(await testRule(noWeakCrypto, code)).toEqual([]);
});
