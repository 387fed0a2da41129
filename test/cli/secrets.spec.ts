import { gunzipSync } from 'node:zlib';
import { exampleFiles } from '../support/example';
import { SECRET_FORMS } from '../support/secrets';
import { createApp, doctor, read, reportIn } from './support';

const LEAKS = [...SECRET_FORMS.map(([, value]) => value), 'providedword', '918273645'];
const provider = (value: string) => `{ provide: 'A', useValue: ${value} }, `.repeat(2);

const directory = createApp({
  // Each on the line of a finding, so that it is in a code frame.
  ...Object.fromEntries(
    SECRET_FORMS.map(([code, value], index) => [
      `src/form-${index}.ts`,
      `eval(process.argv[2]); ${code.replace('§', value)}\n`,
    ]),
  ),
  'src/app.module.ts': `import { Module } from '@nestjs/common';
    @Module({ providers: [${provider(`'providedword'`)}] })
    export class AppModule {}`,
});
const leaksIn = (text: string) => LEAKS.filter((value) => text.includes(value));

it.each([
  '--verbose',
  '--json',
  ...['sarif', 'gitlab', 'markdown', 'github'].map((one) => `--format ${one}`),
])('%s shows no secret', (args) => {
  const { stdout, stderr } = doctor(directory, args);
  expect(stdout).toMatch(/no-eval/);
  expect(leaksIn(stdout + stderr)).toEqual([]);
});

it('has a code frame for each form', () => {
  const framed = reportIn(directory).diagnostics.filter(
    ({ rule, sourceLines }) =>
      rule === 'security/no-eval' && sourceLines?.some(({ text }) => text.includes('**')),
  );
  expect(framed).toHaveLength(SECRET_FORMS.length);
});

it('never quotes a useValue in a message', () => {
  const app = createApp({
    'src/app.module.ts': `import { Module } from '@nestjs/common';
      @Module({ providers: [${provider('918273645')}] }) export class AppModule {}`,
  });
  const words = reportIn(app)
    .diagnostics.map(({ message, help }) => message + help)
    .join();
  expect(words).toContain('twice');
  expect(leaksIn(words)).toEqual([]);
});

it('keeps them out of the offline page', () => {
  doctor(directory, '--report --output page.html');
  const html = read(directory, 'page.html');
  const packed = html.match(/H4sI[\w+/=]{100,}/g) ?? [];
  const text = html + packed.map((one) => gunzipSync(Buffer.from(one, 'base64'))).join();
  expect(text).toContain(`cookieParser('**********')`);
  expect(leaksIn(text)).toEqual([]);
});

it("keeps 0.1.0's fingerprint of a line that it showed more of", () => {
  const app = createApp({ 'src/a.ts': "eval(code({ pass: 'tigerlily', secret: 'moonriver' }));" });
  const finding = reportIn(app).diagnostics.find(({ rule }) => rule === 'security/no-eval');
  expect(finding?.fingerprint).toBe(
    'cd91b0b20b08ca151e655b02277260f639941336d67be5536492acb95f485ed9',
  );
});

it('prints no fix that quotes a secret, and still applies it', () => {
  const body = `me() { return { password: 'tigerlily', pin: 918273645 }; }`;
  const app = createApp(
    exampleFiles(`@Controller() class Users {
      @Get(':id') one() {}
      @Get('me') ${body}
    }
    @Module({ controllers: [Users] }) export class AppModule {}`),
  );
  const { stdout } = doctor(app, '--json');
  expect(stdout).toContain('no-shadowed-routes');
  expect(stdout).not.toMatch(/tigerlily|918273645/);

  doctor(app, '--fix');
  expect(read(app, 'src/app.module.ts').split("@Get(':id')")[0]).toContain(body);
});
