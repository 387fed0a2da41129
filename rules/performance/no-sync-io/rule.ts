import { defineRule } from '../../../lib/rule-api';
import type { ClassId, Expr, Location, Value } from '../../../lib/rule-api';
import { placeNameOf } from '../../support/bodies';
import { originalNameOf } from '../../support/syntax';
import { runsOnlyAtStart } from './start';

interface Call {
  callee: Expr;
  name: string;
  place?: string;
  owner?: ClassId;
  at: Location;
}

const BLOCKING = new Set(
  'readFile writeFile appendFile copyFile exists mkdir readdir stat access rename unlink'
    .split(' ')
    .map((name) => `${name}Sync`),
);

export const noSyncIo = defineRule<Call[]>({
  meta: {
    id: 'performance/no-sync-io',
    category: 'performance',
    severity: 'warning',
    description: 'A synchronous file system call runs while the app serves requests.',
    help: 'Await the same function from node:fs/promises.',
  },
  createState: () => [],
  compilerVisitors: {
    CallExpression(node, context) {
      const name = originalNameOf(node.expression) ?? '';
      if (!BLOCKING.has(name) || runsOnlyAtStart(node)) return;
      context.state.push({
        callee: context.describe(node.expression),
        name,
        place: placeNameOf(node, context),
        owner: context.ownerOf(node)?.class,
        at: context.locate(node),
      });
    },
  },
  judge({ states, codebase, environment, report }) {
    for (const { callee, name, place, owner: id, at } of states.flat()) {
      const owner = codebase.classById(id);
      if (!isFromFs(codebase.evaluate(callee)) || (owner && owner.isModule)) continue;
      if (codebase.isInScript(environment.root, at, owner)) continue;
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
