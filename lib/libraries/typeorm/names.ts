import type { Named } from '../aspects/remedies';

export function namedBy(token: string): Named | undefined {
  const [, connection = '', entity] = /^(?:(.+)_)?(.+)Repository$/.exec(token) ?? [];
  if (entity) return { kind: 'repository', name: entity, connection };
  const name = /^(.*)(?:DataSource|EntityManager)$/.exec(token)?.[1];
  return name === undefined ? undefined : { kind: 'connection', name };
}

export function importFor(token: string): string | undefined {
  const { kind, name, connection } = namedBy(token) ?? {};
  if (kind !== 'repository') return undefined;
  return `TypeOrmModule.forFeature([${name}]${connection ? `, '${connection}'` : ''})`;
}
