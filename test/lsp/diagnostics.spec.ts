import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { startEditor, uriOf } from '../support/editor';
import { createProject, packageRoot, writeFiles } from '../support/project';
import { CONTROLLER, EXPORT, LOST_EXPORT, MAIL, MAIL_MODULE, SHOP, USERS } from './shop';

const CONFIG = 'nestjs-doctor.config.json';
const EVAL = `${MAIL}: no-eval on eval(to)`;
const WITH_EVAL = SHOP[MAIL].replace('return to', 'return eval(to)');

let directory: string;
let editor: Awaited<ReturnType<typeof startEditor>>;
const expectSoon = (...expected: string[]) =>
  editor.eventually(async () => expect(await editor.underlines()).toEqual(expected));
const remove = (name: string) =>
  fs.rmSync(path.join(directory, name), { recursive: true, force: true });

beforeAll(async () => {
  directory = createProject(SHOP, { installed: false });
  editor = await startEditor(directory);
});

afterEach(async () => {
  editor.closeAll();
  for (const name of [CONFIG, 'nestjs-doctor.baseline.json', 'rules', 'src/new']) remove(name);
  writeFiles(directory, SHOP);
  await expectSoon();
  editor.messages.length = 0;
});

describe('unsaved edits', () => {
  it('underlines the constructor that loses an export, until it is back or the file is closed', async () => {
    editor.replace(MAIL_MODULE, EXPORT, '');
    expect(await editor.underlines()).toEqual(LOST_EXPORT);
    const { [MAIL_MODULE]: atModule, [USERS]: atConstructor } = await editor.diagnostics();
    expect(atModule).toEqual([
      {
        range: expect.anything(),
        severity: 1,
        source: 'nest-doctor',
        code: 'correctness/no-unresolved-dependencies',
        message: expect.stringMatching(
          /^MailService is provided .* not exported.*\nAdd MailService/,
        ),
        relatedInformation: [
          {
            location: { uri: uriOf(`${directory}/${USERS}`), range: atConstructor[0].range },
            message: 'UsersService needs it here',
          },
        ],
      },
    ]);
    expect(editor.published.at(-1)).toMatchObject({ version: 2, diagnostics: atModule });

    editor.setText(MAIL_MODULE, SHOP[MAIL_MODULE]);
    expect(await editor.underlines()).toEqual([]);
    editor.replace(MAIL_MODULE, EXPORT, '');
    expect(await editor.underlines()).toEqual(LOST_EXPORT);
    editor.close(MAIL_MODULE);
    expect(await editor.underlines()).toEqual([]);
  });

  it('shows a convention as a hint', async () => {
    editor.replace(USERS, 'readonly ', '');
    expect((await editor.diagnostics())[USERS]).toMatchObject([
      { code: 'correctness/prefer-readonly-injection', severity: 4 },
    ]);
  });

  it('checks a file that was never saved, in a folder that is not there', async () => {
    editor.open('src/new/lone.ts', SHOP[MAIL].replace('MailService', 'Lone'));
    expect(await editor.underlines()).toEqual([
      'src/new/lone.ts: injectable-must-be-provided on Lone',
    ]);
  });

  it.each([
    ['wide characters', (text) => text.replace('return', "'😀é'; return")],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['a line separator, which only the compiler counts', (text) => `/*\u2028*/${text}`],
    ['a byte-order mark on its line', (text) => `\uFEFF${text.replaceAll('\n', ' ')}`],
  ])('finds the place after %s', async (_, change) => {
    editor.open(MAIL, change(WITH_EVAL));
    expect(await editor.underlines()).toEqual([EVAL]);
  });

  it('publishes nothing for the edits that a newer one overtakes', async () => {
    editor.open(MAIL);
    await editor.diagnostics();
    const seen = editor.published.length;
    const frames = Array.from({ length: 31 }, (_, index) => {
      const textDocument = { uri: uriOf(`${directory}/${MAIL}`), version: index + 2 };
      const contentChanges = [{ text: index < 30 ? `${WITH_EVAL}// ${index}` : SHOP[MAIL] }];
      const method = 'textDocument/didChange';
      const body = JSON.stringify({
        jsonrpc: '2.0',
        method,
        params: { textDocument, contentChanges },
      });
      return `Content-Length: ${body.length}\r\n\r\n${body}`;
    });
    editor.child.stdin.write(frames.join(''));
    await editor.diagnostics();
    expect(editor.published.slice(seen)).toEqual([
      { uri: uriOf(`${directory}/${MAIL}`), version: 32, diagnostics: [] },
    ]);
  });

  it('leaves alone what is no source of the project', async () => {
    const seen = editor.published.length;
    const textDocument = {
      uri: 'untitled:Untitled-1',
      languageId: 'typescript',
      version: 1,
      text: WITH_EVAL,
    };
    await editor.notify('textDocument/didOpen', { textDocument });
    editor.open('README.md', 'eval(x)');
    const position = { line: 0, character: 0 };
    expect(await editor.request('textDocument/hover', { textDocument, position })).toBeNull();
    expect(await editor.actions('README.md', 'eval')).toEqual([]);
    expect(editor.published.slice(seen)).toEqual([]);
    editor.open('src/mail/mail.spec.ts', WITH_EVAL);
    expect(await editor.underlines()).toEqual([]);
  });
});

