import * as path from 'node:path';
import { createSession } from '../../lib/engine/session';
import { planRepair } from '../../lib/fix/repair';
import { createProject } from './project';

/** The files as `--fix` would leave them, with every rule on, and why it refused what it did. */
export async function repaired(before: Record<string, string>) {
  const directory = createProject({
    'package.json':
      '{ "dependencies": { "@nestjs/core": "11", "@nestjs/platform-express": "11" } }',
    ...before,
  });
  const session = createSession({ directory, cache: false });
  const { changes, refused } = await planRepair(await session.scan(), {
    directory,
    rescan: (overlay) => session.scan({ overlay }),
  });
  const changed = changes.map(({ file, after }) => [path.relative(directory, file), after]);
  return {
    files: { ...before, ...Object.fromEntries(changed) },
    reasons: refused.map(({ reason }) => reason),
  };
}
