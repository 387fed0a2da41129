import { apiDocsOf } from '../../../lib/libraries/aspects/api-docs';
import { decoratorThat } from '../../../lib/libraries/aspects/dtos';
import { graphqlSchemaOf } from '../../../lib/libraries/aspects/graphql-schema';
import { MAPPED_TYPES_PACKAGE } from '../../../lib/libraries/mapped-types';
import { classesOf, defineRule, once } from '../../../lib/rule-api';
import type {
  AppContext,
  DtoProperty,
  Input,
  Problem,
  SourceClass,
  Value,
} from '../../../lib/rule-api';
import { documentedHandlersOf } from '../../support/api-docs';
import { builtSchemaOf, hasUnfollowedDecorator, rolesOf } from '../../support/graphql';
import { mappedTypesIn, type MappedType } from '../../support/mapped-types';

export const noForeignMappedTypes = defineRule({
  meta: {
    id: 'correctness/no-foreign-mapped-types',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description:
      'PartialType or its kin comes from a package that does not copy what the class needs.',
    help: 'Import it from the package whose decorators the base class has.',
  },
  checkApp(context) {
    const { app, codebase, environment, report } = context;
    const schema = once(() => builtSchemaOf(context));
    const documented = once(() => documentedClassesOf(context));
    for (const dto of codebase.classes) {
      // A package that wraps these may copy anything.
      const mappings = mappedTypesIn(dto.parent).filter(
        ({ package: from }) =>
          from === MAPPED_TYPES_PACKAGE || apiDocsOf(from) || graphqlSchemaOf(from),
      );
      if (mappings.length === 0) continue;
      const tell = (
        mapped: MappedType,
        consequence: string,
        from: string,
        more: Partial<Problem> = {},
      ): void =>
        report(mapped.at, {
          subject: dto.name,
          message: `${dto.name} extends the ${mapped.name} of ${mapped.package}, ${consequence}.`,
          help: `Import ${mapped.name} from ${from}.`,
          ...more,
        });
      const docs = app.model.settings.apiDocuments?.[0]?.package;

      const refused = mappings.find(
        ({ package: from, sources }) =>
          graphqlSchemaOf(from) &&
          sources.some(
            ({ lineage, foreignBase }) =>
              !foreignBase &&
              lineage.every((one) => rolesOf(one).length === 0 && !hasUnfollowedDecorator(one)),
          ),
      );
      if (
        refused &&
        codebase.loadOrderOf(app, environment.entryFiles).some(({ file }) => file === dto.file)
      ) {
        const consequence = 'which throws as the file loads, because its class is no GraphQL type';
        tell(refused, consequence, docs ?? MAPPED_TYPES_PACKAGE, {
          fatal: app.isMetAtBoot() && !dto.isLocal,
        });
        continue;
      }

      const graphql = rolesOf(dto).length > 0 ? schema() : undefined;
      const isField = ({ decorators }: DtoProperty): boolean =>
        decorators.some(
          (one) => one.package === graphql?.package && one.name === graphql?.described.field,
        );
      const withoutFields = graphql && losing(dto, mappings, graphql.package, isField);
      if (withoutFields) {
        const isEmpty = dto.properties.length === 0 && dto.methods.length === 0;
        const isTaken = (one: Input): boolean =>
          one.dto === dto && one.handler.kind === 'graphql' && app.isAlwaysLoaded(one.handler);
        tell(
          withoutFields,
          'which copies no @Field(), so the GraphQL type lacks the inherited fields',
          graphql.package,
          {
            fatal:
              graphql.isCertain &&
              isEmpty &&
              rolesOf(dto).includes('input') &&
              codebase.inputsOf(app).some(isTaken),
          },
        );
        continue;
      }

      const hasPlugin = !!docs && !!environment.compiler.plugins?.includes(docs);
      const isDocumented = (property: DtoProperty): boolean =>
        decoratorThat(property, 'documents') !== undefined ||
        (hasPlugin && apiDocsOf(docs)!.pluginFiles.test(property.declaration.owner.file));
      const withoutDocs = docs && losing(dto, mappings, docs, isDocumented);
      if (withoutDocs && documented().has(dto))
        tell(
          withoutDocs,
          'so its schema in the OpenAPI document lacks the inherited properties',
          docs,
          {
            severity: 'warning',
            impact: 'defect',
          },
        );
    }
  },
});

/** The mapped type that is not the library's own, though a marked property comes through it. */
function losing(
  dto: SourceClass,
  mappings: readonly MappedType[],
  library: string,
  isMarked: (property: DtoProperty) => boolean,
): MappedType | undefined {
  const inherited = dto.dtoProperties.filter(
    (one) => one.declaration.owner !== dto && isMarked(one),
  );
  return mappings.find(
    ({ package: from, sources }) =>
      from !== library &&
      sources.some(({ dtoProperties }) =>
        dtoProperties.some(({ declaration }) =>
          inherited.some((one) => one.declaration === declaration),
        ),
      ),
  );
}

/** The classes that routes take or name in their documentation, with their bases and properties. */
function documentedClassesOf(context: AppContext): Set<SourceClass> {
  const { app, codebase } = context;
  const named = (value: Value): SourceClass[] => {
    if (value.kind === 'class') return [value.class];
    if (value.kind === 'array') return value.items.flatMap((item) => named(item.value));
    const type = value.kind === 'object' && value.properties.get('type');
    return type ? named(type.value) : [];
  };
  const found = new Set(
    documentedHandlersOf(context).flatMap(({ handler, own, all }) => {
      const hasOwnBody = own.some((one) => apiDocsOf(one.package)?.body === one.name);
      const inputs = codebase
        .inputsOf(app)
        .filter(
          (one) => one.handler === handler && !(hasOwnBody && one.parameter.source === 'body'),
        );
      return [
        ...inputs.flatMap(({ dto }) => dto ?? []),
        ...all
          .filter((one) => apiDocsOf(one.package))
          .flatMap(({ args }) => args.flatMap(({ value }) => named(value))),
      ];
    }),
  );
  for (const dto of found) {
    const held = dto.dtoProperties
      .filter((one) => decoratorThat(one, 'documents'))
      .flatMap((one) => classesOf(one.declaration.type));
    for (const other of [...dto.lineage, ...held, ...(mappedTypesIn(dto.parent)[0]?.sources ?? [])])
      found.add(other);
  }
  return found;
}
