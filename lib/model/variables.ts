/** The environment variables of a project, by name alone: no value and no default is ever here. */
export interface Variables {
  /** Those that the source reads or validates, by name. */
  readonly variables: readonly Variable[];
  readonly exampleFiles: readonly string[];
  /** The names in the example files that the source is not seen to read. */
  readonly neverRead: readonly string[];
  /** Reads whose name is computed, and so may be any of those. */
  readonly computed: readonly Spot[];
}

export interface Variable {
  readonly name: string;
  readonly required: boolean;
  /** Not always required, but under a schema's condition. */
  readonly conditional: boolean;
  readonly hasDefault: boolean;
  readonly places: readonly (Spot & { readonly via: 'process' | 'service' | 'schema' })[];
  /** Absent without an example file. */
  readonly inExample?: boolean;
  /** Whether the running process has it. Only in development. */
  readonly isSet?: boolean;
}

interface Spot {
  readonly filePath: string;
  readonly line: number;
}

export function comparedWithProcess(all: Variables, isSet: (name: string) => boolean): Variables {
  return { ...all, variables: all.variables.map((one) => ({ ...one, isSet: isSet(one.name) })) };
}
