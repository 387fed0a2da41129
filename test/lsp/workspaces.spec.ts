import { spawn, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { startEditor, uriOf } from '../support/editor';
import { createProject, packageRoot } from '../support/project';
import { below, EXPORT, LOST_EXPORT, MAIL, MAIL_MODULE, SHOP, USERS } from './shop';

const BIN = path.join(packageRoot, 'dist/lib/cli/bin.js');
const BROKEN = { ...SHOP, [MAIL_MODULE]: SHOP[MAIL_MODULE].replace(EXPORT, '') };
const create = (files, name?) => createProject(files, { installed: false, name });
const lostIn = (folder: string) => LOST_EXPORT.map((one) => `${folder}/${one}`);
const WAITING = { ...SHOP, 'nestjs-doctor.config.json': '{ "customRulesDir": "rules" }' };

describe('roots', () => {
  it('finds the projects below a root by their open files, and none outside it', async () => {
    const web = { 'work/web/package.json': '{}', 'work/web/a.ts': 'eval(a)' };
    const directory = create({ ...below('work/api', BROKEN), ...below('other', BROKEN), ...web });
    const editor = await startEditor(directory, { folders: [`${directory}/work`] });
    for (const name of ['work/web/a.ts', `other/${MAIL}`]) editor.open(name);
    expect(await editor.underlines()).toEqual([]);
    editor.open(`work/api/${MAIL}`);
    expect(await editor.underlines()).toEqual(lostIn('work/api'));
    editor.closeAll();
    expect(await editor.underlines()).toEqual(lostIn('work/api'));
  });

  it("takes an open folder's config for a project below it that has none", async () => {
    const config = { 'nestjs-doctor.config.json': '{ "rules": { "no-eval": false } }' };
    const editor = await startEditor(create({ ...below('api', BROKEN), ...config }));
    editor.replace(`api/${MAIL}`, 'return to', 'return eval(to)');
    expect(await editor.underlines()).toEqual(lostIn('api'));
  });

  it('finds the project above a root', async () => {
    const directory = create(BROKEN);
    const editor = await startEditor(directory, { folders: [`${directory}/src/users`] });
    expect(await editor.underlines()).toEqual(LOST_EXPORT);
  });

  it('needs neither a root nor a manifest', async () => {
    const { 'package.json': _, ...bare } = BROKEN;
    const editor = await startEditor(create(bare), { folders: [] });
    editor.open(USERS);
    expect(await editor.underlines()).toEqual(LOST_EXPORT);
  });

  it('follows several roots as they come and go, each under its own config', async () => {
    const off = {
      'c/nestjs-doctor.config.json': '{ "rules": { "no-unresolved-dependencies": false } }',
    };
    const directory = create({
      ...below('a', BROKEN),
      ...below('b'),
      ...below('c', BROKEN),
      ...off,
    });
    const editor = await startEditor(directory, {
      folders: [`${directory}/a`, `${directory}/c`],
      capabilities: {
        workspace: { workspaceFolders: true, didChangeWatchedFiles: { dynamicRegistration: true } },
      },
    });
    editor.replace(`b/${MAIL_MODULE}`, EXPORT, '');
    expect(await editor.underlines()).toEqual(lostIn('a'));
    const folder = (name: string) => [{ uri: uriOf(`${directory}/${name}`), name }];
    await editor.notify('workspace/didChangeWorkspaceFolders', {
      event: { added: folder('b'), removed: folder('a') },
    });
    expect(await editor.underlines()).toEqual(lostIn('b'));
  });

  it.each(['.', 'apps/api'])(
    "takes a monorepo's config and libraries when %s is open",
    async (root) => {
      const moved = Object.entries(SHOP).map(([name, text]) =>
        name.startsWith('src/mail/')
          ? [name.replace('src/mail', 'libs/mail/src'), text]
          : [
              `apps/api/${name}`,
              text.replace(
                /'\.\.?\/mail\//,
                (old) => `'${old.includes('..') ? '../' : ''}../../../libs/mail/src/`,
              ),
            ],
      );
      const directory = create({
        ...Object.fromEntries(moved),
        'package.json': '{ "workspaces": ["apps/*", "libs/*"] }',
        'libs/mail/package.json': SHOP['package.json'].replace('shop', 'mail'),
        'nestjs-doctor.config.json': '{ "rules": { "no-eval": false } }',
      });
      const editor = await startEditor(directory, { folders: [path.join(directory, root)] });
      editor.replace(`apps/api/${USERS}`, 'send(id)', 'send(eval(id))');
      editor.replace('libs/mail/src/mail.module.ts', EXPORT, '');
      expect(await editor.underlines()).toEqual([
        `apps/api/${USERS}: no-unresolved-dependencies on mail`,
        'libs/mail/src/mail.module.ts: no-unresolved-dependencies on MailService',
      ]);
    },
  );
});

describe('URIs', () => {
  it("answers in the client's spelling, through a link and with escaped characters", async () => {
    const directory = create(SHOP, 'real');
    const link = path.join(directory, '../my @shop #1 é%');
    fs.symlinkSync(directory, link);
    const editor = await startEditor(link, { spell: (uri) => uri.replaceAll('@', '%40') });
    editor.replace(MAIL_MODULE, EXPORT, '');
    expect(await editor.underlines()).toEqual(LOST_EXPORT);
    expect(editor.published.at(-1)!.uri).toContain('/my%20%40shop%20%231%20%C3%A9%25/src/mail/');
    editor.open(USERS);
    expect(await editor.underlines()).toEqual(LOST_EXPORT);
    editor.apply((await editor.actions(USERS, 'mail:'))[0].edit);
    expect(await editor.underlines()).toEqual([]);
  });

  it.each(['app/src/mail', 'outside'])(
    'follows a folder that is linked in, opened as %s',
    async (folder) => {
      const directory = create(below('app'));
      fs.renameSync(`${directory}/app/src/mail`, `${directory}/outside`);
      fs.symlinkSync(`${directory}/outside`, `${directory}/app/src/mail`);
      const editor = await startEditor(directory, { folders: [`${directory}/app`] });
      editor.replace(`${folder}/mail.module.ts`, EXPORT, '');
      expect(await editor.underlines()).toEqual(
        [
          `${folder}/mail.module.ts: no-unresolved-dependencies on MailService`,
          `app/${LOST_EXPORT[1]}`,
        ].sort(),
      );
    },
  );
});

describe('the process', () => {
  it("takes the CLI's flags, and ends with 0 after a shutdown", async () => {
    const directory = create({
      ...BROKEN,
      'own.json': '{ "ignore": { "files": ["src/mail/**"] } }',
    });
    const flags = ['--stdio', '--config', 'own.json', `--clientProcessId=${process.pid}`];
    const editor = await startEditor(directory, {
      command: [process.execPath, BIN, 'lsp', ...flags],
    });
    expect(await editor.underlines()).toEqual([]);
    expect(await editor.hover(USERS, 'mail:')).toContain('Nothing provides');
    expect(await editor.stop()).toBe(0);
    expect(editor.stderr()).toBe('');
  });

  it('ends with its input, even inside a rule that never returns', async () => {
    const rule = "require('node:fs').writeSync(2, 'stuck'); for (;;);";
    const editor = await startEditor(create({ ...WAITING, 'rules/stuck.ts': rule }));
    await editor.eventually(async () => expect(editor.stderr()).toBe('stuck'));
    editor.child.stdin.end();
    expect(await editor.exited).toBe(1);
  });

  it("ends with the client's process, though its input stays open", async () => {
    const client = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const editor = await startEditor(create({}), { processId: client.pid });
    client.stdin.end();
    expect(await editor.exited).toBe(1);
  });

  it('says how it is started, and leaves a folder named lsp to be scanned', () => {
    const run = (cwd: string) =>
      spawnSync(process.execPath, [BIN, 'lsp'], { cwd, encoding: 'utf8' });
    expect(run(create({}))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"lsp --stdio"'),
    });
    expect(run(create(below('lsp'))).stdout).toContain('No defects found');
  });
});
