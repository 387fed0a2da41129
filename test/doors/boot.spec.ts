import { BOOT_APP } from '../fixtures/boot';
import { describeBoot } from '../support/boot-cases';
import { compileProject } from '../support/compile';
import { run } from '../support/process';
import { createApp } from './apps';

let app: string;
beforeAll(() => {
  app = createApp(BOOT_APP);
  compileProject(app, { sourceMap: true });
});

describeBoot(() => app);

it('boots without a profile, and says why, when hangAfterMs is no number', async () => {
  const OPTIONS = JSON.stringify({ boot: { hangAfterMs: 'soon' } });
  const { output } = await run(app, ['node', 'dist/main.js'], { OPTIONS });
  expect(output).toMatch(/profile is off: boot\.hangAfterMs must be .* soon[^]*EVENTS/);
});

it.each([{ NODE_ENV: 'production' }, { NODE_ENV: 'test' }, { OPTIONS: '{"log":false}' }])(
  'says nothing with %j',
  async (env) => {
    const { code, output } = await run(app, ['node', 'dist/main.js'], {
      PLANT: 'hook hangs',
      ...env,
    });
    expect([code, output]).toEqual([0, expect.stringContaining('CacheModule dependencies')]);
    expect(output).not.toContain('[Doctor]');
  },
);
