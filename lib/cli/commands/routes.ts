import { formatJson } from '../../report/json';
import { formatRoutes, routeRowsOf } from '../../report/routes';
import { EXIT } from '../command';
import type { Command } from '../command';
import { emit } from '../files';
import { diagnose } from '../scanner';

export const run: Command = async (options) => {
  const { format, flags } = options;
  const { report, subProjects } = await diagnose(options);
  const rows =
    subProjects?.flatMap(({ name, result }) => routeRowsOf(result, name)) ?? routeRowsOf(report);
  const compact = flags['json-compact'];
  emit(format === 'json' ? formatJson(rows, { compact }) : formatRoutes(rows), flags.output);
  return EXIT.passed;
};
