import * as path from 'node:path';
import { launchServer } from '../../lsp/launch';
import { EXIT } from '../command';
import type { Command } from '../command';

export const run: Command = async ({ flags }) => {
  const wasShutDown = await launchServer({
    configFile: flags.config && path.resolve(flags.config),
    overrides: { tests: flags.tests || undefined, preset: flags.preset },
  });
  return wasShutDown ? EXIT.passed : EXIT.failed;
};
