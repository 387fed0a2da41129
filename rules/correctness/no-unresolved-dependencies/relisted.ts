import { groupBy, memoize, type AppContext, type Dependency } from '../../../lib/rule-api';
import { listOf } from '../../support/words';
import { listName } from '../../support/names';

/**
 * A service that one module provides and exports, and another lists again, lacks its dependencies
 * there. The listing is the fault, not each dependency. Returns the dependencies that remain.
 */
export function reportRelisted(
  { app, report }: AppContext,
  missing: readonly Dependency[],
): Dependency[] {
  const byProvider = groupBy(missing, ({ provider }) => provider);
  const exportsOf = memoize(
    (module: string) => new Set(app.module(module).exports.map(({ token }) => token.id)),
  );
  const originalsOf = memoize((id: string) =>
    app.wiring
      .providersFor({ id })
      .filter((other) => !byProvider.has(other) && exportsOf(other.module).has(id)),
  );
  return [...byProvider].flatMap(([copy, needs]) => {
    const module = app.module(copy.module);
    const original = originalsOf(copy.token.id).find(
      (other) => other.class === copy.class && app.module(other.module).class !== module.class,
    );
    const isExported = exportsOf(module.id).has(copy.token.id);
    const isBare = copy.role === 'provider' && copy.token.id === copy.class;
    if (!original || !isBare || isExported || original.kind !== 'class') return needs;
    const home = app.module(original.module);
    const isImported = home.global || module.imports.some((entry) => entry.module === home.id);
    const names = listOf(new Set(needs.map(({ injection }) => injection.token.name)));
    report(copy, {
      message: `${copy.name} belongs to ${home.name}, but ${module.name} lists it again, so Nest builds it a second time there and cannot find ${names}.`,
      help: `Remove ${copy.name} from ${listName(module, 'providers')}${isImported ? '' : `, and import ${home.name}`}.`,
      fatal: app.isMetAtBoot(copy),
      related: needs.map(({ injection }) => ({
        at: injection.at,
        note: `${copy.name} needs it here`,
      })),
    });
    return [];
  });
}
