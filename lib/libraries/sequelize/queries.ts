import type { Queries } from '../aspects/queries';
import { each } from '../query-methods';

export const queries: Queries = {
  methods: {
    findOne: { does: 'reads', gives: 'row', where: [0, 'where'] },
    findByPk: { does: 'reads', gives: 'row' },
    findAll: { does: 'reads', gives: 'rows', where: [0, 'where'] },
    ...each('count findAndCountAll', { does: 'reads', where: [0, 'where'] }),
    ...each('max min sum', { does: 'reads', where: [1, 'where'] }),
    build: { does: 'builds', gives: 'row' },
    create: { does: 'writes', gives: 'row', data: 0 },
    bulkCreate: {
      does: 'writes',
      gives: 'rows',
      data: 0,
      skips: ['insert'],
      runs: ['BeforeBulkCreate'],
    },
    update: {
      does: 'writes',
      where: [1, 'where'],
      data: 0,
      skips: ['update'],
      runs: ['BeforeBulkUpdate'],
    },
    ...each('destroy findOrCreate', { does: 'writes', where: [0, 'where'] }),
    ...each('decrement increment restore truncate upsert', { does: 'writes' }),
  },
  rawMethods: ['query', 'literal'],
  rawFunctions: ['literal', 'Sequelize.literal'],
  binding: "query('… = :value', { replacements: { value } })",
  activeRecords: ['Model'],
  databaseProperties: ['sequelize'],
  rows: 'document',
  undefinedInWhere: { 0: 'refused' },
  hooks: {
    events: {
      BeforeCreate: ['insert'],
      BeforeUpdate: ['update'],
      BeforeSave: ['insert', 'update'],
    },
    options: ['individualHooks', 'hooks'],
    remedy: {
      insert: 'Pass { individualHooks: true }.',
      update: 'Pass individualHooks: true, or update the loaded row.',
    },
  },
};
