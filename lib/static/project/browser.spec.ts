import { buildSync } from 'esbuild';
import { posix } from 'node:path';
import { runInNewContext } from 'node:vm';

it("works in a browser bundle that has only node:path's posix functions", () => {
  const contents = `
    import { readEnvironment } from './environment';
    import { isSourceFile } from './globs';
    import { memoryFileSystem } from './memory';
    import { createResolver } from './resolver';
    const fs = memoryFileSystem({
      '/app/tsconfig.json': '{ /* untidy */ "compilerOptions": { "strict": true, }, }',
      '/app/pnpm-workspace.yaml': 'packages: [db]',
      '/app/db/package.json': '{ "name": "db" }',
      '/app/db/index.ts': '',
    });
    report([
      readEnvironment(fs, '/app').compiler.strictNullChecks,
      createResolver(fs, '/app')('db', '/app/main.ts').file,
      isSourceFile('/app')('/app/main.ts'),
    ]);`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: __dirname },
    bundle: true,
    platform: 'browser',
    external: ['node:path'],
    write: false,
  });
  const report = jest.fn();
  runInNewContext(outputFiles[0].text, { report, require: () => ({ posix }) });
  expect(report).toHaveBeenCalledWith([true, '/app/db/index.ts', true]);
});
