import { diagnose } from '../../lib/api';
import { APP, createApp, doctor, evil } from '../cli/support';
import { createProject } from '../support/project';

const CONFIG = 'nestjs-doctor.config.json';

it("applies the config's severity to findings, the summary and the gate", () => {
  const directory = createApp({
    'src/run.ts': evil('run'),
    [CONFIG]: JSON.stringify({ rules: { 'security/no-eval': { severity: 'info' } } }),
  });
  const { status, stdout } = doctor(directory, '--json --blocking warning');
  expect(JSON.parse(stdout)).toMatchObject({
    diagnostics: [{ severity: 'info' }],
    summary: { errors: 0, info: 1 },
  });
  expect(status).toBe(0);
});

it('stops at a malformed config', () => {
  const { status, stderr } = doctor(createApp({ [CONFIG]: '{\n"rules": }' }), '--json');
  expect(stderr).toContain(`${CONFIG}, line 2`);
  expect(status).toBe(2);
});

it.each(['json', 'sarif', 'gitlab'])(
  'warns of unknown and unloadable rules beside %s',
  (format) => {
    const directory = createApp({
      '.rules/broken.ts': 'export const = ;',
      [CONFIG]: JSON.stringify({ customRulesDir: '.rules', rules: { 'security/no-evil': false } }),
    });
    const { stdout, stderr } = doctor(directory, `--format ${format}`);
    expect(stderr).toContain('broken.ts could not be loaded');
    expect(stderr).toContain('Did you mean "security/no-eval"?');
    expect(() => JSON.parse(stdout)).not.toThrow();
  },
);

it.each([
  ['@db/base', { paths: { '@db/*': ['./src/db/*'] } }],
  ['db/base', { baseUrl: 'src' }],
])('reads the base entity behind %s', async (specifier, compilerOptions) => {
  const { diagnostics } = await diagnose(
    createApp({
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'src/db/base.ts': `import { PrimaryGeneratedColumn } from 'typeorm';
        export class Base { @PrimaryGeneratedColumn() id: number; }`,
      'src/order.ts': `import { Entity } from 'typeorm'; import { Base } from '${specifier}';
        @Entity() export class Order extends Base {}`,
    }),
  );
  // A base that could not be read would silence this rule too.
  expect(diagnostics.filter(({ category }) => category === 'schema')).toMatchObject([
    { rule: 'schema/require-timestamps' },
  ]);
});

it('scans an Nx workspace of ten thousand files in a heap of 512 MB', () => {
  const files = {
    'nx.json': '{}',
    'package.json': APP['package.json'],
    'tsconfig.json': APP['tsconfig.json'],
  };
  const names = Array.from({ length: 98 }, (_, index) => `Service${index}`);
  for (let library = 0; library < 100; library++) {
    const root = `libs/lib${library}`;
    files[`${root}/project.json`] = '{}';
    files[`${root}/src/run.ts`] = evil('run');
    files[`${root}/src/lib.module.ts`] = `import { Module } from '@nestjs/common';
      ${names.map((name) => `import { ${name} } from './${name}';`).join('\n')}
      @Module({ providers: [${names}], exports: [${names}] }) export class LibModule {}`;
    for (const name of names) {
      files[`${root}/src/${name}.ts`] = `import { Injectable } from '@nestjs/common';
        @Injectable() export class ${name} { find(id: number) { return { id, library: ${library} }; } }`;
    }
  }
  const directory = createProject(files, { installed: false });
  const { status, stdout } = doctor(directory, '--json', {
    NODE_OPTIONS: '--max-old-space-size=512',
  });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    project: { fileCount: 10_000, moduleCount: 100 },
    summary: { errors: 100 },
  });
}, 300_000);
