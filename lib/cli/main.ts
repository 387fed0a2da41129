import { messageOf, NestjsDoctorError } from '../model/errors';
import { EXIT } from './command';
import type { Command, ExitCode } from './command';
import { parseOptions } from './options';
import type { Options } from './options';
import { note, warn } from './terminal';

export async function main(args: readonly string[]): Promise<ExitCode> {
  try {
    const options = parseOptions(args, warn);
    return await load(options.command)(options);
  } catch (error) {
    if (error instanceof NestjsDoctorError) {
      note(`Error: ${error.message}`);
      return EXIT.badInput;
    }
    note(
      `The doctor itself failed: ${(error instanceof Error && error.stack) || messageOf(error)}`,
    );
    return EXIT.failed;
  }
}

/** Only the chosen command is loaded, so that none pays for another's imports. */
function load(name: Options['command']): Command {
  return (require(`./commands/${name}`) as { run: Command }).run;
}
