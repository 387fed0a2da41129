export interface SchemaColumn {
  readonly name: string;
  readonly type: string;
  readonly isPrimary: boolean;
  readonly isNullable: boolean;
  readonly isGenerated: boolean;
  readonly isUnique: boolean;
  readonly defaultValue?: string;
  readonly hasIndex?: boolean;
}

export interface SchemaRelation {
  readonly type: 'one-to-one' | 'one-to-many' | 'many-to-one' | 'many-to-many';
  readonly fromEntity: string;
  readonly toEntity: string;
  readonly propertyName: string;
  readonly isNullable: boolean;
  readonly onDelete?: string;
  /** The other entity owns the relation, and this is its view from here. */
  readonly isInverse?: boolean;
  /** The target's file, where several entities have its name. */
  readonly toFilePath?: string;
}

export interface SchemaEntity {
  readonly name: string;
  readonly tableName: string;
  readonly filePath: string;
  readonly columns: readonly SchemaColumn[];
  readonly relations: readonly SchemaRelation[];
  readonly indexes?: readonly { readonly columns: readonly string[]; readonly isUnique: boolean }[];
  /** What could not be followed and may add columns. Absent when the list is complete. */
  readonly unfollowed?: readonly string[];
}

/** The database entities of a project, as the JSON report gives them. */
export interface Schema {
  readonly orm: string;
  readonly entities: readonly SchemaEntity[];
  readonly relations: readonly SchemaRelation[];
}
