import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { mountPage } from '../../lib/page/server/mount';
import { createProject, writeFiles } from '../support/project';
import { open, textOf } from './browser';
import { clinic } from './clinic';
import { buildClinic, startClinic } from './running';

@Module({})
class EmptyModule {}

it.each([
  ['express', ExpressAdapter],
  ['fastify', FastifyAdapter],
])('shows progress, then a failed scan, and lets %s close while it is open', async (_, Adapter) => {
  const adapter = new Adapter();
  const app = await NestFactory.create(EmptyModule, adapter, { logger: false });
  let fail;
  let done = 3;
  const scan = new Promise<never>((_resolve, reject) => (fail = reject));
  const progress = () => ({ done, total: 10 });
  mountPage({ adapter, options: {}, directory: createProject({}), diagnose: () => scan, progress });
  await app.listen(0, '127.0.0.1');

  const page = await open(`${await app.getUrl()}/__doctor`, {
    expected: /status of 500|ERR_CONNECTION/,
  });
  await page.getByRole('main').getByText('Scanning: 3 of 10 files').waitFor();
  done = 7;
  await page.getByRole('main').getByText('Scanning: 7 of 10 files').waitFor();
  fail(new Error('The config is broken.'));
  expect(await page.getByRole('alert').innerText()).toContain('The config is broken.');

  await app.close();
  await page.getByText('Waiting for the app').waitFor();
});

it('opens from the tokenised link, and follows a restart without losing its filters', async () => {
  const directory = buildClinic();
  const env = { NODE_ENV: undefined, ADAPTER: 'fastify' };
  const first = await startClinic(directory, env);
  const page = await open(`${first.page}?token=${await first.token()}#findings?q=secrets`, {
    expected: /ERR_(CONNECTION|INCOMPLETE)/,
  });
  await textOf(page, 'Selected finding', 'no-hardcoded-secrets');
  expect(page.url()).toBe(`${first.page}#findings?q=secrets`);

  await first.stop();
  const fixed = clinic['src/patients.ts'].replace(/apiKey = .*/, 'apiKey = undefined;');
  writeFiles(directory, { 'src/patients.ts': fixed });
  await startClinic(directory, { ...env, PORT: String(first.port) });
  await page.getByText('No finding matches').waitFor();
  expect(await page.getByLabel('Search findings').inputValue()).toBe('secrets');
});
