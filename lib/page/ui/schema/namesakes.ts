import { groupBy } from '../../../model/collections';
import type { Finding } from '../../../model/finding';
import type { Schema } from '../../../model/schema';
import { relativePath } from '../../../report/paths';
import { distinctTitles, placeTraits } from '../parts/namesakes';

/** The schema with a name of its own for each entity, and the findings by that name. */
export function withDistinctNames(
  schema: Schema,
  findings: readonly Finding[],
  root: string,
): [Schema, ReadonlyMap<string | undefined, readonly Finding[]>] {
  const byName = groupBy(schema.entities, ({ name }) => name);
  const titles = distinctTitles(
    schema.entities,
    ({ name }) => name,
    placeTraits(({ filePath }) => relativePath(root, filePath)),
  );
  // A name that comes without its file is taken for the namesake in the nearest file.
  const titleOf = (name: string, from: string): string => {
    const nearness = ({ filePath }: { filePath: string }): number =>
      [...filePath, '\0'].findIndex((letter, index) => letter !== from[index]);
    const [nearest] = (byName.get(name) ?? []).toSorted((a, b) => nearness(b) - nearness(a));
    return (nearest && titles.get(nearest)) ?? name;
  };
  const faults = groupBy(findings, ({ entity, filePath }) => entity && titleOf(entity, filePath));
  if (byName.size === schema.entities.length) return [schema, faults];

  const entities = schema.entities.map((entity) => {
    const name = titles.get(entity) ?? entity.name;
    const relations = entity.relations.map((relation) => ({
      ...relation,
      fromEntity: name,
      toEntity: titleOf(relation.toEntity, relation.toFilePath ?? entity.filePath),
    }));
    return { ...entity, name, relations };
  });
  return [
    { ...schema, entities, relations: entities.flatMap(({ relations }) => relations) },
    faults,
  ];
}
