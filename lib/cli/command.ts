import type { Options } from './options';

export const EXIT = { passed: 0, failed: 1, badInput: 2 } as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** What each file in `commands` exports as `run`. */
export type Command = (options: Options) => ExitCode | Promise<ExitCode>;
