import { BOOT_APP } from '../fixtures/boot';
import { run, start } from './process';

const MAIN = ['node', 'dist/main.js'];
const lineOf = (text: string) =>
  BOOT_APP['src/app.module.ts'].split('\n').findIndex((line) => line.includes(text)) + 1;
const HOOK = `Cache.onModuleInit() in CacheModule (src/app.module.ts:${lineOf('async onModuleInit')})`;
const FACTORY = `the factory of CONNECTION in CacheModule (src/app.module.ts:${lineOf("provide: 'CONNECTION'")})`;
const doctorLines = (output: string) => output.match(/(?<=\[Doctor\] ).*/g) ?? [];

/** What must hold on every Nest. `app` gives the folder of `BOOT_APP`, built with source maps. */
export function describeBoot(app: () => string) {
  it('names the slow factory and the slow hook, and not their consumers', async () => {
    const started = start(app(), MAIN, { PLANT: 'slow', ALIVE: '1' });
    const boot = JSON.parse((await started.waitFor(/^BOOT (.*)\n/m))[1]);
    await started.waitFor(/(Slow boot.*\n[^]*){2}/);
    const file = expect.stringMatching(/src\/app\.module\.ts$/);
    const slow = { module: 'CacheModule', critical: true, filePath: file };
    expect(boot.steps.filter(({ ms }) => ms > 1000)).toMatchObject([
      { ...slow, name: 'CONNECTION', phase: 'factory' },
      { ...slow, name: 'Cache', phase: 'onModuleInit', line: lineOf('async onModuleInit') },
    ]);
    expect(boot.totalMs).toBeGreaterThan(2150);
    expect(boot.unobservedMs).toBeLessThan(boot.totalMs - 2150);
    const titles = boot.steps.map(({ name, phase }) => `${name} ${phase}`);
    expect(titles).toEqual(
      expect.arrayContaining([
        'Consumer constructor',
        'CacheController constructor',
        'Helper onModuleInit',
        'Proxied onApplicationBootstrap',
      ]),
    );
    expect(titles.join()).not.toMatch(/PerRequest|Doctor/);
    const logged = doctorLines(started.output()).filter((line) => line.startsWith('Slow boot'));
    expect(logged.sort()).toEqual([
      expect.stringContaining(HOOK),
      expect.stringContaining(FACTORY),
    ]);
  });

  it('explains a hook while it hangs, also when logs are buffered', async () => {
    const OPTIONS = JSON.stringify({ boot: { hangAfterMs: 300 } });
    const started = start(app(), MAIN, { PLANT: 'hook hangs', ALIVE: '1', BUFFER: '1', OPTIONS });
    const [line] = await started.waitFor(/Boot is waiting: Cache.*\n/);
    expect(line).toContain(`${HOOK} has not finished`);
    expect(line).toMatch(/Waiting for it: .*Consumer\.onModuleInit\(\)/);
  });

  it.each([
    ['hook', HOOK, /Waiting for it: .*Consumer\.onModuleInit\(\)/],
    ['factory', FACTORY, /Waiting for it: Cache, Consumer, CacheController and the rest/],
  ])('names the %s that never settles, and lets Node exit', async (what, culprit, waiters) => {
    const { code, output } = await run(app(), MAIN, { PLANT: `${what} hangs` });
    expect([code, doctorLines(output)]).toEqual([
      0,
      [expect.stringContaining(`exiting in mid-boot: ${culprit}`)],
    ]);
    expect(output).toMatch(waiters);
  });

  it.each([
    ['hook', HOOK],
    ['factory', FACTORY],
  ])('names the %s that throws, and passes its error on', async (what, culprit) => {
    const { output } = await run(app(), MAIN, { PLANT: `${what} throws` });
    expect(doctorLines(output)).toEqual([`Boot failed: ${culprit} threw: No cache`]);
    expect(output).toContain('SAME ERROR');
  });

  it('changes no order, down to the microtask', async () => {
    const eventsWith = async (boot: boolean) =>
      /^EVENTS .*/m.exec(
        (await run(app(), MAIN, { OPTIONS: JSON.stringify({ boot }) })).output,
      )![0];
    const observed = await eventsWith(true);
    expect(observed).toMatch(/factory.*controller.*Consumer,then$/);
    expect(observed).toBe(await eventsWith(false));
  });
}
