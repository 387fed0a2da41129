import { memoryProject } from '../../../test/support/memory-project';
import { findProjects, ownerOf } from './projects';

type Files = Record<string, string | object>;

function find(files: Files) {
  const { projects, warnings } = findProjects('/repo', memoryProject(files));
  return {
    projects: projects.map(({ name, root }) => `${name} at ${root.slice(6) || '.'}`),
    warnings,
  };
}
const nest = (name?: string, field = 'dependencies') => ({
  name,
  [field]: { '@nestjs/common': '11' },
});

describe('the strategies', () => {
  const packages = {
    'cli/main.ts': '',
    'pnpm/a/package.json': nest('pnpm'),
    'npm/a/package.json': nest('npm'),
    'nx/a/project.json': { name: 'nx' },
    'nx/a/package.json': nest(),
    'packages/a/package.json': nest('lerna'),
  };
  const markers: [string, string | object, string][] = [
    ['nest-cli.json', { monorepo: true, projects: { cli: {} } }, 'cli at cli'],
    ['pnpm-workspace.yaml', 'packages:\n  - "pnpm/*" # apps', 'pnpm at pnpm/a'],
    ['package.json', { workspaces: ['npm/*'] }, 'npm at npm/a'],
    ['nx.json', {}, 'nx at nx/a'],
    ['lerna.json', {}, 'lerna at packages/a'],
  ];

  it.each(markers.map(([file, , project], index) => [file, project, index] as const))(
    '%s beats those after it',
    (_, project, index) => {
      const present = Object.fromEntries(
        markers.slice(index).map(([file, content]) => [file, content]),
      );
      expect(find({ ...packages, ...present })).toEqual({ projects: [project], warnings: [] });
    },
  );

  it('go on when one yields nothing, but past `workspaces` beside a pnpm file', () => {
    const files = {
      'pnpm-workspace.yaml': 'packages: [none/*]',
      'package.json': { workspaces: ['npm/*'] },
      'lerna.json': {},
    };
    expect(find({ ...packages, ...files })).toEqual({
      projects: ['lerna at packages/a'],
      warnings: [],
    });
  });

  it.each<Files>([
    { 'nest-cli.json': { projects: { cli: {} } } },
    { 'pnpm-workspace.yaml': 'onlyBuiltDependencies: [bcrypt]' },
    { 'lerna.json': { useWorkspaces: true } },
  ])('see no monorepo in %j', (files) => {
    expect(find({ ...packages, ...files })).toEqual({ projects: [], warnings: [] });
  });
});

describe('workspace packages', () => {
  it('are kept when they depend on Nest, and named by their path when the name is absent or taken', () => {
    const { projects } = find({
      'package.json': { workspaces: { packages: ['./apps/*/', 'libs\\**', '!libs/old'] } },
      'apps/api/package.json': nest('api'),
      'apps/copy/package.json': nest('api', 'devDependencies'),
      'apps/web/package.json': { name: 'web', dependencies: { react: '19' } },
      'apps/api/deeper/package.json': nest('deeper'),
      'libs/a/b/package.json': nest(undefined, 'peerDependencies'),
      'libs/a/node_modules/x/package.json': nest('installed'),
      'libs/old/package.json': nest('old'),
    });
    expect(projects).toEqual(['api at apps/api', 'apps/copy at apps/copy', 'libs/a/b at libs/a/b']);
  });

  it('leave out the copy of a manifest that a build made', () => {
    const files = {
      'package.json': { workspaces: ['libs/**'] },
      'libs/db/package.json': nest('db'),
      'libs/db/dist/package.json': nest('db'),
    };
    expect(find(files).projects).toEqual(['db at libs/db']);
  });

  it('are joined by an app at the root', () => {
    const files = {
      'package.json': { ...nest('shop'), workspaces: ['db'] },
      'db/package.json': nest('db'),
    };
    expect(find(files).projects).toEqual(['db at db']);
    expect(find({ ...files, 'src/main.ts': '' }).projects).toEqual(['shop at .', 'db at db']);
  });

  it('in Nx leave out Angular, the root and build output', () => {
    const { projects } = find({
      'nx.json': {},
      'project.json': { name: 'root' },
      'apps/api/project.json': { name: 'nx-name' },
      'apps/api/package.json': nest('@team/api'),
      'apps/web/project.json': { name: 'web' },
      'apps/web/app.module.ts': "import { NgModule } from '@angular/core';",
      'libs/db/project.json': {},
      'libs/db/db.module.ts': "import { Module } from '@nestjs/common';",
      'dist/api/project.json': {},
      'dist/api/package.json': nest('built'),
    });
    expect(projects).toEqual(['@team/api at apps/api', 'libs/db at libs/db']);
  });
});

describe('a Nest monorepo', () => {
  it('keeps an unlisted default app, and names a project whose folder is gone', () => {
    const projects = { db: { root: 'libs/db' }, old: { root: 'apps/old' } };
    expect(
      find({
        'nest-cli.json': { monorepo: true, projects },
        'src/main.ts': '',
        'libs/db/index.ts': '',
      }),
    ).toEqual({
      projects: ['. at .', 'db at libs/db'],
      warnings: ['/repo/nest-cli.json lists the project "old", but /repo/apps/old is no folder.'],
    });
  });
});

describe('the fallback to one project', () => {
  it('warns when no package is Nest', () => {
    expect(find({ 'lerna.json': {}, 'packages/web/package.json': {} })).toEqual({
      projects: [],
      warnings: [expect.stringMatching(/lerna\.json .* none of its packages is a Nest project/)],
    });
  });

  it('names a malformed workspace file and its line', () => {
    expect(find({ 'pnpm-workspace.yaml': 'packages:\n  - a\n b: [' }).warnings).toEqual([
      expect.stringMatching(/^\/repo\/pnpm-workspace\.yaml was ignored: .* line 3, column \d+\.$/),
    ]);
  });
});

describe('ownerOf', () => {
  it.each([
    ['/repo/api/inner/a.ts', '/repo/api/inner'],
    ['/repo/api/inner-two/a.ts', '/repo/api'],
    ['/repo/api-docs/a.ts', undefined],
  ])('gives %s to %s', (file, root) => {
    expect(ownerOf([{ root: '/repo/api' }, { root: '/repo/api/inner' }], file)?.root).toBe(root);
  });
});
