import { usesColor } from '../cli/terminal';
import { sourceOnlyWarning } from '../workers/source-only';
import { loadContainer } from '../container-loader/load';
import { scan } from '../engine/session';
import type { ScanOptions } from '../engine/config/options';
import { ValidationError } from '../model/errors';
import { formatConsole } from '../report/console';
import { oneLine } from '../report/text';
import type { NestOptions, Schematic } from './devkit';
import { targetOf } from './target';

/** `nest g doctor:check [source]`. The CLI rejects flags it does not know, hence the word. */
export function check(options: NestOptions): Schematic {
  return async (_tree, { logger }) => {
    if (options.name && options.name !== 'source') {
      throw new ValidationError(
        `doctor:check does not know "${options.name}". Its one argument is "source", to run none of the app's code.`,
      );
    }
    const target = targetOf(options);
    const warn = (warning: string): void => logger.warn(oneLine(warning));
    const heard = options.name ? {} : await hearContainer(target, warn);
    const { report } = await scan({ ...target, ...heard });
    report.warnings.forEach(warn);

    const text = formatConsole(report, {
      color: usesColor(process.stdout),
      base: process.cwd(),
      command: 'npx --no-install nestjs-doctor-module',
    });
    // The CLI closes with "Nothing to be done.", which must not read as the verdict.
    process.once('beforeExit', () => console.log(`\n${text}`));
  };
}

async function hearContainer(
  { directory, project }: ScanOptions,
  warn: (warning: string) => void,
): Promise<Pick<ScanOptions, 'container' | 'containerFailure'>> {
  const loaded = await loadContainer({ directory, project });
  if ('model' in loaded) return { container: loaded.model };
  warn(sourceOnlyWarning(loaded.failure));
  return { containerFailure: loaded };
}
