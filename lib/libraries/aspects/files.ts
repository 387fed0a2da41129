import { allFacts } from '../packages';

/** What a package reads besides TypeScript. Such files are also watched, and copied from git. */
export interface FilesAspect {
  /** With the dot. */
  readonly fileExtensions?: readonly string[];
}

const EXTENSIONS = allFacts(({ fileExtensions }) => fileExtensions);

export function isLibraryFile(file: string): boolean {
  return EXTENSIONS.some((extension) => file.endsWith(extension));
}
