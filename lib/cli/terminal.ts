import { withoutCommands } from '../report/github';
import { printableLines } from '../report/text';

/** NO_COLOR beats FORCE_COLOR, which beats whether the stream is a terminal. */
export function usesColor(stream: { readonly isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return stream.isTTY === true && TERM !== 'dumb';
}

/** Whether a person is watching the stream, on a terminal that can be drawn on. */
export function isInteractive(stream: { readonly isTTY?: boolean }): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb' && !process.env.CI;
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Says something beside the result, on stderr. The text may hold users' names. */
export function note(text: string): void {
  process.stderr.write(`${withoutCommands(printableLines(text).join('\n'))}\n`);
}

export function warn(text: string): void {
  note(`Warning: ${text}`);
}

/** Resolves when all that was written has left the process, or its reader is gone. */
export async function flush(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    await new Promise((resolve) => stream.write('', resolve));
  }
}
