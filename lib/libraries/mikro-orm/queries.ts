import type { Queries } from '../aspects/queries';
import { each } from '../query-methods';

export const queries: Queries = {
  methods: {
    ...each('findOne findOneOrFail', { does: 'reads', gives: 'row', where: [0] }),
    find: { does: 'reads', gives: 'rows', where: [0] },
    findAll: { does: 'reads', gives: 'rows', where: [0, 'where'] },
    findAndCount: { does: 'reads', gives: 'counted', where: [0] },
    count: { does: 'reads', where: [0] },
    create: { does: 'builds', gives: 'row' },
    ...each('createQueryBuilder qb', { does: 'builds' }),
    ...each('insert insertMany', { does: 'writes', data: 0, skips: ['insert'] }),
    nativeUpdate: { does: 'writes', where: [0], data: 1, skips: ['update'] },
    nativeDelete: { does: 'writes', where: [0] },
    upsert: { does: 'writes', gives: 'row', data: 0 },
    ...each('flush persistAndFlush removeAndFlush upsertMany', { does: 'writes' }),
  },
  rawMethods: ['execute', 'raw', 'where', 'andWhere', 'orWhere', 'having'],
  rawFunctions: ['raw'],
  binding: "execute('… = ?', [value])",
  databaseProperties: ['em'],
  rows: 'instance',
  undefinedInWhere: { 0: 'null' },
  undefinedOption: 'ignoreUndefinedInQuery',
  hooks: {
    events: { BeforeCreate: ['insert'], BeforeUpdate: ['update'] },
    remedy: {
      insert: 'Make the entity with create(), and flush().',
      update: 'Load the entity, assign() the changes, and flush().',
    },
  },
};