describe('half-typed code', () => {
  it('keeps the last good findings, in their places, and adds one hint', async () => {
    editor.replace(MAIL_MODULE, EXPORT, '');
    editor.replace(MAIL_MODULE, '\n@Module', '\nconst a = {\n  b: ;\n@Module');
    const hint = `${MAIL_MODULE}: no-unloadable-files on ;`;
    expect(await editor.underlines()).toEqual([...LOST_EXPORT, hint].sort());
    expect((await editor.diagnostics())[MAIL_MODULE][1].severity).toBe(4);

    editor.setText(MAIL, WITH_EVAL);
    expect(await editor.underlines()).toEqual([...LOST_EXPORT, hint, EVAL].sort());
  });

  it('falls back on the saved text of a file that is opened broken, and still answers', async () => {
    editor.open(USERS, `\nfunction (\n${SHOP[USERS]}`);
    expect(await editor.underlines()).toEqual([expect.stringContaining('no-unloadable-files')]);
    expect(await editor.hover(USERS, 'mail:')).toContain('Nest gives MailService');
  });

  it('reports a file that is broken on the disk as the CLI does', async () => {
    writeFiles(directory, { [MAIL]: `${SHOP[MAIL]}const a = ;` });
    await expectSoon(`${MAIL}: no-unloadable-files on ;`);
    expect((await editor.diagnostics())[MAIL][0].severity).toBe(1);
  });
});

describe('the disk, of which this client tells nothing', () => {
  it('follows files that are changed, added and removed', async () => {
    writeFiles(directory, { [MAIL]: `\uFEFF${WITH_EVAL.replaceAll('\n', '\r\n')}` });
    await expectSoon(EVAL);
    writeFiles(directory, { 'src/new/run.ts': 'export const run = (to) => eval(to);' });
    await expectSoon(EVAL, 'src/new/run.ts: no-eval on eval(to)');
    remove('src/new');
    await expectSoon(EVAL);
    remove(MAIL);
    await expectSoon();
  });

  it('takes the saved text once a file is closed', async () => {
    editor.open(MAIL);
    await editor.diagnostics();
    writeFiles(directory, { [MAIL]: WITH_EVAL });
    await editor.notify('textDocument/didSave', {
      textDocument: { uri: uriOf(`${directory}/${MAIL}`) },
    });
    expect(await editor.underlines()).toEqual([]);
    editor.close(MAIL);
    expect(await editor.underlines()).toEqual([EVAL]);
  });
});

