import fc from 'fast-check';
import { testRule } from '../../../lib/engine/rule-tester';
import { maskSecrets } from '../../../lib/model/secrets';
import { noHardcodedSecrets } from './rule';

const VALUE = 'q7Lm2Xv9Rt4k';
const HEX = '9f3a07c1'.repeat(8);

it.each([
  `const jwtSecret = '§';`,
  `class A { private readonly apiKey: string = '§' as const; }`,
  `const options = { 'db-password': "§" };`,
  `client.authToken = '§';`,
  `function connect(password = '§') {}`,
  `const { DB_PASSWORD = '§' } = process.env;`,
  `sign(process.env.JWT_SECRET ?? '§');`,
  `sign((process.env['JWT_SECRET'] as string) || '§');`,
  `const options = { secretOrKey: process.env.KEY ??\n '§' };`,
  `sign(config.get<string>('auth.secret', '§'));`,
  `sign(config.get('JWT_SECRET') ?? '§');`,
  `const password = isLive ? load() : '§';`,
  `const STRIPE_API_KEY_LIVE = '§';`,
  `pay('sk_live_§§');`,
  'fetch(url, { headers: { a: `${scheme} ghp_§§§` } });',
  `post('xoxb-12-§');`,
  `verify('eyJ§.eyJ§.§');`,
  `connect('postgres://app:§@db.acme.io/app');`,
  'const pem = `-----BEGIN PRIVATE KEY-----\n§§§§\n§\n-----END PRIVATE KEY-----`;',
  `const pem = '-----BEGIN EC PRIVATE KEY-----\\n' +\n '§§§§\\n' + '-----END EC PRIVATE KEY-----';`,
])('reports %s, and repeats the secret nowhere', async (template) => {
  const findings = await testRule(noHardcodedSecrets, template.replaceAll('§', VALUE));
  expect(findings).toHaveLength(1);
  expect(JSON.stringify(findings)).not.toContain(VALUE);
});

it.each([
  `const key = '${HEX}';`,
  `const id = 'AKIA${'Q7LM'.repeat(4)}';`,
  `const SECRET = 'secret-key';`,
  `const mailServicePassword = 'sunflower';`,
  `const RESET_SECRET = 'sunflower';`,
  `const db = { password: 'postgres' };`,
])('reports %s', async (code) => {
  expect(await testRule(noHardcodedSecrets, code)).toHaveLength(1);
});

it.each([
  `const apiKeyHeader = 'x-api-key';`,
  `const JWT_SECRET_ENV = 'JWT_SECRET';`,
  `const secret = 'auth.jwt.secret';`,
  `const password = 'changeme';`,
  `const apiKey = 'your-api-key';`,
  `const API_KEY = 'api_key'; const CLIENT_SECRET = 'clientSecret';`,
  `const errors = { password: 'incorrectPassword' };`,
  `throw new Error({ password: 'tooCommon' });`,
  `const messages = { password: 'Use at least 8 characters' };`,
  `const scopes = { apiKey: 'apikey:manage' };`,
  `const routes = { resetPassword: 'auth-recovery' };`,
  `const privateKeyPath = './keys/jwt2x.pem';`,
  `const PLACEHOLDERS = { JWT_SECRET: 'secret_for_login' };`,
  `const secretary = 'Moneypenny';`,
  `const secret = \`\${prefix}-suffix-1a2b\`;`,
  `class Dto { @ApiProperty({ example: { password: '${VALUE}' } }) login: object }`,
  `const expectedSha256 = '${HEX}';`,
  `const zero = '${'0'.repeat(64)}';`,
  `query('PK_4f2a9c1b7d3e5f60718293a4b5c'); query('pk_customer_subscriptions_id');`,
  `stripe('pk_live_${VALUE}${VALUE}');`,
  `connect('amqp://guest:guest@rabbit.acme.io'); connect('postgres://app:${VALUE}@localhost/app');`,
  `const isDefault = password === 'something-else';`,
  `const port = process.env.PORT ?? '${VALUE}';`,
])('accepts %s', async (code) => {
  expect(await testRule(noHardcodedSecrets, code)).toEqual([]);
});

