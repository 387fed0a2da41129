import { memoizeWeakly, uniqueBy } from '../../model/collections';
import { locationKey } from '../../model/location';
import type { SourceClass } from '../codebase/declarations';
import { libraryExportOf, type CallValue, type Value } from '../codebase/value';
import type { Project } from './calls';

/**
 * The calls of a library's module methods, such as `CacheModule.register`, that the apps make. One
 * that a `@Module()` leads to has its arguments whole, with those of the helpers on the way.
 */
export function moduleCallsOf(
  project: Project,
  from: string,
  names: readonly string[],
): CallValue[] {
  const { codebase, calls, apps } = project;
  if (!apps.some(({ model }) => model.modules.some((it) => it.package === from))) return [];
  const isWanted = (value: Value): value is CallValue => {
    const exported = value.kind === 'call' ? libraryExportOf(value) : undefined;
    return exported?.package === from && names.includes(exported.name);
  };
  const modules = new Set(
    apps.flatMap(({ model }) => model.modules.flatMap((it) => codebase.classById(it.class) ?? [])),
  );
  const listed = [...modules].flatMap(callsInImportsOf).filter(isWanted);
  const places = new Set(listed.map(({ at }) => locationKey(at)));
  const others = calls
    .toLibrary(from, ...names.map((name) => name.split('.').at(-1)!))
    .filter(({ owner }) => !owner.class?.isModule || modules.has(owner.class))
    .filter(({ at }) => !places.has(locationKey(at)))
    .map((site) => codebase.evaluate(site.expression));
  return uniqueBy([...listed, ...others.filter(isWanted)], ({ args }) => args);
}

const callsInImportsOf = memoizeWeakly((module: SourceClass): CallValue[] => {
  const visit = (value: Value | undefined): CallValue[] => {
    if (value?.kind === 'object') return visit(value.properties.get('imports')?.value);
    if (value?.kind === 'call') return [value, ...value.args.flatMap((it) => visit(it.value))];
    const items =
      value?.kind === 'array' ? value.items : value?.kind === 'either' ? value.options : [];
    return items.flatMap((it) => visit(it.value));
  };
  return visit(module.decorator('@nestjs/common', 'Module')?.args[0]?.value);
});
