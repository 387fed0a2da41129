import * as fs from 'node:fs';
import * as path from 'node:path';
import { nestCli, run, start, succeed } from '../support/process';
import { packageRoot } from '../support/project';
import { createApp, HEALTHY, json } from './apps';

/** The page's code blocks whose first line names that file. */
function examples(page: string, file: string) {
  const text = fs.readFileSync(path.join(packageRoot, 'docs', page), 'utf8');
  const blocks = [...text.matchAll(/```\w+\n\/\/ file: (\S+)\n([^]*?)```/g)];
  return blocks.filter(([, name]) => name === file).map(([, , code]) => ({ [file]: code! }));
}

describe('docs/module.md', () => {
  const routes = ['__doctor/report.json', 'internal/doctor/report.json', 'health/score'];

  it.each(
    examples('module.md', 'src/app.module.ts').map(
      (files, index) => [routes[index], files] as const,
    ),
  )('the module that serves %s compiles and runs', async (route, files) => {
    const app = createApp({ ...files, 'src/users.controller.ts': HEALTHY });
    const server = start(app, ['node', nestCli, 'start'], { NODE_ENV: 'development' });
    const [, url] = await server.waitFor(/LISTENING (\S+)/);
    await server.waitFor(/\[Doctor\] Score/);
    const body = await (await fetch(`${url}/${route}`)).json();
    expect(body.score?.value ?? body).toBeGreaterThan(90);
  });

  it('the plugin fails the build', async () => {
    const [files] = examples('module.md', 'nest-cli.json');
    expect(await run(createApp(files), ['node', nestCli, 'build'])).toEqual({
      code: 1,
      output: expect.stringContaining('The build fails'),
    });
  });
});

it('docs/testing.md: the examples pass on a healthy app and fail on a faulty one', async () => {
  const specs = examples('testing.md', 'src/doctor.spec.ts').map((files, index) => [
    `src/doctor-${index}.spec.ts`,
    files['src/doctor.spec.ts'],
  ]);
  const { transform } = require('../../jest.config');
  const files = {
    ...Object.fromEntries(specs),
    'jest.config.json': json({ roots: ['src'], transform }),
  };
  const jest = ['node', require.resolve('jest/bin/jest'), '--detectOpenHandles'];

  const output = await succeed(createApp({ ...files, 'src/users.controller.ts': HEALTHY }), jest);
  expect(output).toMatch(/Tests: +2 passed/);
  expect(output).not.toContain('open handle');
  expect((await run(createApp(files), [...jest, 'doctor-0'])).output).toMatch(
    /users\.controller\.ts:10[^]*1 failed/,
  );
});
