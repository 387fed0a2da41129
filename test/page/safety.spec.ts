import * as fs from 'node:fs';
import * as path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { RESOURCES } from '../../lib/page/protocol';
import { PROVIDED, SCRIPT_SECRET, SOURCE_SECRET } from './clinic';
import { buildClinic, startClinic, writeReport } from './running';

const ROUTES = ['', ...['report.json', ...Object.values(RESOURCES)].map((one) => `/${one}`)].map(
  (route) => `/__doctor${route}`,
);
const VAULT = 'value-only-the-environment-has';
const REMOTE = { host: 'clinic.example' };

let directory: string;
beforeAll(() => void (directory = buildClinic()));

describe.each(['express', 'fastify'])('on %s', (ADAPTER) => {
  const boot = (env = {}) => startClinic(directory, { ADAPTER, VAULT, ...env });
  const statuses = async (app, headers = {}, method = 'GET') => {
    const answers = await Promise.all(ROUTES.map((route) => app.ask(route, headers, method)));
    return [...new Set(answers.map(({ status }) => status))];
  };

  it('works beside helmet, a prefix, versioning, a global guard and a catch-all route', async () => {
    const app = await boot({ CATCH_ALL: '1' });
    expect((await app.ask('/anything')).status).toBe(403);

    expect(await statuses(app)).toEqual([200]);
    const report = JSON.parse((await app.ask('/__doctor/report.json')).body);
    expect(report.witnesses.toSorted()).toEqual(['container', 'source']);

    const { headers } = await app.ask('/__doctor');
    const policy = headers['content-security-policy'];
    expect(policy).toMatch(/^default-src 'none'; script-src( 'sha256-[^']+')+; /);
    expect(policy).toContain("frame-ancestors 'none'");
    // The watcher's port is not known in advance.
    const connections =
      "; connect-src 'self' http://localhost:*/__doctor/beacon/ http://127.0.0.1:*/__doctor/beacon/;";
    expect(policy).toContain(connections);
    expect(String(policy).replace(connections, ';')).not.toMatch(/unsafe|https?:|\*/);
  });

  it('only reads, takes no file path, and gives away no value or secret', async () => {
    const app = await boot();
    for (const method of ['POST', 'PUT', 'PATCH', 'DELETE']) {
      expect(await statuses(app, {}, method)).toEqual([404]);
    }
    for (const url of ['/__doctor/src/main.ts', '/__doctor/lab/../../package.json']) {
      expect((await app.ask(url)).status).toBe(404);
    }
    const bodies = [];
    for (const route of ROUTES) {
      const { body } = await app.ask(route);
      expect((await app.ask(`${route}?file=package.json&path=package.json`)).body === body).toBe(
        true,
      );
      bodies.push(body);
    }
    expect(leaksOf(bodies)).toEqual([]);
    // The line is there, in a code frame and in the Lab's sources, but not its secret.
    expect(bodies.filter((body) => body.includes("apiKey = '***"))).toHaveLength(3);
  });

  it('refuses all but a direct local request, whatever enableCors() allows', async () => {
    const app = await boot({ NODE_ENV: 'test' });
    const foreign = { origin: 'https://other.example' };
    for (const headers of [
      REMOTE,
      foreign,
      { origin: 'null' },
      { origin: 'http://localhost:1' },
      { 'x-forwarded-for': '127.0.0.1' },
      { 'x-forwarded-host': 'localhost' },
      { 'x-real-ip': '127.0.0.1' },
      { forwarded: 'for=127.0.0.1' },
      { via: '1.1 proxy' },
      { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' },
    ]) {
      expect([headers, await statuses(app, headers)]).toEqual([headers, [403]]);
    }
    expect((await app.ask('/__doctor', REMOTE)).body).toMatch(/Host.*token.*boot log.*authorize/s);

    const allowed = 'access-control-allow-origin';
    expect((await app.ask('/api/v1/patients/1', foreign)).headers[allowed]).toBe(foreign.origin);
    const own = await app.ask('/__doctor', { origin: `http://127.0.0.1:${app.port}` });
    expect(own.status).toBe(200);
    expect(own.headers[allowed]).toBeUndefined();
  });

  it('refuses a peer that is not loopback', async () => {
    const app = await boot({ NODE_ENV: 'test', SOCKET: path.join(directory, `${ADAPTER}.sock`) });
    expect(await app.ask('/__doctor', { host: 'localhost' })).toMatchObject({
      status: 403,
      body: expect.stringContaining('another machine'),
    });
  });

  it('wants the token unless the run is evidently development, and keeps it over a restart', async () => {
    const first = await boot({ NODE_ENV: undefined, npm_lifecycle_event: 'start:prod' });
    const token = await first.token();
    expect(await statuses(first)).toEqual([403]);
    for (const wrong of ['', token.slice(1), `${token}0`]) {
      expect((await first.ask(`/__doctor?token=${wrong}`)).status).toBe(403);
    }
    const { status, headers } = await first.ask(`/__doctor?token=${token}`, REMOTE);
    expect(status).toBe(200);
    expect(headers['set-cookie'][0]).toContain('Path=/__doctor; HttpOnly');
    await first.stop();

    const second = await boot({ NODE_ENV: undefined, npm_lifecycle_event: 'start:dev' });
    const cookie = headers['set-cookie'][0].split(';')[0];
    const statusFor = async (sent) => (await second.ask('/__doctor', sent)).status;
    expect(await second.token()).toBe(token);
    expect(await statusFor({})).toBe(200);
    expect(await statusFor({ ...REMOTE, cookie })).toBe(200);
    expect(await statusFor({ ...REMOTE, cookie, origin: 'http://clinic.example:81' })).toBe(403);
  });

  it.each([
    ['in production', { NODE_ENV: 'production', AUTHORIZE: '1' }],
    [
      'when enabled in production without authorize',
      { NODE_ENV: 'production', DOCTOR: '{"enabled":true}' },
    ],
    ['with endpoint: false', { DOCTOR: '{"endpoint":false}' }],
  ])('has no routes %s', async (_, env) => {
    expect(await statuses(await boot(env))).toEqual([404]);
  });

  it('lets authorize() alone decide in production', async () => {
    const app = await boot({ NODE_ENV: 'production', DOCTOR: '{"enabled":true}', AUTHORIZE: '1' });
    for (const headers of [{}, { 'x-staff': 'throw' }, { 'x-staff': 'truthy' }]) {
      expect(await statuses(app, headers)).toEqual([403]);
    }
    expect((await app.ask('/__doctor', { ...REMOTE, 'x-staff': 'yes' })).status).toBe(200);
    await app.waitFor(/Page: /);
    expect(app.output()).not.toContain('token=');
  });

  it('moves with endpoint.path', async () => {
    const app = await boot({ NODE_ENV: 'test', DOCTOR: '{"endpoint":{"path":"dev/health"}}' });
    expect((await app.ask('/dev/health')).status).toBe(200);
    expect((await app.ask('/dev/health/status')).status).toBe(200);
    expect(await statuses(app)).toEqual([404]);
  });
});

it('embeds no secret in the offline file', async () => {
  const html = fs.readFileSync(new URL(await writeReport(directory)), 'utf8');
  const embedded = JSON.parse(/<script id="embedded"[^>]*>(.*?)<\/script>/.exec(html)[1]);
  const parts = Object.values<string>(embedded).map((part) =>
    gunzipSync(Buffer.from(part, 'base64')).toString(),
  );
  expect(parts.filter((part) => part.includes("apiKey = '***"))).toHaveLength(2);
  expect(leaksOf([html, ...parts])).toEqual([]);
});

function leaksOf(texts: string[]) {
  return [VAULT, PROVIDED, SOURCE_SECRET, SCRIPT_SECRET].filter((secret) =>
    texts.some((text) => text.includes(secret)),
  );
}
