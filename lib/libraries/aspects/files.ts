import { allFacts } from '../packages';

/** What a package reads besides TypeScript. Such files are also watched, and copied from git. */
export interface FilesAspect {
  /** With the dot. */
  readonly fileExtensions?: readonly string[];
  /** The usual paths of the code that it generates, which a checkout may lack. */
  readonly generatedPaths?: readonly RegExp[];
}

const EXTENSIONS = allFacts(({ fileExtensions }) => fileExtensions);

export function isLibraryFile(file: string): boolean {
  return EXTENSIONS.some((extension) => file.endsWith(extension));
}

export function mayBeGenerated(path: string): boolean {
  return allFacts(({ generatedPaths }) => generatedPaths).some((pattern) => pattern.test(path));
}
