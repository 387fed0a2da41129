import { formatJson } from '../../report/json';
import { formatVariables } from '../../report/variables';
import { EXIT } from '../command';
import type { Command } from '../command';
import { emit } from '../files';
import { diagnose } from '../scanner';

export const run: Command = async (options) => {
  const { format, flags } = options;
  const { env, project } = (await diagnose(options)).report;
  const compact = flags['json-compact'];
  emit(
    format === 'json' ? formatJson(env, { compact }) : formatVariables(env!, project.root),
    flags.output,
  );
  return EXIT.passed;
};
