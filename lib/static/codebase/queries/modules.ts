import { COMMON } from '../../../libraries/nest/decorators';
import { append } from '../../../model/collections';
import { folderOf } from '../../../model/paths';
import type { Codebase, SourceClass } from '../declarations';
import { propertyOf } from '../value';

/** Where a folder has several modules, the first wins. */
export function modulesByFolder({ classes }: Codebase): Map<string, SourceClass> {
  const lastFirst = classes.filter(({ isModule }) => isModule).toReversed();
  return new Map(lastFirst.map((module) => [folderOf(module.file), module]));
}

export function modulesByExport(codebase: Codebase): Map<string, SourceClass[]> {
  const modules = new Map<string, SourceClass[]>();
  for (const module of codebase.classes.filter(({ isModule }) => isModule)) {
    const exports = propertyOf(module.decorator(COMMON, 'Module')?.args[0]?.value, 'exports');
    for (const { value } of exports.kind === 'array' ? exports.items : [])
      append(modules, codebase.tokenOf(value).id, module);
  }
  return modules;
}
