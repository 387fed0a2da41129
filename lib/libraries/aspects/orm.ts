import { memoize, memoizePair, memoizeWeakly } from '../../model/collections';
import type { Codebase, SourceClass } from '../../static/codebase/declarations';
import type { Value } from '../../static/codebase/value';
import type { Expr } from '../../static/facts/syntax';
import type { Environment } from '../../static/project/types';
import { LIBRARIES } from '..';
import { linkRelations } from '../entity-relations';
import type { ListedEntity, SourceEntity, SourceSchema } from '../source-schema';
import { addsNoColumns } from './entities';

export interface Orm {
  /** As reports give it. */
  readonly name: string;
  /** A project that depends on one of these uses it. */
  readonly dependencies: readonly string[];
  /** Absent where no rule judges its entities. */
  readonly schema?: SchemaReader;
  /** Reads them for the report alone. */
  readonly list?: (sources: SchemaSources) => ListedEntity[];
}

export interface SchemaReader {
  read(sources: SchemaSources): SourceEntity[];
  /** It refuses an entity without a primary key. */
  readonly needsPrimaryKey?: boolean;
  /** Without a delete rule, an optional relation is set to null. */
  readonly nullsOptionalRelations?: boolean;
  /** How it writes what the schema rules ask for. `primaryKey` is a sentence, the others are code. */
  readonly remedies: Readonly<Record<'deleteRule' | 'primaryKey' | 'timestamp', string>>;
}

export interface FileLookup {
  readText(file: string): string | undefined;
  /** Every file below the directory that has a library's extension, absolute. */
  libraryFilesIn(directory: string): readonly string[];
}

interface Project extends FileLookup {
  readonly codebase: Codebase;
  readonly environment: Environment;
  readonly files: readonly string[];
}

/** All that an entity class is read with. */
export interface ClassSources extends Pick<Project, 'codebase' | 'environment'> {
  readonly addsNoColumns: (packageName: string) => boolean;
}

type ClassReader<Entity> = (declaration: SourceClass, sources: ClassSources) => Entity | undefined;

export interface SchemaSources extends Project, ClassSources {
  /** The top-level variables that may be tables. */
  readonly variables: readonly (readonly [name: string, value: Value])[];
  /** What `read` makes of each class. A rescan keeps that while the class's files are the same. */
  readClasses<Entity>(read: ClassReader<Entity>): Entity[];
}

const classReaderOf = memoizePair((codebase: Codebase, environment: Environment) => {
  const sources = { codebase, environment, addsNoColumns };
  const readWith = memoizePair((read: ClassReader<unknown>, one: SourceClass) =>
    read(one, sources),
  );
  return <Entity>(read: ClassReader<Entity>): Entity[] =>
    codebase.classes.flatMap((one) => (readWith(read, one) as Entity | undefined) ?? []);
});

const possibleTablesIn = memoizeWeakly((codebase: Codebase) =>
  memoize((file: string) =>
    [...codebase.variablesOf(file)]
      .filter(([, expression]) => mayDeclareTable(expression))
      .map(([name, expression]) => [name, codebase.evaluate(expression)] as const),
  ),
);

/** Of several that a project uses, a report names the first. */
export const ORMS: readonly Orm[] = LIBRARIES.flatMap(({ orm }) => orm ?? []);

export function readSchema(project: Project): SourceSchema {
  const { codebase, environment, files } = project;
  const variables = files.flatMap(possibleTablesIn(codebase));
  const readClasses = classReaderOf(codebase, environment);
  const sources = { ...project, variables, addsNoColumns, readClasses };
  return {
    entities: ORMS.flatMap(({ schema }) => linkRelations(schema?.read(sources) ?? [])),
    listed: ORMS.flatMap(({ list }) => linkRelations(list?.(sources) ?? [])),
  };
}

export function schemaReaderOf({ orm }: SourceEntity): SchemaReader {
  return ORMS.find(({ name }) => name === orm)!.schema!;
}

/** Spares evaluating most constants: a table is a call with a name and columns, or a `new` with options. */
function mayDeclareTable(expression: Expr): boolean {
  if (expression.kind === 'typed') return !!expression.value && mayDeclareTable(expression.value);
  if (expression.kind === 'new') return expression.args[0]?.kind === 'object';
  if (expression.kind !== 'call') return false;
  const { args, callee } = expression;
  return args.length >= 2 || (callee.kind === 'member' && mayDeclareTable(callee.object));
}
