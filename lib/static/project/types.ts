/** The little of a file system that a scan needs. Paths are absolute with forward slashes. */
export interface FileSystem {
  /** Decoded, without a byte-order mark. Undefined when there is no such file. */
  readText(path: string): string | undefined;
  isFile(path: string): boolean;
  isDirectory(path: string): boolean;
  /** The path itself when it leads nowhere. */
  realPath(path: string): string;
  /** In no particular order. Empty when there is no such directory; throws when it is unreadable. */
  list(directory: string): readonly DirectoryEntry[];
}

export interface DirectoryEntry {
  readonly name: string;
  readonly kind: 'file' | 'directory' | 'link';
}

/** `skipped` is a warning that names the file. */
export type Source = { readonly text: string } | { readonly skipped: string };

/** Takes trouble that does not stop a scan. The same message may come more than once. */
export type Warn = (message: string) => void;

/** `missing`: a relative or aliased import that leads to no source file. */
export type ImportTarget =
  | { readonly kind: 'file'; readonly file: string }
  /** `name` is the package alone: `@nestjs/common` for `@nestjs/common/enums`, `fs` for `node:fs`. */
  | { readonly kind: 'package'; readonly name: string }
  | { readonly kind: 'missing' };

/** Follows relative paths, tsconfig `paths` and `baseUrl`, `imports`, and workspace packages. */
export type ImportResolver = (specifier: string, from: string) => ImportTarget;

/** What a project's manifest, tsconfig and `nest-cli.json` say. Serialisable. */
export interface Environment {
  readonly root: string;
  readonly name: string;
  /** The nearest `package.json`. */
  readonly manifestFile?: string;
  /** Its regular, dev and peer dependencies, with their ranges. */
  readonly dependencies: Readonly<Record<string, string>>;
  /** The `@nestjs` packages among them, as installed where they are. */
  readonly nestPackages: Readonly<Record<string, NestPackage>>;
  /** Each dependency's major: as installed, else where its range allows only one. */
  readonly majors?: Readonly<Record<string, number | undefined>>;
  readonly nestMajor?: number;
  /** The distinct installed copies of `@nestjs/core` that the app would load, its own first. */
  readonly coreCopies: readonly { readonly directory: string; readonly version: string }[];
  /** The entry files that `nest-cli.json` names, or `src/main.ts`, where they exist. */
  readonly entryFiles: readonly string[];
  readonly compiler: CompilerSettings;
}

export interface NestPackage {
  readonly version: string;
  /** Absent when a range allows several. */
  readonly major?: number;
  readonly installed: boolean;
}

export interface CompilerSettings {
  /** Absent without one; the rest then holds what `nest new` sets. */
  readonly tsconfigFile?: string;
  /** Absent when an `extends` cannot be followed, or the builder decides it. */
  readonly emitDecoratorMetadata?: boolean;
  readonly strictNullChecks: boolean;
  /** `verbatimModuleSyntax` or one of its forerunners: imports stay though only types are used. */
  readonly keepsUnusedImports: boolean;
  readonly moduleSystem: 'commonjs' | 'esm';
  readonly builder: 'tsc' | 'swc' | 'webpack' | 'rspack';
  /** @internal The packages whose compiler plugins the build names. */
  readonly plugins?: readonly string[];
}

/** Equal for two readings of a file exactly when nothing has changed. */
export function contentOf(source: Source): string {
  return 'text' in source ? source.text : source.skipped;
}
