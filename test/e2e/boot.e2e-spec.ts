// The other specs run Nest 11. The boot profile leans on the injector and the hooks of each major.
import { ts } from 'ts-morph';
import { BOOT_APP } from '../fixtures/boot';
import { describeBoot } from '../support/boot-cases';
import { succeed } from '../support/process';
import { writeFiles } from '../support/project';
import { emptyFolder, tarball } from './sources';

describe.each([
  [10, 'commonjs', ts.ModuleKind.CommonJS],
  [12, 'module', ts.ModuleKind.ES2022],
])('Nest %i as %s', (major, type, module) => {
  let app: string;
  beforeAll(async () => {
    app = emptyFolder();
    writeFiles(app, { ...BOOT_APP, 'package.json': JSON.stringify({ name: 'boot', type }) });
    const nest = ['common', 'core'].map((name) => `@nestjs/${name}@${major}`);
    const flags = ['--prefer-offline', '--no-audit', '--ignore-scripts'];
    await succeed(app, ['npm', 'install', ...flags, ...nest, 'reflect-metadata', 'rxjs', tarball]);
    ts.createProgram([`${app}/src/main.ts`, `${app}/src/app.module.ts`], {
      module,
      target: ts.ScriptTarget.ES2022,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      noResolve: true,
      sourceMap: true,
      outDir: `${app}/dist`,
    }).emit();
  });

  describeBoot(() => app);
});
