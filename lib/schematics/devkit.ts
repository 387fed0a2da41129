// The little of Angular's schematics API that is used here. The Nest CLI brings the real thing.

export interface Tree {
  exists(path: string): boolean;
  read(path: string): Buffer | null;
  create(path: string, content: Buffer | string): void;
  overwrite(path: string, content: Buffer | string): void;
}

interface SchematicContext {
  readonly logger: { info(message: string): void; warn(message: string): void };
}

export type Schematic = (tree: Tree, context: SchematicContext) => Promise<void>;

/** What the Nest CLI passes to every schematic. */
export interface NestOptions {
  readonly name?: string;
  /** Of the app the user chose, in a monorepo. */
  readonly sourceRoot?: string;
}
