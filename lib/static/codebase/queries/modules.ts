import { COMMON } from '../../../libraries/nest/decorators';
import { folderOf } from '../../../model/paths';
import type { Codebase, SourceClass } from '../declarations';
import { propertyOf } from '../value';

// Where several modules have one key, the first wins.

export function modulesByFolder(codebase: Codebase): Map<string, SourceClass> {
  return new Map(lastFirst(codebase).map((module) => [folderOf(module.file), module]));
}

export function modulesByExport(codebase: Codebase): Map<string, SourceClass> {
  return new Map(
    lastFirst(codebase).flatMap((module) => {
      const exports = propertyOf(module.decorator(COMMON, 'Module')?.args[0]?.value, 'exports');
      const items = exports.kind === 'array' ? exports.items : [];
      return items.map(({ value }) => [codebase.tokenOf(value).id, module] as const);
    }),
  );
}

function lastFirst({ classes }: Codebase): SourceClass[] {
  return classes.filter(({ isModule }) => isModule).toReversed();
}
