import type { Codebase, SourceClass } from '../../lib/rule-api';
import { isModule } from './roles';

export function folderOf(file: string): string {
  return file.slice(0, file.lastIndexOf('/'));
}

/** The folders that declare a module, each with its first. */
export function moduleFoldersOf(codebase: Codebase): Map<string, SourceClass> {
  return new Map(
    codebase.classes
      .filter(isModule)
      .toReversed()
      .map((module) => [folderOf(module.file), module]),
  );
}
