import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { promisify } from 'node:util';
import { prune } from '../../lib/engine/incremental/cache/folder';
import { scan } from '../../lib/engine/session';
import { BIN, ENV } from '../cli/support';
import { NO_DEBUGGER } from '../engine/support';
import { createProject, packageRoot, writeFiles } from '../support/project';
import { cached, cacheOf, cold, filesVisitedBy, mail, packsIn, SHOP, shop } from './support';

const NO_WORK = { parsed: 0, loadedEngine: false, loadedCompiler: false };

const emptyFolder = () => createProject({}, { installed: false });

/** Runs the executable, and also says how many files it parsed and what it loaded. */
async function doctor(directory: string, { args = [] as string[], env = {}, bin = BIN } = {}) {
  const script = `
    const session = new (require('node:inspector').Session)();
    session.connect();
    session.post('Profiler.enable');
    session.post('Profiler.startPreciseCoverage', { callCount: true });
    process.on('exit', () => session.post('Profiler.takePreciseCoverage', (_, { result }) => {
      const engine = result.find(({ url }) => url.endsWith('/scan-disk.js'));
      const parsing = engine?.functions.find(({ functionName }) => functionName === 'parseNodes');
      const loadedCompiler = Object.keys(require.cache).some((file) => file.includes('ts-morph'));
      const parsed = parsing?.ranges[0].count ?? 0;
      console.error(JSON.stringify({ parsed, loadedEngine: !!engine, loadedCompiler }));
    }));
    require(process.argv[1]);`;
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ['-e', script, bin, directory, '--json', '--blocking', 'none', ...args],
    { env: { ...ENV, ...env } },
  );
  return { report: { ...JSON.parse(stdout), elapsedMs: 0 }, ...JSON.parse(stderr) };
}

describe('the work it saves', () => {
  it('parses nothing until a source file changes, and loads no compiler', async () => {
    // The parser first tries this `await` as an arrow function's parameter.
    const directory = shop({ 'src/main.ts': `${SHOP['src/main.ts']}async () => ([await a]);` });
    const { report, ...first } = await doctor(directory);
    expect(first).toEqual({ parsed: 5, loadedEngine: true, loadedCompiler: false });
    expect(await doctor(directory)).toEqual({ report, ...NO_WORK });

    writeFiles(directory, { 'notes.txt': '', 'src/mail.ts': SHOP['src/mail.ts'] });
    expect(await doctor(directory)).toEqual({ report, ...NO_WORK, loadedEngine: true });

    writeFiles(directory, { 'src/mail.ts': mail() });
    expect(await doctor(directory)).toMatchObject({ parsed: 1 });
  });

  it('loads no compiler for custom rules either', async () => {
    const directory = shop({
      'nestjs-doctor.config.json': '{ "customRulesDir": ".rules" }',
      '.rules/a.ts': NO_DEBUGGER,
      'src/mail.ts': mail('debugger;'),
    });
    const { report } = await doctor(directory);

    expect(report.diagnostics.map(({ rule }) => rule)).toContain('custom/no-debugger');
    expect(await doctor(directory)).toEqual({ report, ...NO_WORK });
  });

  it('neither reads nor writes with --no-cache', async () => {
    const directory = shop();
    await doctor(directory, { args: ['--no-cache'] });
    expect(fs.existsSync(path.dirname(cacheOf(directory)))).toBe(false);

    await doctor(directory);
    expect(await doctor(directory, { args: ['--no-cache'] })).toMatchObject({ parsed: 5 });
  });

  it('uses nothing that another build of the same version left', async () => {
    const tool = emptyFolder();
    for (const name of ['dist/lib', 'dist/rules', 'package.json']) {
      const filter = (file: string) => !file.endsWith('.d.ts');
      fs.cpSync(path.join(packageRoot, name), path.join(tool, name), { recursive: true, filter });
    }
    fs.symlinkSync(path.join(packageRoot, 'node_modules'), path.join(tool, 'node_modules'), 'dir');
    const [directory, bin] = [shop(), path.join(tool, 'dist/lib/cli/bin.js')];
    const engine = path.join(tool, 'dist/lib/engine/scan-disk.js');
    const installedAt = new Date('1985-10-26');
    fs.utimesSync(engine, installedAt, installedAt);
    await doctor(directory, { bin });

    fs.writeFileSync(engine, fs.readFileSync(engine, 'utf8').replaceAll('no-eval', 'no-evil'));
    fs.utimesSync(engine, installedAt, installedAt);

    const { report, parsed } = await doctor(directory, { bin });
    expect(parsed).toBe(5);
    expect(report.diagnostics.map((finding) => finding.rule)).toContain('security/no-evil');
  });
});

