import * as fs from 'node:fs';
import * as path from 'node:path';
import fc from 'fast-check';
import { createScanner, scan } from '../../lib/engine/session';
import { writeFiles } from '../support/project';
import {
  configWith,
  messagesOf,
  NO_DEBUGGER,
  placesOf,
  probedProject,
  ruleFile,
  service,
} from './support';

/** Each finding is new for each time its file is walked. */
const WALKS =
  ruleFile(`compilerVisitors: { SourceFile(node, context) { context.report(node, String(Math.random())); } },
  judge({ changedFiles, report }) { report({ name: 'run' }, 'changed ' + changedFiles.map((file) => file.split('/').pop())); }`);

describe('createScanner', () => {
  it('walks only the files that changed, and tells the rules which', async () => {
    const directory = probedProject({
      'src/a.ts': service('A'),
      'src/b.ts': service('B'),
      '.rules/walks.ts': WALKS,
    });
    const scanner = createScanner({ directory });
    const next = async (changes?) => messagesOf((await scanner.scan(changes)).report.diagnostics);

    const [changed, a, b] = await next();
    expect(changed).toBe('changed a.ts,b.ts');
    expect(await next()).toEqual(['changed ', a, b]);

    writeFiles(directory, { 'src/b.ts': service('B', 'return 1;') });
    const edited = await next({ changedFiles: [`${directory}/src/b.ts`] });
    expect(edited.slice(0, 2)).toEqual(['changed b.ts', a]);
    expect(edited[2]).not.toBe(b);

    writeFiles(directory, { '.rules/walks.ts': `${WALKS}\n` });
    expect((await next())[0]).toBe('changed a.ts,b.ts');
  });

  it('does not lose an edit to a scan that failed', async () => {
    const directory = probedProject({ 'src/a.ts': service('A') });
    const scanner = createScanner({ directory });
    await scanner.scan();

    writeFiles(directory, {
      'src/a.ts': service('A', 'debugger;'),
      'nestjs-doctor.config.json': '{',
    });
    await expect(scanner.scan({ changedFiles: [`${directory}/src/a.ts`] })).rejects.toThrow(
      'config.json',
    );
    writeFiles(directory, { 'nestjs-doctor.config.json': configWith() });

    expect(placesOf((await scanner.scan({ changedFiles: [] })).report)).toEqual(['src/a.ts:5']);
  });

  it('uses an overlay for one scan', async () => {
    const directory = probedProject({ 'src/a.ts': service('A', 'debugger;') });
    const scanner = createScanner({ directory });
    const overlay = new Map([[`${directory}/src/a.ts`, service('A', '\ndebugger;')]]);

    expect(placesOf((await scanner.scan({ overlay })).report)).toEqual(['src/a.ts:6']);
    expect(placesOf((await scanner.scan({ changedFiles: [] })).report)).toEqual(['src/a.ts:5']);
  });

  it('walks a file again whose visitor used the types of another', async () => {
    const directory = probedProject({
      'src/a.ts': "import '@nestjs/common';\nimport { value } from './b';\nvalue();",
      'src/b.ts': 'export declare function value(): string;',
      '.rules/types.ts': ruleFile(
        'visitors: { CallExpression(node, context) { context.report(node, node.getType().getText()); } }',
      ),
    });
    const scanner = createScanner({ directory });
    expect(messagesOf((await scanner.scan()).report.diagnostics)).toEqual(['string']);

    writeFiles(directory, { 'src/b.ts': 'export declare function value(): number;' });

    expect(messagesOf((await scanner.scan()).report.diagnostics)).toEqual(['number']);
  });

  it('gives the report of a fresh scan after any sequence of edits', async () => {
    const file = fc.constantFrom('src/a.ts', 'src/b.ts', 'src/c.ts', 'src/mocks/d.ts');
    const text = fc.constantFrom(
      service('A'),
      service('A', 'debugger;'),
      service('B', 'debugger; // nestjs-doctor-ignore'),
      "import { A } from './a';\nexport class C extends A {}",
      "import { A } from './mocks/d';\nexport class D extends A {}",
      'class {{',
    );
    const edit = fc.oneof(
      { weight: 4, arbitrary: fc.record({ file, text }) },
      fc.record({ file }),
      fc.record({ file, renameTo: file }),
      fc.constantFrom(
        { file: 'nestjs-doctor.config.json', text: configWith({ exclude: ['src/b.ts'] }) },
        {
          file: 'nestjs-doctor.config.json',
          text: configWith({ rules: { 'no-debugger': false } }),
        },
        { file: 'nestjs-doctor.config.json', text: configWith() },
        { file: '.rules/no-debugger.ts', text: NO_DEBUGGER.replace('A debugger', 'Another') },
        { file: '.rules/no-debugger.ts' },
      ),
    );
    const lineages = ruleFile(`createState: () => ({ names: [] }),
      visitors: { ClassDeclaration(node, context) { context.state.names.push(node.getName()); } },
      check({ sourceFile, report }) { report({ message: 'Length ' + sourceFile.getEnd() }); },
      judge({ codebase, states, report }) {
        for (const one of codebase.classes) report(one, 'Lineage ' + one.lineage.map(({ id }) => id));
        report({ name: 'all' }, 'Classes ' + states.flatMap(({ names }) => names.splice(0)));
      }`);

    await fc.assert(
      fc.asyncProperty(
        fc.array(edit, { minLength: 6, maxLength: 6 }),
        fc.boolean(),
        async (edits, tells) => {
          const directory = probedProject({
            'src/keep.ts': service('Keep'),
            'src/mocks/keep.ts': '',
            '.rules/probe.ts': lineages,
          });
          const scanner = createScanner({ directory });
          await scanner.scan();
          for (const { file, text, renameTo } of edits) {
            const [from, to] = [file, renameTo ?? file].map((name) => path.join(directory, name));
            if (text) fs.writeFileSync(from, text);
            else if (renameTo && fs.existsSync(from)) fs.renameSync(from, to);
            else fs.rmSync(from, { force: true });

            const { report } = await scanner.scan(tells ? { changedFiles: [from, to] } : {});
            const { report: fresh } = await scan({ directory, cache: false });
            expect(report).toEqual({ ...fresh, elapsedMs: report.elapsedMs, ruleErrors: [] });
          }
        },
      ),
      { seed: 6, numRuns: 10 },
    );
  });
});
