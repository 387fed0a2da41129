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
  ['express', () => new ExpressAdapter()],
  ['fastify', () => new FastifyAdapter()],
  ['fastify with ignoreTrailingSlash', () => new FastifyAdapter({ ignoreTrailingSlash: true })],
])('shows progress, then a failed scan, and lets %s close while it is open', async (_, create) => {
  const adapter = create();
  const app = await NestFactory.create(EmptyModule, adapter, { logger: false });
  let fail;
  let done = 3;
  const scan = new Promise<never>((_resolve, reject) => (fail = reject));
  const progress = () => ({ done, total: 10 });
  mountPage({ adapter, options: {}, directory: createProject({}), diagnose: () => scan, progress });
  await app.listen(0, '127.0.0.1');

  const page = await open(`${await app.getUrl()}/__doctor/`, {
    expected: /status of 500|ERR_CONNECTION/,
  });
  await page.getByRole('main').getByText('Scanning: 3 of 10 files').waitFor();
  done = 7;
  await page.getByRole('main').getByText('Scanning: 7 of 10 files').waitFor();
  fail(new Error('The config is broken.'));
  expect(await page.getByRole('alert').innerText()).toContain('The config is broken.');

  await app.close();
  await page.getByText('The app is not answering').waitFor();
});

it('shows no error when the app ends during its scan', async () => {
  const adapter = new ExpressAdapter();
  const app = await NestFactory.create(EmptyModule, adapter, { logger: false });
  const diagnose = () => Promise.reject(new Error('The scan stopped: its thread was ended'));
  const source = { directory: createProject({}), diagnose, isClosing: () => true };
  mountPage({ adapter, options: {}, progress: () => undefined, ...source });
  await app.listen(0, '127.0.0.1');

  const page = await open(`${await app.getUrl()}/__doctor`, {
    expected: /status of 503|net::ERR_/,
  });
  await page.waitForResponse((response) => response.status() === 503);
  await app.close();
  await page.getByText('The app is not answering').waitFor();
  expect(await page.getByRole('main').innerText()).not.toContain('scan stopped');
  expect(await page.getByRole('alert').count()).toBe(0);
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

  const connection = page.locator('.connection');
  const madeAt = async () =>
    Date.parse((await connection.locator('time').getAttribute('datetime'))!);
  const firstMadeAt = await madeAt();
  expect(await connection.innerText()).toContain('Live');
  writeFiles(directory, { 'nestjs-doctor.config.json': '{}' });
  await page.getByText('nestjs-doctor.config.json has changed').waitFor();
  expect(await connection.innerText()).toContain('Out of date');

  await first.stop();
  await page.getByText('The app is not answering').waitFor();
  expect(await connection.innerText()).toContain('Not answering');
  const shown = page.locator('main > :last-child');
  expect(await shown.evaluate((tab) => getComputedStyle(tab).filter)).toBe('grayscale(1)');
  const fixed = clinic['src/patients.ts'].replace(/apiKey = .*/, 'apiKey = undefined;');
  writeFiles(directory, { 'src/patients.ts': fixed });
  await startClinic(directory, { ...env, PORT: String(first.port) });
  await page.getByText('No finding matches').waitFor();
  expect(await page.getByLabel('Search findings').inputValue()).toBe('secrets');
  expect(await connection.innerText()).toContain('Live');
  expect(await madeAt()).toBeGreaterThan(firstMadeAt);
});
