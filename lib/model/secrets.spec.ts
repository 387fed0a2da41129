import fc from 'fast-check';
import { SECRET_FORMS } from '../../test/support/secrets';
import { maskKnownSecrets, maskSecrets } from './secrets';

const VALUE = 'q7Lm2Xv9Rt4k';
const stars = (text: string) => '*'.repeat(text.length);

describe('maskSecrets', () => {
  it.each([
    `const jwtSecret = '§';`,
    `const options = { message: 'password: no', secret: "§" };`,
    'class A { private readonly apiKey: Branded<string, Key> = `§`; }',
    `headers['x-api-key'] = '§';`,
    `const a = process.env.JWT_SECRET ?? '§';`,
    `const a = process.env['DB_PASSWORD'] || '§';`,
    `const a = config.get<string>('auth.secret', '§');`,
    `const secret =\r\n  process.env.KEY ?? // it's optional\r\n  '§';`,
    `const password = stage === 'production' ? read('db.password', { a: 1 }) : '§';`,
    `const apiKeys = ['', '§'];`,
    `const quote = /['\`]/; const password = '§';`,
    `// password: '§'`,
    `const url = 'postgres://app:§@db.internal/app';`,
    'const url = `redis://:§@${host}`;',
    `Cannot reach Server=db;Password=§;`,
  ])('hides the value in %s', (template) => {
    expect(maskSecrets(template.replace('§', VALUE))).toBe(template.replace('§', stars(VALUE)));
  });

  it.each([
    `sk_live_${VALUE}${VALUE}`,
    `ghp_${VALUE.repeat(3)}`,
    `xoxb-1234-${VALUE}`,
    `eyJ${VALUE}.eyJ${VALUE}.${VALUE}`,
    `AKIA${'Q7LM'.repeat(4)}`,
    '9f3a'.repeat(16),
  ])('hides %s under any name', (token) => {
    expect(maskSecrets(`send('Bearer ${token}')`)).toBe(`send('Bearer ${stars(token)}')`);
  });

  it.each(SECRET_FORMS)('hides what only may be a secret in %s', (code, value) => {
    expect(maskSecrets(code.replace('§', value))).toContain(
      stars(value) + code.charAt(code.indexOf('§') + 1),
    );
  });

  it.each([
    'const options = { password: §, port: 5432 };',
    'class Card { pin: number = §; }',
    'if (body.pinCode === §) open();',
    'const a = process.env.ADMIN_PIN ?? §;',
    `const a = config.get('DB_PASSWORD', §);`,
    `const apiKey = config.get('remote', §);`,
    'const secret = String(§);',
  ])('hides the number in %s, though not from fingerprints', (template) => {
    const code = template.replace('§', '12345678');
    expect(maskSecrets(code)).toBe(template.replace('§', 'xxxxxxxx'));
    expect(maskKnownSecrets(code)).toBe(code);
  });

  it('hides weak values that the rule lets pass', () => {
    expect(maskSecrets(`{ password: 'root', secret: 'two words' }`)).toBe(
      `{ password: '****', secret: '*********' }`,
    );
  });

  it.each(['\n', '\\n', `\\n' +\n  '`])('hides a private key with lines joined by %j', (joint) => {
    const key = (lines: string[]) =>
      ['-----BEGIN RSA PRIVATE KEY-----', ...lines, '-----END RSA PRIVATE KEY-----'].join(joint);
    const lines = [`${VALUE.repeat(5)}+/ab`, 'Zx8='];
    expect(maskSecrets(key(lines))).toBe(key(lines.map(stars)));
  });

  it.each([
    `const a = { maxTokens: 4096, tokenTtl: 3600, shipping: 1500, password, port: 5432 };`,
    `const a = { password: env.PASSWORD, port: env.PORT ?? 5432, key: 1234 };`,
    `const apiKeyHeader = 'x-api-key';`,
    `const select = ['password', 'username'];`,
    `const secret = config.get('JWT_SECRET') ?? config.get('auth.secret');`,
    `class User { password: string; @Column('timestamptz') seen: Date }`,
    `class User {\n  password: string\n  @Column('timestamptz') seen: Date\n}`,
    `const errors = { password: 'incorrectPassword', kind: 'validation' };`,
    `pem.replace('-----BEGIN PRIVATE KEY-----', '').replace('-----END PRIVATE KEY-----', '');`,
    'const url = `postgres://${user}:${password}@${host}`;',
    `const ROLES_KEY = 'roles', IS_PUBLIC_KEY = 'isPublic', CACHE_KEY = 'users:all';`,
    `const CONFIG_TOKEN = 'CONFIG', column = { key: 'name', foreignKey: 'userId' };`,
    `const token = request.headers['authorization']?.split(' ')[1];`,
    `if (typeof token === 'string') token=read(token);`,
    'const headers = { Authorization: `Bearer ${token}` }, url = `/a?token=${token}`;',
    `jwt.sign({ role: 'admin' }, config.get('JWT_SECRET'), { expiresIn: '1h' }).concat('a');`,
    `log('No token:', error, '/a?token=' + token, 'login(', 'b');`,
    'const label = translate`Your token:`, other = `b`;',
    `// Basic authentication needs a Bearer token.`,
    `import { AuthGuard } from './auth/1700000000000-auth.guard';`,
  ])('leaves %s alone', (text) => {
    expect(maskSecrets(text)).toBe(text);
  });

  it('only ever turns characters other than line ends into stars', () => {
    const piece = fc.constantFrom(
      'secret',
      '=',
      "'",
      '`',
      '\\',
      '\n',
      '\r\n',
      '😀',
      VALUE,
      '://a:',
      '@',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (pieces) => {
        const text = pieces.join('');
        const masked = maskSecrets(text);
        const restored = masked.replace(/\*/g, (_, index) => text[index].replace(/[\r\n]/, '!'));
        expect(restored).toBe(text);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it.each([
    'secret=(',
    "secret=\\'",
    'sk-',
    'eyJ',
    '://a:',
    '-----BEGIN PRIVATE KEY-----',
    'a',
    'key',
    'key=',
    'sign(',
    'Bearer ',
    'useValue:{',
    '/hook/',
  ])('gets through a long run of %s', (piece) => {
    const text = piece.repeat(100_000 / piece.length);
    expect(maskSecrets(text)).toHaveLength(text.length);
  });
});

it.each([
  [`{ provide: 'DB', useValue: 'tiger' }, 'next'`, `{ provide: 'DB', useValue: '*****' }, 'next'`],
  [
    `{ useValue: { a: 'x', b: ['yz'] }, provide: 'DB' }`,
    `{ useValue: { a: '*', b: ['**'] }, provide: 'DB' }`,
  ],
  [
    `{ useValue: new Client('host'), provide: 'DB' }`,
    `{ useValue: new Client('****'), provide: 'DB' }`,
  ],
])('masks the text of a provider value in %s', (text, masked) => {
  expect(maskSecrets(text)).toBe(masked);
});
