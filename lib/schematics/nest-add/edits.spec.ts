import { setUpCli } from './cli-config';
import { importDoctorModule, importDoctorModuleIfInstalled } from './root-module';

describe('the root module', () => {
  const head = "import { Module } from '@nestjs/common';\n";
  const added = `${head}import { DoctorModule } from 'nestjs-doctor-module';\n`;
  const module = (metadata: string) => `\n@Module(${metadata})\nexport class AppModule {}\n`;
  const edit = (text: string) => importDoctorModule('/app.module.ts', text, 'AppModule');

  it.each([
    ['{}', '{ imports: [D] }'],
    ['{ imports: [] }', '{ imports: [D] }'],
    ['{ imports: [A] }', '{ imports: [A, D] }'],
    ['{ imports: [/* none */] }', '{ imports: [D/* none */] }'],
    ['{\n\tproviders: [A]\n}', '{\n\tproviders: [A],\n\timports: [D]\n}'],
    ['{ imports: [\n    A, // why\n  ] }', '{ imports: [\n    A, // why\n    D,\n  ] }'],
    ['{ imports: [\n    A // why\n  ] }', '{ imports: [\n    A, // why\n    D\n  ] }'],
    ['{ imports }', '{ imports: [...imports, D] }'],
    ["{ 'imports': dev ? a : b }", "{ 'imports': [...dev ? a : b, D] }"],
    ['{ ...base, imports: [A] }', '{ ...base, imports: [A, D] }'],
  ])('%j gains the import and keeps its layout', (before, after) => {
    const expected = added + module(after.replace('D', 'DoctorModule.forRoot()'));
    expect(edit(head + module(before))).toBe(expected);
    expect(edit(expected)).toBe(expected);
  });

  it.each(['metadata', '{ ...base }', '{ imports: [], ...base }'])(
    '%s is left alone',
    (metadata) => {
      expect(edit(head + module(metadata))).toBeUndefined();
    },
  );

  it('follows the quotes, semicolons and line ends, and an aliased decorator', () => {
    const lines = (...middle: string[]) =>
      [
        'import { Module as M } from "@nestjs/common" // Nest',
        ...middle,
        'class AppModule {}',
      ].join('\r\n');
    expect(edit(lines('import { A } from "./a"', '@M({ imports: [', '  A', '] })'))).toBe(
      lines(
        'import { DoctorModule } from "nestjs-doctor-module"',
        'import { A } from "./a"',
        '@M({ imports: [',
        '  A,',
        '  DoctorModule.forRoot()',
        '] })',
      ),
    );
  });

  it.each(['commonjs', 'esm'] as const)(
    'loads a dev dependency once, in the style of a %s file',
    (system) => {
      const add = (text: string) =>
        importDoctorModuleIfInstalled('/a.ts', text, 'AppModule', system)!;
      const edited = add(
        `import { Module } from "@nestjs/common"\r\n@Module({}) class AppModule {}`,
      );
      expect(edited).toContain('@Module({ imports: [...doctorIfInstalled()] })');
      expect(edited).not.toMatch(/[';]|[^\r]\n|from "nestjs-doctor-module"/);
      expect(edited.includes('import { createRequire } from "node:module"')).toBe(system === 'esm');
      expect(add(edited)).toBe(edited);
    },
  );

  it("takes another name beside the app's own DoctorModule", () => {
    const own = "import { DoctorModule } from './doctor.module';\n";
    const edited = edit(head + own + module('{ imports: [DoctorModule] }'))!;
    expect(edited).toContain("{ DoctorModule as NestDoctorModule } from 'nestjs-doctor-module'");
    expect(edited).toContain('imports: [DoctorModule, NestDoctorModule.forRoot()]');
    expect(edit(edited)).toBe(edited);
  });
});

describe('nest-cli.json', () => {
  const setUp = (config: object) => setUpCli('nest-cli.json', JSON.stringify(config, null, 2));

  it('keeps its comments and layout', () => {
    const file = (collection: string, plugins: string) =>
      `{\r\n\t// ours\r\n\t"collection": "${collection}",\r\n\t"compilerOptions": {\r\n\t\t"assets": ["a",   "b"],${plugins}\r\n\t},\r\n}`;
    const expected = file(
      'nestjs-doctor-module/schematics',
      '\r\n\t\t"plugins": ["nestjs-doctor-module"],',
    );
    expect(setUpCli('nest-cli.json', file('@nestjs/schematics', '')).text).toBe(expected);
    expect(setUpCli('nest-cli.json', expected)).toMatchObject({
      text: expected,
      hasCollection: true,
    });
  });

  it.each([{}, { compilerOptions: {} }, { compilerOptions: null }])('sets up %j', (config) => {
    expect(JSON.parse(setUp(config).text)).toEqual({
      collection: 'nestjs-doctor-module/schematics',
      compilerOptions: { plugins: ['nestjs-doctor-module'] },
    });
  });

  it('adds the plugin to each list that lacks it, and keeps a custom collection', () => {
    const configured = { compilerOptions: { plugins: [{ name: 'nestjs-doctor-module' }] } };
    const { text, hasCollection } = setUp({
      collection: 'ours',
      projects: { a: { compilerOptions: { plugins: ['@nestjs/swagger'] } }, b: {}, c: configured },
    });
    expect(hasCollection).toBe(false);
    expect(JSON.parse(text)).toEqual({
      collection: 'ours',
      compilerOptions: { plugins: ['nestjs-doctor-module'] },
      projects: {
        a: { compilerOptions: { plugins: ['@nestjs/swagger', 'nestjs-doctor-module'] } },
        b: {},
        c: configured,
      },
    });
  });

  it('tells when the builder will not run the plugin', () => {
    const builders = [
      {},
      { builder: 'swc' },
      { builder: { type: 'rspack' } },
      { builder: 'swc', typeCheck: true },
    ];
    expect(builders.map((compilerOptions) => setUp({ compilerOptions }).runsPlugin)).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  it('names what is malformed', () => {
    expect(() => setUpCli('nest-cli.json', '{\n"a": 1\n"b": 2 }')).toThrow('nest-cli.json, line 3');
    expect(() => setUp({ compilerOptions: { plugins: 'a' } })).toThrow('plugins must be a list');
  });
});
