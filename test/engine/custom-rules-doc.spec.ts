import * as fs from 'node:fs';
import * as path from 'node:path';
import { ts } from 'ts-morph';
import { diagnose } from '../../lib/api';
import { codeBlocksOf } from '../support/markdown';
import { createProject, packageRoot } from '../support/project';
import { MANIFEST } from './support';

const page = fs.readFileSync(path.join(packageRoot, 'docs/custom-rules.md'), 'utf8');
const files = Object.fromEntries(codeBlocksOf(page).map(({ file, code }) => [file, code]));
const directory = createProject({ ...files, 'package.json': JSON.stringify(MANIFEST) });

describe('docs/custom-rules.md', () => {
  it('has rules that each report in its example app', async () => {
    const { diagnostics, warnings, ruleErrors } = await diagnose(directory);
    const custom = diagnostics.filter(
      ({ rule, filePath }) => rule.startsWith('custom/') && filePath.endsWith('main.ts'),
    );

    expect([warnings, ruleErrors]).toEqual([[], []]);
    expect(custom.map(({ message }) => message)).toEqual([
      'console.log() bypasses the Logger.',
      'REGION is not in .env.example.',
      'DELETE /orders/:id has no guard, so anyone can call it.',
      'OrdersModule does not export OrdersService.',
    ]);
  });

  it('has rules that pass a strict type check against the built package', () => {
    const typescript = require('typescript') as typeof ts;
    const rules = Object.keys(files).filter((file) => /^doctor-rules\/[\w-]+\.ts$/.test(file));
    const program = typescript.createProgram(
      rules.map((file) => path.join(directory, file)),
      {
        strict: true,
        skipLibCheck: true,
        types: [],
        lib: ['lib.es2022.d.ts'],
        module: ts.ModuleKind.Node16,
      },
    );

    const faults = typescript.getPreEmitDiagnostics(program);

    expect(rules).toHaveLength(4);
    expect(
      faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
    ).toEqual([]);
  });

  describe('its test', () => {
    require(path.join(directory, 'doctor-rules/no-console.spec.ts'));
  });
});
