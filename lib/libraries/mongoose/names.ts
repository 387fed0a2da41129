import type { Named } from '../aspects/remedies';

export function namedBy(token: string): Named | undefined {
  const [, connection = '', model] = /^(?:(.+)Connection\/)?(.+)Model$/.exec(token) ?? [];
  if (model) return { kind: 'model', name: model, connection };
  const name = /^(.+)Connection$/.exec(token)?.[1];
  return name ? { kind: 'connection', name: name === 'Database' ? '' : name } : undefined;
}

export function importFor(token: string): string | undefined {
  const { kind, name, connection } = namedBy(token) ?? {};
  if (kind !== 'model') return name === '' ? 'MongooseModule.forRoot()' : undefined;
  const second = connection ? ` and '${connection}' as its second argument` : '';
  return `MongooseModule.forFeature() with the ${name} model${second}`;
}
