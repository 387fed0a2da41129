import type { Place, Queries } from '../aspects/queries';
import { each } from '../query-methods';

const where: Place = [0, 'where'];

export const queries: Queries = {
  methods: {
    ...each('findFirst findFirstOrThrow', { does: 'reads', gives: 'row', where }),
    // Those that take a unique key refuse to run without it, so no condition of theirs is skipped.
    ...each('findUnique findUniqueOrThrow', { does: 'reads', gives: 'row' }),
    ...each('create update upsert delete', { does: 'writes', gives: 'row' }),
    findMany: { does: 'reads', gives: 'rows', where },
    ...each('aggregate count groupBy', { does: 'reads', where }),
    ...each('updateMany deleteMany', { does: 'writes', where }),
    createMany: { does: 'writes' },
  },
  rawMethods: ['$queryRawUnsafe', '$executeRawUnsafe'],
  rawFunctions: ['Prisma.raw'],
  binding: '$queryRaw`… = ${value}`',
  tablesAreProperties: true,
  rows: 'plain',
  undefinedInWhere: { 0: 'skipped' },
};
