import { memoizeWeakly } from '../../../model/collections';
import type { ModuleNode, ProviderNode } from '../../../model/modules';
import type { App } from '../../../model/queries';
import { distinctTitles, placeTraits } from '../parts/namesakes';

function nameOf({ name, dynamic }: ModuleNode): string {
  const maker = dynamic && /(\w+)(\(.*\))?$/.exec(dynamic.name)?.[1];
  return maker && maker !== name ? `${name}.${maker}()` : name;
}

const titlesIn = memoizeWeakly(({ model, wiring }: App) => {
  const fileOf = (module: ModuleNode): string => module.class.replace(/#.*/, '');
  const importerOf = ({ id }: ModuleNode): string | undefined => {
    const [importer] = wiring.importersOf(id);
    return importer && `in ${importer.name}`;
  };
  return distinctTitles(model.modules, nameOf, [
    ...placeTraits(fileOf),
    importerOf,
    (module) => `${fileOf(module)} ${importerOf(module) ?? ''}`.trim(),
  ]);
});

export function titleOf(app: App, module: ModuleNode): string {
  return titlesIn(app).get(module) ?? module.name;
}

/** The class first, since a token such as `APP_GUARD` may stand for many. */
export function providerTitleOf(app: App, provider: ProviderNode): string {
  const built = app.classOf(provider)?.name;
  return built && built !== provider.name ? `${built} as ${provider.name}` : provider.name;
}
