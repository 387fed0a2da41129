import type { ProviderNode } from '../../model/modules';

/** Reads an initialised `DataSource` by its own data, so that the library need not be loaded. */
export function dataSourceOf(
  className: string,
  read: (key: string) => unknown,
): ProviderNode['dataSource'] {
  if (className !== 'DataSource' || read('isInitialized') !== true) return undefined;
  const [name = 'default', metadata] = [read('name'), read('entityMetadatas')];
  if (typeof name !== 'string' || !Array.isArray(metadata)) return undefined;
  return { name, entities: metadata.map((one: { name: string }) => one.name) };
}
