import { listRules } from '../../lib/engine/rule/catalog';
import type { Finding } from '../../lib/model/finding';
import type { Report } from '../../lib/model/report';
import { createProject } from '../support/project';
import type { Files } from '../support/project';

export const META = {
  id: 'probe',
  category: 'correctness',
  severity: 'warning',
  description: 'A rule for the engine to run.',
  help: 'Remove it.',
} as const;

/** The source of a rule file whose rule has these steps. */
export function ruleFile(steps: string, meta: object = {}) {
  return `export const rule = { meta: ${JSON.stringify({ ...META, ...meta })}, ${steps} };`;
}

/** Reports each `debugger`, as `custom/no-debugger`. */
export const NO_DEBUGGER = ruleFile(
  `compilerVisitors: { DebuggerStatement(node, context) { context.report(node, 'A debugger.'); } }`,
  { id: 'no-debugger' },
);

/** A config under which only the rules in `.rules` run, so that built-in ones can come and go. */
export function configWith({ rules = {}, ...rest }: Record<string, unknown> = {}) {
  const off = Object.fromEntries(listRules().map(({ id }) => [id, false]));
  return JSON.stringify({
    customRulesDir: '.rules',
    rules: { ...off, ...(rules as object) },
    ...rest,
  });
}

export const MANIFEST = {
  name: 'shop',
  dependencies: {
    '@nestjs/common': '^11.1.0',
    '@nestjs/core': '^11.1.0',
    '@nestjs/platform-express': '^11.1.0',
  },
};

export function service(name: string, body = '') {
  return `import { Injectable } from '@nestjs/common';
@Injectable()
export class ${name} {
  run() {
    ${body}
  }
}
`;
}

/** A project with nothing installed, and `custom/no-debugger` as its one rule. */
export function probedProject(files: Files, config: Record<string, unknown> = {}) {
  return createProject(
    {
      'package.json': JSON.stringify(MANIFEST),
      'nestjs-doctor.config.json': configWith(config),
      '.rules/no-debugger.ts': NO_DEBUGGER,
      ...files,
    },
    { installed: false },
  );
}

export function placesOf({ diagnostics, project }: Report) {
  return diagnostics.map(
    ({ filePath, line }) => `${filePath.slice(project.root.length + 1)}:${line}`,
  );
}

export function messagesOf(findings: readonly Finding[]) {
  return findings.map(({ message }) => message);
}
