import { enhancerJobOf } from '../../../lib/libraries/aspects/enhancers';
import { COMMON } from '../../../lib/libraries/nest/decorators';
import { relationOf } from '../../../lib/libraries/aspects/relations';
import { defineRule, uniqueBy } from '../../../lib/rule-api';
import type { AppContext, DtoProperty, HandlerNode, SourceClass } from '../../../lib/rule-api';
import { linesAt } from '../../support/database';
import { excludesAnything, isLeaked, maySerialize, omitsColumns } from '../../support/excluded';
import { propertyNameOf, routeNameOf } from '../../support/names';
import { isRemovedByHand } from '../../support/removed-by-hand';
import { rowsSentBy, type Row } from '../../support/sent-rows';
import { listOf } from '../../support/words';

const FORMS = {
  copy: 'a plain copy',
  document: "the ORM's own object, which keeps its columns where no decorator applies",
  plain: 'a plain row from the database',
};

export const noBypassedExclude = defineRule({
  meta: {
    id: 'security/no-bypassed-exclude',
    category: 'security',
    severity: 'warning',
    impact: 'defect',
    grave: true,
    description:
      'A response holds a copy, a document or a plain row, on which @Exclude() has no effect.',
    help: 'Return an instance of the class that has @Exclude(), under a ClassSerializerInterceptor.',
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    if (!excludesAnything(codebase)) return;
    for (const handler of app.httpHandlers) {
      const method = codebase.methodOf(handler);
      if (
        !method ||
        method.decorator(COMMON, 'Render', 'Redirect') ||
        mayBeConverted(context, handler)
      )
        continue;
      const isSerialized = app
        .enhancersOf(handler, 'interceptor')
        .some((one) => maySerialize(context, one, method));
      const rows = rowsSentBy(context, method).map((row) => ({
        ...row,
        class: row.class ?? classFor(context, row),
      }));
      for (const row of uniqueBy(
        rows.filter(({ form }) => form !== 'instance'),
        (one) => one.class,
      )) {
        if (!row.class || row.form === 'instance') continue;
        const leaked = excludedFrom(context, row, row.class, isSerialized).filter(
          ({ declaration }) => !isRemovedByHand(context, method, declaration.name),
        );
        if (leaked.length === 0) continue;
        const { name } = row.class;
        report(method.nameAt, {
          subject: handler.name,
          message: `${routeNameOf(app, handler)} sends ${listOf(leaked.map((one) => propertyNameOf(one.declaration)))} despite @Exclude(): the response holds ${FORMS[row.form]}, not a plain instance of ${name}.`,
          help:
            row.form === 'document'
              ? `Copy its plain values into a response class with plainToInstance(), or leave the column out of the query.`
              : `Return plainToInstance(${name}, …), or nest the instance in the response without copying it.`,
          related: [
            { at: row.at, note: row.form === 'copy' ? 'copied here' : 'loaded here' },
            ...leaked.map(({ declaration }) => ({ at: declaration.at, note: 'excluded here' })),
          ],
        });
      }
    }
  },
});

/** Something other than Nest's plain serializer shapes the response, and may make instances first. */
function mayBeConverted(context: AppContext, handler: HandlerNode): boolean {
  const { app, codebase, calls } = context;
  const method = codebase.methodOf(handler)!;
  const choosesAll = (options: string): boolean =>
    /\b(?:type|excludeAll|excludeExtraneousValues)\b/.test(options);
  const bound = [method, ...method.owner.lineage].flatMap(
    (one) => one.decorator(COMMON, 'SerializeOptions') ?? [],
  );
  return (
    !app.knowsEnhancersOf(handler, 'interceptor') ||
    handler.parameters.some(({ source, passthrough }) => source === 'response' && !passthrough) ||
    app
      .enhancersOf(handler, 'interceptor')
      .some(
        (one) => enhancerJobOf(one.class) !== 'serializes' && maySerialize(context, one, method),
      ) ||
    bound.some(({ written }) => choosesAll(linesAt(context, written.at))) ||
    calls
      .named('ClassSerializerInterceptor')
      .some(
        ({ args }) =>
          args[1] && (args[1].kind !== 'object' || choosesAll(linesAt(context, args[1].at))),
      )
  );
}

/** A generated row has no class. The one that is named after its model is meant for it. */
function classFor({ codebase }: AppContext, { table = '' }: Row): SourceClass | undefined {
  return codebase.classes.find(
    ({ name }) => name.replace(/(?:Entity|Model)$/, '').toLowerCase() === table.toLowerCase(),
  );
}

function excludedFrom(
  context: AppContext,
  row: Row,
  declaration: SourceClass,
  isSerialized: boolean,
): DtoProperty[] {
  const text = context.readText(declaration.file) ?? '';
  // The model leaves columns out by itself, unless the serializer reads past its toJSON().
  const isReadRaw = isSerialized && row.form === 'document';
  if (/DefaultScope|defaultScope/.test(text) || (!isReadRaw && /\bto(?:JSON|Object)\b/.test(text)))
    return [];
  const model = context.schema.entities.find(
    (one) => !one.class && one.name.toLowerCase() === row.table?.toLowerCase(),
  );
  if (model && omitsColumns(context)) return [];
  return declaration.dtoProperties.filter((property) => {
    const { name } = property.declaration;
    // A relation is there only when it is loaded.
    if (relationOf(property.declaration) || row.replaced?.includes(name)) return false;
    return (
      isLeaked(property, declaration, false) &&
      (!model || model.columns.some((one) => one.name === name))
    );
  });
}
