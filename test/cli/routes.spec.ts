import { spawnSync } from 'node:child_process';
import { exampleFiles } from '../support/example';
import { appOf, globalGuard, PUBLIC_AWARE_GUARD } from '../support/guarded';
import { createProject } from '../support/project';
import { BIN, ENV } from './support';

const HANDLERS = ["@Post('b') add() {}", "@Get('b') list() {}", "@Public() @Get('a') home() {}"];

function routesOf(handlers: string[], ...flags: string[]) {
  const code = `${PUBLIC_AWARE_GUARD}
    @Resolver() class UsersResolver { @Mutation() rename() {} }
    @Controller() class UsersController { ${handlers.join('\n')} }`;
  const cwd = createProject(exampleFiles(appOf(code, { providers: globalGuard('LoginGuard') })));
  return spawnSync(process.execPath, [BIN, '--routes', ...flags], {
    cwd,
    env: ENV,
    encoding: 'utf8',
  });
}

describe('--routes', () => {
  it('prints a line for each route and operation', () => {
    const { stdout, status } = routesOf(HANDLERS);
    expect(status).toBe(0);
    expect(stdout.replace(/ +/g, ' ').trim().split('\n')).toEqual([
      'open GET /a @Public()',
      'signed-in GET /b LoginGuard',
      'signed-in POST /b LoginGuard',
      'signed-in graphql Mutation rename LoginGuard',
    ]);
  });

  it('prints the same JSON in another folder, and for handlers in another order', () => {
    const { stdout } = routesOf(HANDLERS, '--json');
    expect(JSON.parse(stdout)[0]).toMatchObject({
      kind: 'http',
      name: 'GET /a',
      handler: 'UsersController.home',
      access: { level: 'open' },
    });
    expect(routesOf(HANDLERS.toReversed(), '--json').stdout).toBe(stdout);
  });

  it('refuses a format for findings', () => {
    expect(routesOf(HANDLERS, '--format', 'sarif')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('text or JSON'),
    });
  });
});
