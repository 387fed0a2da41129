import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { createInterface } from 'node:readline';
import { ruleFile } from '../engine/support';
import { writeFiles } from '../support/project';
import { BIN, createApp, ENV, evil, placesOf } from './support';

it('follows edited, added, renamed and removed files and the config', async () => {
  const directory = createApp({ 'src/a.ts': evil('a') });
  const at = (name: string) => path.join(directory, name);
  const child = spawn(process.execPath, [BIN, '--watch', '--json-compact'], {
    cwd: directory,
    env: ENV,
  });
  const linesOf = (stream) => createInterface({ input: stream })[Symbol.asyncIterator]();
  const [reports, notes] = [linesOf(child.stdout), linesOf(child.stderr)];
  // One edit may be seen as several, so reports on the way to the right one are passed over.
  const expectLine = async (lines, isRight: (line: string) => boolean) => {
    let line = await lines.next();
    while (!line.done && !isRight(line.value)) line = await lines.next();
    expect(line.done).toBe(false);
  };
  const expectPlaces = (...places: string[]) =>
    expectLine(reports, (line) => String(placesOf(JSON.parse(line))) === String(places));
  const giveUp = setTimeout(() => child.kill(), 120_000);

  try {
    await expectPlaces('a.ts:1');
    writeFiles(directory, { 'src/a.ts': `\n${evil('a')}` });
    await expectPlaces('a.ts:2');
    writeFiles(directory, { 'src/new/deep/b.ts': evil('b') });
    await expectPlaces('a.ts:2', 'b.ts:1');
    fs.renameSync(at('src/a.ts'), at('src/c.ts'));
    await expectPlaces('c.ts:2', 'b.ts:1');
    fs.renameSync(at('src/new'), at('src/before'));
    await expectPlaces('b.ts:1', 'c.ts:2');
    writeFiles(directory, { 'src/before/deep/b.ts': `\n\n${evil('b')}` });
    await expectPlaces('b.ts:3', 'c.ts:2');
    fs.rmSync(at('src/before'), { recursive: true });
    await expectPlaces('c.ts:2');
    const hasEntity = (name: string) => (line) =>
      JSON.parse(line).schema?.entities[0]?.name === name;
    for (const name of ['Cat', 'Dog']) {
      writeFiles(directory, {
        'schema.prisma': `model ${name} {\n id Int @id\n createdAt DateTime\n}`,
      });
      await expectLine(reports, hasEntity(name));
    }
    writeFiles(directory, { '.nestjs-doctor.json': '{ "rules": ' });
    await expectLine(notes, (line) => /^Error: .*nestjs-doctor.json/.test(line));
    writeFiles(directory, { '.nestjs-doctor.json': '{ "rules": { "security/no-eval": false } }' });
    await expectPlaces();

    child.stdout.destroy();
    writeFiles(directory, { 'src/c.ts': '' });
    expect(await once(child, 'exit')).toEqual([0, null]);
  } finally {
    clearTimeout(giveUp);
    child.kill();
  }
});

it('lists on the console only what is new or fixed after the first report', async () => {
  const directory = createApp({ 'src/a.ts': evil('a'), 'src/b.ts': evil('b') });
  const child = spawn(process.execPath, [BIN, '--watch'], { cwd: directory, env: ENV });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const nextReport = async () => {
    let text = '';
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.startsWith('Score')) break;
      text += `${line.value}\n`;
    }
    return text;
  };
  try {
    expect(await nextReport()).toMatch(/a\.ts[^]*b\.ts/);
    fs.renameSync(path.join(directory, 'src/b.ts'), path.join(directory, 'src/c.ts'));
    const later = await nextReport();
    expect(later).toMatch(/c\.ts[^]*fixed {2}eval/);
    expect(later).not.toContain('a.ts');
  } finally {
    child.kill();
  }
});

it('does not report on a file that was saved again during the scan', async () => {
  const directory = createApp({
    'src/a.ts': evil('a'),
    'nestjs-doctor.config.json': '{ "customRulesDir": ".rules" }',
    // It stands in for an editor's second step.
    '.rules/a.ts': `import { writeFileSync } from 'node:fs';
      ${ruleFile(`judge({ files, readText }) {
        const file = files.find((one) => one.endsWith('/a.ts'));
        if (readText(file).startsWith('export')) writeFileSync(file, '\\n' + readText(file));
      }`)}`,
  });
  const child = spawn(process.execPath, [BIN, '--watch', '--json-compact'], {
    cwd: directory,
    env: ENV,
  });

  const [first] = await once(createInterface({ input: child.stdout }), 'line').finally(() =>
    child.kill(),
  );

  expect(placesOf(JSON.parse(first))).toEqual(['a.ts:2']);
});
