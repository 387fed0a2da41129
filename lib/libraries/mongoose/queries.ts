import type { Queries } from '../aspects/queries';
import { each } from '../query-methods';

export const queries: Queries = {
  methods: {
    ...each('findOne findById', { does: 'reads', gives: 'row' }),
    find: { does: 'reads', gives: 'rows' },
    ...each('aggregate countDocuments distinct estimatedDocumentCount exists', { does: 'reads' }),
    hydrate: { does: 'builds', gives: 'row' },
    create: { does: 'writes', gives: 'row', data: 0 },
    insertMany: { does: 'writes', gives: 'rows', data: 0, skips: ['insert'], runs: ['insertMany'] },
    ...each('findOneAndUpdate findByIdAndUpdate', {
      does: 'writes',
      gives: 'row',
      data: 1,
      skips: ['update'],
      runs: ['findOneAndUpdate'],
    }),
    updateOne: { does: 'writes', data: 1, skips: ['update'], runs: ['updateOne'] },
    updateMany: { does: 'writes', data: 1, skips: ['update'], runs: ['updateMany'] },
    ...each('findOneAndDelete findByIdAndDelete', { does: 'writes', gives: 'row' }),
    ...each('bulkWrite deleteOne deleteMany replaceOne', { does: 'writes' }),
  },
  rows: 'document',
  hooks: {
    events: { save: ['insert', 'update'] },
    registeredBy: ['pre', 'SchemaFactory.createForClass'],
    remedy: {
      insert: "Use create(), or add a pre('insertMany') hook.",
      update: 'Load the document, set() the changes and save() it, or add a hook for this query.',
    },
  },
};
