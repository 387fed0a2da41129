import { mapsClasses } from '../../../lib/libraries/aspects/entities';
import { defineRule, uniqueBy } from '../../../lib/rule-api';
import type { AppContext, SourceClass } from '../../../lib/rule-api';
import { dataSourcesIn, type DataSource } from '../../support/data-sources';
import { propertyNameOf } from '../../support/names';
import { relationTargetOf } from '../../support/relations';

export const noUnloadedEntities = defineRule({
  meta: {
    id: 'correctness/no-unloaded-entities',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'An entity is used, but its data source does not load it.',
    help: 'Add it to the entities of forRoot(), and give it the decorator of an entity.',
  },
  checkApp(context) {
    for (const source of dataSourcesIn(context)) checkSource(context, source);
  },
});

function checkSource({ app, codebase, report }: AppContext, source: DataSource): void {
  const { options, marks, error, followsRelations, refusesUnmarked } = source.described;
  const boots = app.model.kind !== 'library' && !source.module.conditional;
  // One whose name only `forRootAsync()` was given calls itself the default, so there may be several.
  const witnessed = app.model.providers.flatMap(({ dataSource, module }) =>
    dataSource?.name === source.name && app.module(module).package === source.package
      ? dataSource
      : [],
  );
  const loads = (entity: SourceClass): boolean | undefined =>
    witnessed.length > 0
      ? witnessed.some(({ entities }) => entities.includes(entity.name))
      : source.loads(entity);
  const isUnmarked = ({ decorators, foreignBase, isEntity }: SourceClass): boolean =>
    !decorators.some((one) => !one.package || marks.includes(one.name)) &&
    // A custom repository may stand in `forFeature()`, and a plain class may have a schema elsewhere.
    (isEntity || (!!refusesUnmarked && !!foreignBase)) &&
    !decorators.some((one) => mapsClasses(one.package) && /Repository|Embeddable/.test(one.name));
  const reported = new Set<SourceClass>();
  const reportUnmarked = (entity: SourceClass, consequence: string, fatal: boolean): void =>
    report(entity.nameAt, {
      subject: entity.name,
      message: `${entity.name} has no @${marks[0]}(), so ${consequence}.`,
      help: `Put @${marks[0]}() on ${entity.name}.`,
      fatal,
    });
  const help = (name: string): string =>
    `Add ${name} to \`${options.list}\`, or set ${options.autoLoad}: true and list it in a forFeature().`;

  const loaded = new Set(
    [...source.listed, ...source.features.map(({ entity }) => entity)].filter(
      (one) => loads(one) && !isUnmarked(one),
    ),
  );
  for (const entity of loaded)
    for (const property of entity.lineage.flatMap(({ properties }) => properties)) {
      const target = relationTargetOf(codebase, property);
      if (target && followsRelations) loaded.add(target);
      if (!target || followsRelations || reported.has(target)) continue;
      const relation = `the relation ${propertyNameOf(property)} stops the app from starting`;
      if (isUnmarked(target)) reportUnmarked(target, relation, boots);
      else if (loads(target) !== false) continue;
      else
        report(source.at, {
          subject: target.name,
          message: `The data source does not load ${target.name}, so ${relation}.`,
          help: help(target.name),
          related: [{ at: property.at, note: 'the relation' }],
          fatal: boots,
        });
      reported.add(target);
    }

  for (const { entity, at } of uniqueBy(source.features, (one) => one.entity)) {
    if (reported.has(entity) || !(entity.isEntity || isUnmarked(entity)) || entity.isRepository)
      continue;
    const stops = !!refusesUnmarked && loads(entity) === true;
    if (isUnmarked(entity))
      reportUnmarked(
        entity,
        stops ? 'the app cannot start' : `each query of it throws ${error}`,
        stops && boots,
      );
    else if (loads(entity) === false && !loaded.has(entity))
      report(source.at, {
        subject: entity.name,
        message: `${entity.name} is given to forFeature(), but is not among the ${options.list} of its data source, so each query of it throws ${error}.`,
        help: help(entity.name),
        related: [{ at, note: 'its repository is made here' }],
      });
  }
}
