import { createProject } from '../../../test/support/project';
import { SAVED_AS, untidyJson } from '../../../test/support/saved';
import { diskFileSystem } from './disk';
import { readEnvironment } from './environment';
import { findProjects } from './projects';
import { createResolver } from './resolver';

const api = 'apps/café [v2]';
const texts = {
  'pnpm-workspace.yaml': "# café\npackages:\n  - 'apps\\*'\ncatalog:\n  '@nestjs/core': ^11.0.0\n",
  'tsconfig.base.json': untidyJson({
    compilerOptions: { emitDecoratorMetadata: true, strict: true },
  }),
  [`${api}/package.json`]: untidyJson({
    name: 'café',
    dependencies: { '@nestjs/core': 'catalog:' },
  }),
  [`${api}/nest-cli.json`]: untidyJson({ sourceRoot: 'server', entryFile: 'démarrage' }),
  [`${api}/tsconfig.json`]: untidyJson({
    extends: '..\\..\\tsconfig.base.json',
    compilerOptions: { paths: { '@/*': ['server\\*'] } },
  }),
  [`${api}/server/démarrage.ts`]: 'export {};\n',
};

describe.each(Object.entries(SAVED_AS))('settings files saved as %s', (_, save) => {
  it('are read like clean ones', () => {
    const files = Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [name, save(text)]),
    );
    const root = createProject(files, { installed: false, name: 'my repo (1) $&' });
    const entry = `${root}/${api}/server/démarrage.ts`;
    expect(findProjects(root)).toEqual({
      projects: [{ name: 'café', root: `${root}/${api}` }],
      warnings: [],
    });
    expect(readEnvironment(diskFileSystem, `${root}/${api}`)).toMatchObject({
      nestMajor: 11,
      entryFiles: [entry],
      compiler: { emitDecoratorMetadata: true, strictNullChecks: true },
    });
    expect(createResolver(diskFileSystem, root)('@/démarrage', entry)).toEqual({
      kind: 'file',
      file: entry,
    });
  });
});
