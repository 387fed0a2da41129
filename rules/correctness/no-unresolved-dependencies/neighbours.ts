import { groupBy, memoize, memoizeWeakly, once } from '../../../lib/rule-api';
import type { App, ModuleNode, ProviderNode, Token } from '../../../lib/rule-api';

/** Questions about a module's neighbours: its imports, the global modules, and what those pass on. */
interface Neighbours {
  exports(module: ModuleNode, token: Token): boolean;
  /** The provider that one line in `exports` would make available. */
  unexported(module: ModuleNode, token: Token): ProviderNode | undefined;
  /** Whether one of them has an export that Nest refuses and that passes the test. */
  hasBadExport(module: ModuleNode, test: (token: Token) => boolean): boolean;
}

/** Each module is indexed once, or an app with many faults would take the square of its size. */
export const neighboursIn = memoizeWeakly((app: App): Neighbours => {
  const { model, wiring } = app;
  const withPassedOn = (ids: readonly string[]): ModuleNode[] => [
    ...new Set(ids.flatMap((id) => wiring.reexportsOf(id))),
  ];
  const globals = withPassedOn(model.modules.filter(({ global }) => global).map(({ id }) => id));
  const importsOf = memoize(({ imports }: ModuleNode) =>
    withPassedOn(imports.flatMap((entry) => entry.module ?? [])),
  );

  function index<Item>(
    itemsOf: (module: ModuleNode) => readonly Item[],
    keyOf: (item: Item) => string,
  ): (module: ModuleNode, key: string) => Item[] {
    const own = memoize((module: ModuleNode) => groupBy(itemsOf(module), keyOf));
    const global = once(() => groupBy(globals.flatMap(itemsOf), keyOf));
    return (module, key) =>
      [...importsOf(module).map(own), global()].flatMap((items) => items.get(key) ?? []);
  }

  const exported = index(
    ({ exports }) => exports,
    ({ token }) => token.id,
  );
  const idOf = ({ token }: ProviderNode): string => (token.cycle?.meant ?? token).id;
  const kept = index((module) => {
    const ids = new Set(module.exports.map(({ token }) => token.id));
    return wiring
      .providersOf(module.id)
      .filter((it) => !module.package && it.role === 'provider' && !ids.has(idOf(it)));
  }, idOf);
  const refused = index(
    ({ id, exports }) => exports.filter(({ token }) => wiring.owns(id, token) === false),
    () => '',
  );
  const ranks = once(() => new Map(model.providers.map((provider, rank) => [provider, rank])));

  return {
    exports: (module, token) => exported(module, token.id).length > 0,
    unexported: (module, token) =>
      kept(module, token.id).sort((a, b) => ranks().get(a)! - ranks().get(b)!)[0],
    hasBadExport: (module, test) => refused(module, '').some(({ token }) => test(token)),
  };
});
