import type { Location } from '../model/location';
import type { SchemaColumn, SchemaEntity, SchemaRelation } from '../model/schema';
import type { ClassId } from '../model/token';
import type { SchemaName } from '.';

/** A project's database entities, of every ORM it uses, with the places they are written. */
export interface SourceSchema {
  readonly entities: readonly SourceEntity[];
  /** @internal Those of the other ORMs, which the report lists and no rule judges. */
  readonly listed?: readonly ListedEntity[];
}

/** @internal */
export type ListedEntity = Omit<SourceEntity, 'orm' | 'hasPrimaryKey' | 'complete'> & {
  readonly orm: string;
};

export interface SourceEntity {
  readonly orm: SchemaName;
  readonly name: string;
  readonly tableName: string;
  readonly at: Location;
  readonly class?: ClassId;
  /** `child` shares its parent's table. `view` is also anything else that the ORM keeps no table for. */
  readonly kind: 'table' | 'child' | 'view';
  /** Own and inherited. */
  readonly columns: readonly SourceColumn[];
  readonly relations: readonly SourceRelation[];
  readonly indexes: readonly SchemaIndex[];
  readonly hasPrimaryKey: boolean;
  /** False when a base, decorator or spread that could not be followed may add columns or a key. */
  readonly complete: boolean;
  /** Those of them that may add columns, in words: `@Audited() on owner`. */
  readonly unfollowed?: readonly string[];
}

export type SchemaIndex = NonNullable<SchemaEntity['indexes']>[number];

export interface SourceColumn extends SchemaColumn {
  readonly at: Location;
  /** The database or the ORM fills it with the current time. */
  readonly isTimestamp: boolean;
}

export interface SourceRelation extends Omit<SchemaRelation, 'fromEntity'> {
  readonly at: Location;
  /** @internal The target, where it is given as a class. */
  readonly toClass?: ClassId;
  /** This side holds the foreign key. */
  readonly hasForeignKey: boolean;
  /** The columns that hold it, where the entity declares them. */
  readonly columns: readonly string[];
  /** It says what a delete does, or has options that could not be followed and may. */
  readonly mayHaveDeleteRule: boolean;
}
