// The language server of the packed package, started as the manual says.
import * as path from 'node:path';
import { EXPORT, LOST_EXPORT, MAIL_MODULE, SHOP, USERS } from '../lsp/shop';
import { startEditor } from '../support/editor';
import { succeed } from '../support/process';
import { writeFiles } from '../support/project';
import { emptyFolder, tarball } from './sources';

let app: string;
beforeAll(async () => {
  app = emptyFolder();
  writeFiles(app, SHOP);
  const flags = ['--prefer-offline', '--no-audit', '--ignore-scripts'];
  await succeed(app, ['npm', 'install', '--save-dev', ...flags, tarball]);
});

it.each([
  ['its executable', () => [path.join(app, 'node_modules/.bin/nest-doctor')]],
  ['npx', () => ['npx', '--no-install', 'nestjs-doctor-module']],
])('underlines, explains and fixes through %s', async (_, commandOf) => {
  const editor = await startEditor(app, { command: [...commandOf(), 'lsp', '--stdio'] });
  expect(await editor.hover(USERS, 'mail:')).toContain('Nest gives MailService');

  editor.replace(MAIL_MODULE, EXPORT, '');
  expect(await editor.underlines()).toEqual(LOST_EXPORT);
  editor.apply((await editor.actions(USERS, 'mail:'))[0].edit);
  expect(await editor.underlines()).toEqual([]);

  expect(await editor.stop()).toBe(0);
  expect(editor.protocolErrors).toEqual([]);
});
