import type { Queries } from '../../lib/libraries/aspects/queries';

/** Holds the described methods against the library's real handles, and its functions against its exports. */
export function describeQueries(queries: Queries, handles: object[], exported: object) {
  it('has the described queries', () => {
    const methods = [...Object.keys(queries.methods ?? {}), ...(queries.rawMethods ?? [])];
    const functionAt = (dotted: string) =>
      dotted.split('.').reduce((value, key) => value?.[key], exported);

    expect(methods.filter((name) => !handles.some((it) => typeof it[name] === 'function'))).toEqual(
      [],
    );
    expect((queries.rawFunctions ?? []).filter((name) => !functionAt(name))).toEqual([]);
  });
}