it('never reports a secret that masking leaves readable', async () => {
  const name = fc.constantFrom('JWT_SECRET', 'dbPassword', 'apiKey2', 'PRIVATE_KEY_LIVE');
  const key = fc.oneof(name, fc.constantFrom('api.key', 'auth.secret.value', 'smtp password'));
  const literal = fc.constantFrom(`'${VALUE}'`, `"${VALUE}!"`, `\`${VALUE}\``, `'${VALUE}\\'s'`);
  const gap = fc.constantFrom(' ', '\r\n  ', " /* it's, here; */ ", ' // or "this\n');
  const forms = [
    (n, _k, v, g) => `const ${n}: Brand<string, 'k'> | null =${g}${v};`,
    (n, _k, v, g) => `this.error.${n} ??=${g}(${v} as string)`,
    (n, _k, v, g) => `use({ note: 'secret: "', ${n}: on(a, b) ? { c } :${g}${v} });`,
    (n, _k, v, g) => `use((process.env.${n} as any) ||${g}${v});`,
    (_n, k, v, g) => `use({ '${k}':${g}${v} });`,
    (_n, k, v, g) => `use(config.get<string>('${k}',${g}${v}));`,
    (_n, k, v, g) => `use(config.get('${k}', { infer: true }) ??${g}${v});`,
  ];
  const statement = fc
    .tuple(fc.constantFrom(...forms), name, key, literal, gap)
    .map(([form, ...parts]) => `{ ${form(...parts)} }`);
  const statements = fc.sample(statement, { seed: 7, numRuns: 300 });
  expect(await testRule(noHardcodedSecrets, statements.join('\n'))).toHaveLength(300);
  expect(statements.filter((code) => maskSecrets(code).includes(VALUE))).toEqual([]);
});

it.each([
  ['src/a.ts', `const apiKey = process.env.KEY || 'sk-proj-';`, 0],
  ['src/a.ts', `const apiKey = process.env.KEY || '0000-000-0000';`, 0],
  ['src/a.ts', `const user = { password: '$2b$10$${VALUE}' };`, 0],
  ['src/a.ts', `const API_KEY = 'phc_${VALUE}';`, 0],
  ['src/a.ts', `const fields = { password: 'optional' };`, 0],
  ['src/a.ts', `const events = { savingPassword: 'onSavingPassword' };`, 0],
  [
    'src/a.ts',
    `const state = { apiKey: env.get('mail.apiKey') ? 'available' : 'unavailable' };`,
    0,
  ],
  ['src/a.ts', `const apiKey = isLive ? '${VALUE}' : '';`, 1],
  ['src/a.ts', `const apiKey = env.API_KEY ? env.API_KEY : '${VALUE}';`, 1],
  ['src/users/stubs/user.ts', `const password = '${VALUE}';`, 0],
  ['src/test-mocks/user.ts', `const password = '${VALUE}';`, 0],
  ['src/login.e2e.ts', `const password = '${VALUE}';`, 0],
  ['integration-test/setup.ts', `const password = '${VALUE}';`, 0],
  ['src/pay.e2e.ts', `pay('sk_live_${VALUE}${VALUE}');`, 1],
  ['e2e/app/src/a.ts', `const password = '${VALUE}';`, 1],
  ['src/i18n/sv.ts', `export default { 'login.password': 'Lösenord' };`, 0],
  ['src/de-DE.ts', `export default { password: 'Kennwort' };`, 0],
  ['src/i18n/client.ts', `const apiKey = '${VALUE}';`, 1],
  ['src/a.ts', `export default { password: 'Kennwort' };`, 1],
])('tells secrets from their lookalikes in %s: %s', async (file, code, count) => {
  expect(await testRule(noHardcodedSecrets, { [file]: code })).toHaveLength(count);
});

it.each(['secretOrKey', 'secretKey', 'JWT_SECRET_KEY'])(
  'reports plain words as %s',
  async (name) => {
    const code = `export const options = { ${name}: 'my-super-secret' };`;
    expect(await testRule(noHardcodedSecrets, code)).toHaveLength(1);
  },
);

it('accepts the key that a secret is kept under', async () => {
  const code = `export const WEBHOOK_SECRET_KEY = 'webhookSecret';`;
  expect(await testRule(noHardcodedSecrets, code)).toEqual([]);
});

it.each(['sk_nothing', 'key-not-set'])(
  'accepts %s as a fallback that says there is no secret',
  async (value) => {
    const code = `export const key = process.env.PAYMENT_SECRET_KEY || '${value}';`;
    expect(await testRule(noHardcodedSecrets, code)).toEqual([]);
  },
);