describe('settings', () => {
  it('applies the config and the baseline', async () => {
    writeFiles(directory, { [MAIL]: WITH_EVAL });
    await expectSoon(EVAL);
    writeFiles(directory, { [CONFIG]: '{ "rules": { "no-eval": { "surfaces": ["score"] } } }' });
    await expectSoon();
    remove(CONFIG);
    await expectSoon(EVAL);
    const bin = path.join(packageRoot, 'dist/lib/cli/bin.js');
    execFileSync(process.execPath, [bin, directory, '--update-baseline'], { stdio: 'ignore' });
    await expectSoon();
  });

  it('reports a bad config on that file, and goes on once it is mended', async () => {
    editor.open(MAIL, WITH_EVAL);
    writeFiles(directory, { [CONFIG]: '{\n  "minScore": "high"\n}' });
    await expectSoon(`${CONFIG}: no rule on "minScore"`);
    expect((await editor.diagnostics())[CONFIG]).toMatchObject([
      { severity: 1, message: expect.stringMatching(/^minScore must be a number/) },
    ]);
    editor.replace(MAIL, 'send', 'post');
    expect(await editor.hover(USERS, 'mail:')).toBeUndefined();
    expect(editor.messages.filter((one) => /Nothing is checked.*minScore/.test(one))).toHaveLength(
      1,
    );

    writeFiles(directory, { [CONFIG]: '{ "minScor": 1 }' });
    await expectSoon(`${CONFIG}: no rule on "minScor"`, EVAL);
  });

  it('warns of an ignore comment that names no rule', async () => {
    editor.replace(CONTROLLER, '@Get', '// nestjs-doctor-ignore-line no-evil\n@Get');
    expect((await editor.diagnostics())[CONTROLLER]).toMatchObject([
      { severity: 2, message: expect.stringMatching(/^This line ignores "no-evil"/) },
    ]);
  });
});

describe('custom rules', () => {
  const RULE = 'rules/no-send.ts';
  const ruleThat = (does: string) => `export const rule = {
    meta: { id: 'no-send', category: 'correctness', severity: 'warning', description: 'd', help: 'h' },
    check(context) {
      ${does}
      const line = context.sourceFile.getFullText().split('\\n').findIndex((one) => one.startsWith('  send(')) + 1;
      if (line) context.report({ filePath: context.filePath, message: 'Sends.', help: 'h', line, column: 1 });
    },
  };`;
  const install = (does = '') =>
    writeFiles(directory, { [RULE]: ruleThat(does), [CONFIG]: '{ "customRulesDir": "rules" }' });
  const FOUND = `${MAIL}: no-send on send`;

  it('keeps what they print, and what they leave failing, out of the protocol', async () => {
    install(`console.log('by console'); process.stdout.write('by stream');
      require('node:fs').writeSync(1, 'by descriptor'); void Promise.reject(new Error('late'));`);
    await expectSoon(FOUND);
    await editor.eventually(async () =>
      expect(editor.stderr()).toMatch(/by console[^]*by stream[^]*by descriptor[^]*late/),
    );
    expect(editor.protocolErrors).toEqual([]);
  });

  it('says that one has failed', async () => {
    install("throw new Error('oops');");
    await editor.eventually(async () =>
      expect(editor.messages).toContainEqual(expect.stringMatching(/no-send failed: oops/)),
    );
  });

  it("runs neither a half-typed rule, nor the app's code by a half-typed config", async () => {
    const marker = path.join(directory, 'ran');
    const leaveMarker = `require('node:fs').writeFileSync(${JSON.stringify(marker)}, '');`;
    install();
    writeFiles(directory, { 'src/new/script.ts': leaveMarker });
    await expectSoon(FOUND);
    editor.open(RULE, leaveMarker + ruleThat(''));
    editor.open(CONFIG, '{ "customRulesDir": "src/new" }');
    expect(await editor.underlines()).toEqual([FOUND]);
    expect(fs.existsSync(marker)).toBe(false);
  });
});
