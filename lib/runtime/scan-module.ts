import type { AppModel } from '../model/app-model';
import { createScan, guarded } from './nest';
import { readContainer, type ReadOptions } from './read-container';

/**
 * Lets Nest scan a module class or dynamic module and describes the result. No provider is
 * constructed and no `configure()` runs. Rejects with Nest's own error when it refuses the graph.
 */
export async function scanModule(
  rootModule: unknown,
  options: ReadOptions = {},
): Promise<AppModel> {
  const { handle, scan } = guarded(() => createScan(options.load ?? require));
  await scan(await rootModule);
  return readContainer(handle, options);
}
