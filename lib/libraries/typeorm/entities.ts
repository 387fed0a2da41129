import type { Codebase, SourceClass } from '../../static/codebase/declarations';
import { stringOf } from '../../static/codebase/value';
import type { ClassSources } from '../aspects/orm';
import {
  columnsOf,
  decoratorsFrom,
  membersOf,
  RELATION_TYPES,
  snakeCase,
  targetOf,
  typeNameOf,
} from '../entity-class';
import type { ClassMapping, Member } from '../entity-class';
import { isClosed, isOn, mayHave, namesOf, optionsOf, textOf } from '../entity-options';
import { typeormColumn, typeormRelation } from './options';
import type { SchemaIndex, SourceColumn, SourceEntity, SourceRelation } from '../source-schema';

const isOwn = (packageName: string): boolean => packageName === 'typeorm';
const ormDecorators = decoratorsFrom(isOwn);

const KINDS = { Entity: 'table', ChildEntity: 'child', ViewEntity: 'view' } as const;

const COLUMNS: Readonly<Record<string, Partial<SourceColumn>>> = {
  Column: {},
  ViewColumn: {},
  TreeLevelColumn: {},
  PrimaryColumn: { isPrimary: true },
  PrimaryGeneratedColumn: { isPrimary: true, isGenerated: true },
  ObjectIdColumn: { isPrimary: true, isGenerated: true },
  CreateDateColumn: { isTimestamp: true },
  UpdateDateColumn: { isTimestamp: true },
  DeleteDateColumn: { isNullable: true },
  VersionColumn: { isGenerated: true },
};

const RELATIONS: typeof RELATION_TYPES = {
  ...RELATION_TYPES,
  TreeParent: 'many-to-one',
  TreeChildren: 'one-to-many',
};

const MAPPING: ClassMapping = {
  isOwn,
  base: 'BaseEntity',
  columnOf,
  embeddingOf: (property) =>
    ormDecorators(property, 'Column').find(({ args }) => args[0]?.value.kind === 'function'),
};

export function readTypeormClass(
  declaration: SourceClass,
  sources: ClassSources,
): SourceEntity | undefined {
  const mark = declaration.decorator('typeorm', ...Object.keys(KINDS));
  if (!mark) return undefined;
  const properties = membersOf(declaration, sources);
  const { columns, unfollowed } = columnsOf(declaration, MAPPING, sources);
  const isKeyRelation = (property: Member): boolean =>
    ormDecorators(property, 'ManyToOne', 'OneToOne').some(({ args }) =>
      isOn(optionsOf(args), 'primary'),
    );
  return {
    orm: 'typeorm',
    name: declaration.name,
    tableName: tableNameOf(declaration),
    at: declaration.at,
    class: declaration.id,
    kind: KINDS[mark.name as keyof typeof KINDS],
    columns,
    relations: properties.flatMap((property) => relationOf(property, sources.codebase) ?? []),
    indexes: indexesOf(declaration, properties),
    hasPrimaryKey:
      columns.some((column) => column.isPrimary) ||
      (mayHaveKeyRelations(sources) && properties.some(isKeyRelation)),
    complete: unfollowed.length === 0 && properties.every(hasKnownOptions),
    unfollowed,
  };
}

/** From 0.3 on, TypeORM ignores `primary` on a relation. */
function mayHaveKeyRelations({ environment: { majors, dependencies } }: ClassSources): boolean {
  return !majors?.typeorm && !/^\D*(?:0\.3|[1-9])/.test(dependencies.typeorm ?? '');
}

function tableNameOf(declaration: SourceClass): string {
  for (const owner of declaration.lineage) {
    const args = owner.decorator('typeorm', 'Entity', 'ViewEntity')?.args;
    if (!args) continue;
    return stringOf(args[0]?.value) ?? textOf(optionsOf(args), 'name') ?? snakeCase(owner.name);
  }
  return snakeCase(declaration.name);
}

/** Options that cannot be read may make a column the key. */
function hasKnownOptions(property: Member): boolean {
  return ormDecorators(property, ...Object.keys(COLUMNS)).every(
    ({ args }) => !mayHave(optionsOf(args), 'primary') || isClosed(optionsOf(args)),
  );
}

function columnOf(property: Member, codebase: Codebase): SourceColumn | undefined {
  const marks = ormDecorators(property, ...Object.keys(COLUMNS));
  const [mark] = marks;
  if (!mark) return undefined;
  const written = stringOf(mark.args[0]?.value);
  const column = {
    name: property.name,
    at: property.at,
    type: written && written !== 'increment' ? written : typeNameOf(property),
    isGenerated: ormDecorators(property, 'Generated').length > 0,
  };
  const traits = marks.reduce((all, { name }) => ({ ...all, ...COLUMNS[name] }), column);
  return typeormColumn(traits, optionsOf(mark.args), codebase);
}

function relationOf(property: Member, codebase: Codebase): SourceRelation | undefined {
  const [mark] = ormDecorators(property, ...Object.keys(RELATIONS));
  const type = mark && RELATIONS[mark.name];
  if (!type) return undefined;
  const isTree = mark.name.startsWith('Tree');
  const target = targetOf(isTree ? undefined : mark.args[0]?.value, property, codebase);
  return typeormRelation(
    {
      type,
      toEntity: target.name,
      toClass: target.class?.id,
      propertyName: property.name,
      at: property.at,
    },
    optionsOf(isTree ? mark.args : mark.args.slice(1)),
    ormDecorators(property, 'JoinColumn', 'JoinTable').length > 0,
  );
}

function indexesOf(declaration: SourceClass, properties: Member[]): SchemaIndex[] {
  return [...declaration.lineage, ...properties].flatMap((target) =>
    ormDecorators(target, 'Index', 'Unique').map(({ name, args }) => ({
      columns:
        'lineage' in target
          ? namesOf(args.find(({ value }) => value.kind === 'array')?.value)
          : [target.name],
      isUnique: name === 'Unique' || isOn(optionsOf(args), 'unique'),
    })),
  );
}
