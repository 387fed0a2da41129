import { providerId } from '../model/ids';
import type { ModuleNode, ProviderNode } from '../model/modules';
import type { Reading } from './reading';
import { dataOf } from './reflection';

const MOCK = { role: 'provider', kind: 'value' } as const;

/** `useMocker` puts its mocks in Nest's core module. They become a global module of their own. */
export function readMocks({
  nest,
  names,
}: Reading): { module: ModuleNode; providers: ProviderNode[] } | undefined {
  const own = nest.declared(nest.coreModule, 'providers').map((it) => dataOf(it, 'provide') ?? it);
  const tokens = [...nest.coreModule.exports].filter((it) => !own.includes(it)).map(names.tokenOf);
  if (tokens.length === 0) return undefined;
  const library = '@nestjs/testing';
  names.attribute(nest.coreModule.metatype, library);
  const { id } = names.classOf(nest.coreModule.metatype);
  const exports = tokens.map((token) => ({ name: token.name, token }));
  const module = { id, name: 'Mocks', class: id, package: library, global: true, exports };
  return {
    module: { ...module, imports: [], gaps: [] },
    providers: exports.map((entry) => ({
      ...entry,
      id: providerId(id, { ...entry, ...MOCK }),
      module: id,
      ...MOCK,
      scope: 'default',
      injections: [],
      injectionsKnown: true,
    })),
  };
}
