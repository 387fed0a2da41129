import { formatTraces } from '../../report/traces';
import { EXIT } from '../command';
import type { Command } from '../command';
import { emit } from '../files';
import { diagnose } from '../scanner';

export const run: Command = async (options) => {
  emit(formatTraces((await diagnose(options)).report), options.flags.output);
  return EXIT.passed;
};
