import type { RouterEntry } from '../../model/handlers';
import { stringOf, type Item } from '../codebase/value';
import { entriesOf, itemOf } from './items';
import type { AppReader } from './reader';

export interface RouterTree {
  readonly entries: RouterEntry[];
  /** The modules whose path is computed. `all` when not even the module can be told. */
  readonly unsure: Set<string>;
}

/** Flattens the argument of `RouterModule.register` into the tree. */
export function readRouterEntries(
  reader: AppReader,
  routes: Item | undefined,
  tree: RouterTree,
  parentPath: string = '',
): void {
  for (const route of entriesOf(routes)) {
    const isBare = route.value.kind === 'class';
    const own = isBare ? '' : stringOf(itemOf(route, 'path')?.value);
    const path =
      own === undefined || parentPath === UNSURE || route.conditional
        ? UNSURE
        : joinPaths(parentPath, own);
    const target = isBare ? route : itemOf(route, 'module');
    const id = reader.classes.add(target?.value);
    if (target && (id === undefined || path === UNSURE)) {
      tree.unsure.add(id ?? 'all');
      reader.unknown('A RouterModule entry is computed', route.at);
    } else if (target && id) {
      tree.entries.push({ name: reader.classes.nodes[id]!.name, at: target.at, class: id, path });
    }
    if (route.value.kind === 'object')
      readRouterEntries(reader, route.value.properties.get('children'), tree, path);
  }
}

const UNSURE = '\0';

function joinPaths(parent: string, child: string): string {
  return `/${parent}/${child}`.replace(/\/+/g, '/').replace(/(.)\/$/, '$1');
}
