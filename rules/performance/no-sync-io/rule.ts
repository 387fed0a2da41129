import { defineRule } from '../../../lib/rule-api';
import type { Value } from '../../../lib/rule-api';
import { runsOnlyAtStart } from './start';

const BLOCKING =
  'readFile writeFile appendFile copyFile exists mkdir readdir stat access rename unlink'
    .split(' ')
    .map((name) => `${name}Sync`);

export const noSyncIo = defineRule({
  meta: {
    id: 'performance/no-sync-io',
    category: 'performance',
    severity: 'warning',
    impact: 'risk',
    description: 'A synchronous file system call runs while the app serves requests.',
    help: 'Await the same function from node:fs/promises.',
  },
  judge(context) {
    const { calls, codebase, report } = context;
    for (const site of calls.named(...BLOCKING)) {
      const { kind, callee, name, place, owner, at } = site;
      if (kind !== 'call' || !isFromFs(codebase.evaluate(callee))) continue;
      if (owner.class?.isModule || runsOnlyAtStart(context, site)) continue;
      const replacement = name === 'existsSync' ? 'access' : name.slice(0, -'Sync'.length);
      report(at, {
        subject: place,
        message: `${name}()${place ? ` in ${place}()` : ''} blocks the event loop, so the process can serve nothing else until the disk answers.`,
        help: `Await ${replacement}() from node:fs/promises instead.`,
      });
    }
  },
});

function isFromFs(callee: Value): boolean {
  return (
    callee.kind === 'library' && ['fs', 'fs-extra', 'graceful-fs', ''].includes(callee.package)
  );
}
