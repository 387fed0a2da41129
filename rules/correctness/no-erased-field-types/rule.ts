import { isEntityClass } from '../../../lib/libraries/aspects/entities';
import {
  typeReaderOf,
  PACKAGES_THAT_READ_TYPES,
  type TypeReader,
} from '../../../lib/libraries/aspects/recorded-types';
import {
  defineRule,
  groupBy,
  isUndefined,
  memoizeWeakly,
  once,
  propertyOf,
} from '../../../lib/rule-api';
import type {
  App,
  Decorator,
  JudgeContext,
  SourceParameter,
  SourceProperty,
} from '../../../lib/rule-api';
import { dataSourcesIn } from '../../support/data-sources';
import { builtSchemaOf } from '../../support/graphql';
import { shorten } from '../../support/words';
import { recordedAs } from './erasure';

interface Reading {
  readonly slot: SourceProperty | SourceParameter;
  readonly name: string;
  readonly decorator: Decorator;
  readonly reader: TypeReader;
}

const FAILS: Readonly<Record<TypeReader['fails'], string>> = {
  load: 'as soon as the file is loaded',
  'data-source': 'when the data source starts',
  schema: 'when the schema is built',
};

export const noErasedFieldTypes = defineRule({
  meta: {
    id: 'correctness/no-erased-field-types',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description:
      'A column, schema property or GraphQL field has a type that its library cannot see.',
    help: 'Give the type to the decorator.',
  },
  judge(context) {
    const { apps, codebase, environment, report } = context;
    const { compiler } = environment;
    if (compiler.emitDecoratorMetadata === false) return;
    const schemaOf = memoizeWeakly((app: App) => builtSchemaOf({ ...context, app }));
    const sourcesOf = memoizeWeakly((app: App) => dataSourcesIn({ ...context, app }));
    const marks = once(
      () =>
        new Set(
          codebase.classes.flatMap(({ properties }) =>
            properties.flatMap((one) => one.writtenDecorators),
          ),
        ),
    );

    const filesOf = memoizeWeakly(
      (app: App) => new Set(codebase.loadOrderOf(app, environment.entryFiles).map((it) => it.file)),
    );

    const stops = (app: App, { slot: { owner, kind }, reader }: Reading): boolean => {
      if (owner.isLocal || !app.isMetAtBoot()) return false;
      const holders = [owner, ...codebase.subclassesOf(owner)];
      if (reader.fails === 'data-source')
        return sourcesOf(app).some(
          (source) => app.isMetAtBoot(source.module) && holders.some((one) => source.loads(one)),
        );
      if (reader.fails === 'schema' && !schemaOf(app)?.isCertain) return false;
      if (kind === 'property') return filesOf(app).has(owner.file);
      return app.model.handlers.some(
        (one) => app.isAlwaysLoaded(one) && holders.some(({ id }) => id === one.class),
      );
    };

    for (const reading of withOwnOptions(readingsIn(context))) {
      const { slot, name, decorator, reader } = reading;
      if (reader.filledByPlugin && compiler.plugins?.includes(decorator.package!)) continue;
      const recorded = recordedAs(slot, compiler);
      if (!recorded || (recorded !== 'object' && !reader.refuses.includes(recorded))) continue;
      if (reader.unless && marks().has(reader.unless)) continue;
      if (reader.fails === 'data-source' && !isInTable(codebase, reading)) continue;
      const isRead = (app: App): boolean => !!schemaOf(app) && filesOf(app).has(slot.owner.file);
      if (reader.fails === 'schema' && !apps.some(isRead)) continue;

      const seen = { object: 'Object', array: 'Array', class: 'a class' }[recorded];
      const cause = slot.writtenType
        ? `The compiler records ${name}, of the type ${shorten(slot.writtenType.text)}, as ${seen}`
        : `${name} has no type annotation`;
      report(slot.at, {
        subject: name,
        message: `${cause}, so @${decorator.name}() cannot tell its type and ${reader.error} is thrown ${FAILS[reader.fails]}.`,
        help: `Give the type to the decorator, as in ${reader.example}.`,
        fatal: !decorator.conditional && apps.some((app) => stops(app, reading)),
      });
    }
  },
});

/** A data source reads the columns of entities, of their bases and of what they embed. */
function isInTable(
  codebase: JudgeContext['codebase'],
  { slot: { owner }, decorator }: Reading,
): boolean {
  const holders = [owner, ...codebase.subclassesOf(owner)];
  const embeds = ({ type, decorators }: SourceProperty): boolean =>
    type.kind === 'class' &&
    holders.includes(type.class) &&
    decorators.some((one) => one.package === decorator.package);
  return holders.some(isEntityClass) || codebase.classes.some((one) => one.properties.some(embeds));
}

/** The decorators that are left to find the type themselves. */
function readingsIn({ codebase, environment }: JudgeContext): Reading[] {
  const { dependencies, manifestFile } = environment;
  if (manifestFile && !PACKAGES_THAT_READ_TYPES.some((name) => name in dependencies)) return [];
  return codebase.classes
    .flatMap(({ name, properties, methods }) => [
      ...properties
        .filter((one) => !one.isAccessor)
        .map((slot) => ({ slot, name: `${name}.${slot.name}` })),
      ...methods
        .filter((one) => one.writtenDecorators.length > 0)
        .flatMap((method) =>
          method.parameters.map((slot) => ({ slot, name: `${name}.${method.name}(${slot.name})` })),
        ),
    ])
    .flatMap(({ slot, name }) =>
      slot.decorators.flatMap((decorator) => {
        const reader = typeReaderOf(decorator);
        return reader && lacksType(decorator, reader) ? { slot, name, decorator, reader } : [];
      }),
    );
}

function lacksType({ args }: Decorator, { given }: TypeReader): boolean {
  return args.every(({ value, spread }) => {
    if (spread) return false;
    if (value.kind === 'object')
      return given === 'argument' || isUndefined(propertyOf(value, 'type'));
    return (
      isUndefined(value) ||
      (given === 'option' && ['primitive', 'class', 'instance'].includes(value.kind))
    );
  });
}

/** The ORMs write the type into their options, so an object that is shared keeps that of its first use. */
function withOwnOptions(readings: readonly Reading[]): Reading[] {
  const groups = groupBy(readings, (reading) => {
    const options = reading.decorator.args[0]?.value;
    return options?.kind === 'object' && reading.reader.given === 'either'
      ? options.properties
      : reading;
  });
  return [...groups.values()].filter(({ length }) => length === 1).flat();
}
