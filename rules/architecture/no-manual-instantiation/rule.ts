import * as v from 'valibot';
import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, libraryNameOf } from '../../../lib/rule-api';
import type { CallSite, SourceClass } from '../../../lib/rule-api';

/** Keys under which an instance is made for Nest. */
const GIVEN_TO_NEST = new Set(['useFactory', 'useValue', 'logger']);

export const noManualInstantiation = defineRule<undefined, { excludeClasses: string[] }>({
  meta: {
    id: 'architecture/no-manual-instantiation',
    category: 'architecture',
    severity: 'error',
    impact: 'convention',
    tags: ['module-graph'],
    description: 'A class that is meant for the injector is constructed with `new`.',
    help: 'Inject it through the constructor.',
  },
  options: v.object({ excludeClasses: v.optional(v.array(v.string()), []) }),
  judge({ calls, apps, codebase, environment, options, report }) {
    const providers = apps.flatMap(({ model }) => model.providers);
    const built = new Set(
      providers.filter(({ kind }) => kind === 'class').map((provider) => provider.class),
    );
    const handmade = new Set(
      providers.filter(({ kind }) => kind !== 'class').flatMap((one) => [one.class, one.token.id]),
    );
    const constructions = codebase.classes
      .filter((made) => made.isBuiltByNest)
      .flatMap((made) => calls.constructionsOf(made).map((site) => ({ made, site })));
    for (const { made, site } of constructions) {
      const { id, name } = made;
      const { at, place } = site;
      const owner = site.owner.class;
      if (options.excludeClasses.includes(name) || owner === made || isLogger(made)) continue;
      if (handsToNest(site)) continue;
      // What makes a provider by hand, or binds an enhancer, need not sit in a module's metadata.
      if (owner ? owner.isModule : made.isEnhancer || handmade.has(id)) continue;
      if (!built.has(id) && !hasNameOfProvider(made)) continue;
      if (codebase.isInScript(environment.root, at, owner)) continue;
      report(at, {
        subject: place ?? name,
        message: `${name} is constructed with \`new\`${place ? ` in ${place}` : ''}, so this instance is outside the container: Nest injects nothing into it, runs none of its hooks, and a test cannot replace it.`,
        help: `Provide ${name} in a module and inject it${owner ? ` into ${owner.name}` : ', or get it with app.get()'}.`,
      });
    }
  },
});

function handsToNest({ within }: CallSite): boolean {
  return within.some(({ kind, name = '' }) => kind === 'decorator' || GIVEN_TO_NEST.has(name));
}

/** For a class that no module provides, `@Injectable()` alone may be a leftover. */
function hasNameOfProvider({ name }: SourceClass): boolean {
  return /(?:Service|Repository|Gateway|Resolver|Guard|Interceptor|Pipe|Filter)$/.test(name);
}

/** Nest's own way to give a logger its context, and to have one before the app exists. */
function isLogger(declaration: SourceClass): boolean {
  return (
    declaration.implementsNest('LoggerService') ||
    (libraryNameOf(declaration.foreignBase, COMMON)?.endsWith('Logger') ?? false)
  );
}