describe('its folder', () => {
  it("is the user's when the project has no node_modules, and closed to other users", async () => {
    const [directory, home] = [createProject(SHOP, { installed: false }), emptyFolder()];
    const before = fs.readdirSync(directory, { recursive: true });

    await doctor(directory, { env: { XDG_CACHE_HOME: home } });

    expect(fs.readdirSync(directory, { recursive: true })).toEqual(before);
    const folder = path.join(home, 'nestjs-doctor-module');
    const modes = [folder, ...packsIn(folder)].map((file) => fs.statSync(file).mode & 0o777);
    expect(modes).toEqual([0o700, 0o600, 0o600]);
  });

  it('changes no result when nothing can be written anywhere', async () => {
    const directory = shop({ 'node_modules/.cache': 'a file' });
    const env = { XDG_CACHE_HOME: path.join(directory, 'package.json') };

    expect((await doctor(directory, { env })).report).toEqual((await cold({ directory })).report);
  });

  it('does not grow with edits', async () => {
    const directory = shop();
    const sizes = new Set<number>();
    for (const digit of '12345') {
      writeFiles(directory, { 'src/mail.ts': mail(`this.count = ${digit};`) });
      await scan({ directory });
      const [files, ...others] = packsIn(cacheOf(directory));
      expect(others).toHaveLength(1);
      sizes.add(fs.statSync(files).size);
    }
    expect(sizes.size).toBe(1);
  });

  it.each([
    [{ packs: 2, bytes: 1000, days: 30 }, 2],
    [{ packs: 9, bytes: 35, days: 30 }, 3],
    [{ packs: 9, bytes: 1000, days: 0.5 }, 1],
  ])('drops the packs that were used longest ago, down to %j', (limits, kept) => {
    const names = [...'01234'].map((digit) => `${digit.repeat(32)}.files`);
    const folder = emptyFolder();
    for (const [days, name] of [...names, 'not-ours.txt'].entries()) {
      writeFiles(folder, { [name]: '0123456789' });
      const usedAt = new Date(Date.now() - days * 86_400_000);
      fs.utimesSync(path.join(folder, name), usedAt, usedAt);
    }

    prune(folder, limits);

    expect(fs.readdirSync(folder)).toEqual([...names.slice(0, kept), 'not-ours.txt']);
  });
});

describe('a cache that cannot be trusted', () => {
  const rewrite = (change: (text: string) => string) => (file: string) =>
    fs.writeFileSync(file, change(fs.readFileSync(file, 'latin1')), 'latin1');

  it.each([
    ['empty', rewrite(() => '')],
    ['cut short', rewrite((text) => text.slice(0, text.length / 2))],
    ['altered, but still well-formed', rewrite((text) => text.replaceAll('no-eval', 'no-evil'))],
    ['something else', rewrite(() => '{ "ledger": [] }\n')],
    ['a folder', (file: string) => (fs.rmSync(file), fs.mkdirSync(file))],
  ])('changes no result when it is %s', async (_, damage) => {
    const directory = shop();
    const expected = await cached({ directory });

    packsIn(cacheOf(directory)).forEach(damage);

    expect([await cached({ directory }), await cached({ directory })]).toEqual([
      expected,
      expected,
    ]);
    expect(packsIn(cacheOf(directory))).toHaveLength(2);
  });

  it("changes no result when it is another project's", async () => {
    const [directory, other] = [shop(), shop({ 'src/mail.ts': mail() })];
    const expected = await cached({ directory });
    await scan({ directory: other });

    const foreign = packsIn(cacheOf(other));
    packsIn(cacheOf(directory)).forEach((file, index) => fs.copyFileSync(foreign[index], file));

    expect(await cached({ directory })).toEqual(expected);
  });

  it("is not read when it is another user's", async () => {
    const directory = shop();
    await scan({ directory });
    const uid = jest.spyOn(process, 'getuid').mockReturnValue(process.getuid() + 1);

    expect(await filesVisitedBy({ directory }).finally(() => uid.mockRestore())).toBe(4);
    expect(await filesVisitedBy({ directory })).toBe(0);
  });

  it('is left whole by runs at once', async () => {
    const directory = shop();
    const { report } = await cold({ directory });

    const runs = await Promise.all([doctor(directory), doctor(directory), doctor(directory)]);

    expect(runs.map((run) => run.report)).toEqual([report, report, report]);
    expect(await doctor(directory)).toEqual({ report, ...NO_WORK });
  });
});
