import { append, groupBy } from '../../../model/collections';
import type { Finding } from '../../../model/finding';
import type { ModuleId } from '../../../model/modules';
import type { App } from '../../../model/queries';

export type Faults = ReadonlyMap<ModuleId, readonly Finding[]>;

/** Gives each finding to the modules that own the class it is in, or that it names. */
export function faultsOf(app: App, findings: readonly Finding[]): Faults {
  const { modules, providers } = app.model;
  const owners = [
    ...modules.map((module) => ({ module: module.id, owned: app.classOf(module) })),
    ...providers.map((provider) => ({ module: provider.module, owned: app.classOf(provider) })),
  ];
  const byFile = groupBy(owners, ({ owned }) => owned?.at?.file);
  const byName = groupBy(owners, ({ owned }) => owned?.name);
  const ownersOf = ({ filePath, line, subject = '' }: Finding): typeof owners => {
    if (!filePath) {
      const route = app.model.routes.find(({ name }) => name === subject);
      return byName.get((route ? app.handler(route.handler).name : subject).split('.')[0]) ?? [];
    }
    const inFile = groupBy(byFile.get(filePath) ?? [], ({ owned }) => owned?.at?.line ?? 0);
    const starts = [...inFile.keys()].sort((a, b) => a - b);
    return inFile.get(starts.findLast((start) => start <= line) ?? starts[0] ?? 0) ?? [];
  };
  const faults = new Map<ModuleId, Finding[]>();
  for (const finding of findings) {
    for (const id of new Set(ownersOf(finding).map(({ module }) => module)))
      append(faults, id, finding);
  }
  return faults;
}
