import { EXIT } from '../command';
import type { Command } from '../command';
import { FLAG_GROUPS } from '../flags';
import type { Flag } from '../flags';
import { print } from '../terminal';

const USAGE = `Tells what is wrong with a NestJS app, where, and how to fix it.

Usage
  npx --no-install nestjs-doctor-module [folder] [flags]   Scan the folder (default: this one)
  npx --no-install nestjs-doctor-module ci install         Add a GitHub workflow
  npx --no-install nestjs-doctor-module lsp --stdio        Start the language server

In package scripts the executable is called nest-doctor.
The ESLint plugin is nestjs-doctor-module/eslint.`;

const EXAMPLES = `Examples
  --preset recommended         Fail on what is broken or dangerous, never on taste
  --scope changed --base main  List what a branch changed, and fail on lost protection
  --fix --dry-run              See what would be repaired`;

const EXIT_CODES = `Exit codes
  0 passed, 1 a gate failed, 2 bad input.
  --blocking is error for the console and github formats, and otherwise none.`;

export const run: Command = () => {
  const groups = Object.entries(FLAG_GROUPS).map(([title, flags]) =>
    [title, ...Object.entries<Flag>(flags).map(lineOf)].join('\n'),
  );
  print([USAGE, ...groups, EXAMPLES, EXIT_CODES].join('\n\n'));
  return EXIT.passed;
};

function lineOf([name, { short, value, choices, help }]: [string, Flag]): string {
  const written = `${short ? `-${short}, ` : ''}--${name}${value ? ` <${value}>` : ''}`;
  return `  ${written.padEnd(29)}${help}${choices ? `: ${choices.join(', ')}` : ''}`;
}
