import type { AppModel } from '../app-model';
import { append, groupBy, memoize, once, uniqueBy } from '../collections';
import type { Gap, ModuleId, ModuleNode, ProviderNode } from '../modules';
import { nearestName } from '../nearest';
import type { Wiring } from '../queries';
import type { Token } from '../token';

const BUILT_IN = new Set([
  ...[
    'ModuleRef',
    'Reflector',
    'HttpAdapterHost',
    'ApplicationConfig',
    'ModulesContainer',
    'LazyModuleLoader',
    'ExternalContextCreator',
    'SerializedGraph',
  ].flatMap((name) => [`@nestjs/core#${name}`, `string:${name}`]),
  'string:REQUEST',
  'string:INQUIRER',
]);

type Resolver = Pick<Wiring, 'providersFor' | 'reexportsOf' | 'resolve' | 'owns'>;

export function createResolver(model: AppModel, moduleOf: (id: ModuleId) => ModuleNode): Resolver {
  const byToken = new Map<string, ProviderNode[]>();
  for (const provider of model.providers) {
    // One that a file cycle leaves undefined is that fault's alone, not also its consumers'.
    const token = provider.token.cycle?.meant ?? provider.token;
    if (provider.role === 'provider' && !provider.replaced && token.kind !== 'unknown')
      append(byToken, token.id, provider);
  }
  const providersFor = ({ id }: Pick<Token, 'id'>): readonly ProviderNode[] =>
    byToken.get(id) ?? [];
  const byModule = memoize((id: string) => groupBy(providersFor({ id }), ({ module }) => module));
  const providerIn = (module: ModuleNode, id: string): ProviderNode | undefined =>
    byModule(id).get(module.id)?.at(-1);
  /** Whether the project is seen to provide it, and not only a library's description. */
  const isWritten = memoize((id: string) =>
    providersFor({ id }).some(({ kind }) => kind !== 'unknown'),
  );
  const exportedBy = memoize(
    (module: ModuleNode) =>
      new Set(module.exports.map(({ token }) => (token.cycle?.meant ?? token).id)),
  );
  const importsOf = (module: ModuleNode): ModuleNode[] =>
    module.imports.flatMap((entry) => (entry.module ? moduleOf(entry.module) : []));
  const globals = model.modules.filter(({ global }) => global);
  /** Gaps that reach alike count as one, with all that they were handed. */
  const farGaps = once(() => {
    const all = model.modules.flatMap(({ gaps }) => gaps.filter(({ list }) => list === 'imports'));
    const kinds = uniqueBy(all, (gap) => `${gap.reach} ${gap.package}`);
    return { kinds, handed: new Set(all.flatMap(({ handed }) => handed)) };
  });

  /** The modules and all that they pass on, depth first as the injector looks. */
  function* spread(modules: readonly ModuleNode[]): Generator<ModuleNode> {
    const seen = new Set<ModuleNode>();
    const stack = modules.toReversed();
    for (let module = stack.pop(); module; module = stack.pop()) {
      if (seen.has(module)) continue;
      seen.add(module);
      yield module;
      const exported = exportedBy(module);
      stack.push(
        ...importsOf(module)
          .filter((imported) => exported.has(imported.class))
          .reverse(),
      );
    }
  }
  const globallyVisible = once(() => [...spread(globals)]);
  const globalProviders = once(() => {
    const found = new Map<string, ProviderNode | undefined>();
    for (const module of globallyVisible())
      for (const id of exportedBy(module)) found.set(id, found.get(id) ?? providerIn(module, id));
    return found;
  });
  /** Asks whether a test holds for any visible module. Only those that `matters` keeps are tried. */
  const amongVisible = (matters: (module: ModuleNode) => boolean) => {
    const isKept = memoize(matters);
    const near = memoize((from: ModuleNode) => [...spread(importsOf(from))].filter(isKept));
    const far = once(() => globallyVisible().filter(isKept));
    return (from: ModuleNode, test: (module: ModuleNode) => boolean = () => true): boolean =>
      near(from).some(test) || far().some(test);
  };
  const someWithGaps = amongVisible(({ gaps }) => gaps.length > 0);
  const seesComputedExport = amongVisible(({ exports }) =>
    exports.some(({ token }) => token.kind === 'library' && token.id.endsWith(')')),
  );
  /** An export that names no provider may be a module that comes in through a gap. */
  const passesOn = memoize((module: ModuleNode) =>
    module.exports.some(({ token }) => !providerIn(module, token.id)),
  );
  const withComputedProvider = once(() => {
    const computed = model.providers.filter(
      ({ role, kind, token }) =>
        role === 'provider' && kind !== 'class' && token.kind === 'library' && !token.isUnique,
    );
    return new Set(computed.map(({ module }) => module));
  });

  const mayHide = (gap: Gap, token: Token, isNear: boolean): boolean => {
    if (gap.handed.includes(token.id)) return true;
    // What the project is seen to provide, only not here, is not taken to come from afar as well.
    const isOwn = isWritten(token.id);
    if (gap.reach === 'anything') return isNear || !isOwn;
    if (token.package === undefined) return token.kind === 'string' && !isOwn;
    return gap.reach === 'foreign' || gap.package === token.package || token.kind === 'library';
  };

  const strings = once(() => [...byToken.keys()].filter((id) => id.startsWith('string:')));
  /** A slip for a token that the module has is not taken to come from a library elsewhere. */
  const isMisspelt = (from: ModuleNode, token: Token): boolean => {
    if (token.kind !== 'string') return false;
    const text = (id: string): string => id.slice('string:'.length);
    const own = text(token.id);
    return strings().some((id) => {
      // A library's token that lacks its connection's name, or has one too many.
      const isRenamed = token.package && (id.endsWith(own) || own.endsWith(text(id)));
      return (isRenamed || nearestName(own, [text(id)])) && find(from, id);
    });
  };
  /** A library's module whose name is computed exports its usual tokens under any name. */
  const renamedExports = once(() =>
    globals.flatMap((module) =>
      module.exports
        .filter(({ conditional }) => conditional && module.package)
        .map(({ token }) => `${module.package} ${lastWordOf(token)}`),
    ),
  );

  const isHidden = (from: ModuleNode, token: Token): boolean => {
    const hides = (module: ModuleNode, ...lists: Gap['list'][]): boolean =>
      module.gaps.some((gap) => !gap.host && lists.includes(gap.list) && mayHide(gap, token, true));
    if (hides(from, 'providers', 'imports')) return true;
    const { kinds, handed } = farGaps();
    const far = kinds.filter((gap) => mayHide(gap, token, false));
    if (handed.has(token.id) || far.some(({ reach }) => reach === 'anything')) return true;
    const isImported = (): boolean => someWithGaps(from, (module) => hides(module, 'imports'));
    if (far.length > 0 && (isImported() || !isMisspelt(from, token))) return true;
    return someWithGaps(
      from,
      (module) =>
        hides(module, 'exports') ||
        (exportedBy(module).has(token.id) && hides(module, 'providers')) ||
        (passesOn(module) && hides(module, 'imports')),
    );
  };

  /** A library's export or result may be any string, so a provider under one may be the one sought. */
  const mayBeAliased = (from: ModuleNode, token: Token): boolean => {
    if (token.kind === 'library') return !token.isUnique && !isWritten(token.id);
    if (token.kind !== 'string') return false;
    if (renamedExports().includes(`${token.package} ${lastWordOf(token)}`)) return true;
    return withComputedProvider().has(from.id) || seesComputedExport(from);
  };

  /** The search is lazy, since what is sought is mostly near, and a chain of re-exports may be long. */
  const find = (from: ModuleNode, id: string): ProviderNode | undefined => {
    const own = providerIn(from, id);
    if (own) return own;
    for (const module of spread(importsOf(from))) {
      const provider = exportedBy(module).has(id) && providerIn(module, id);
      if (provider) return provider;
    }
    return globalProviders().get(id);
  };

  return {
    providersFor,
    reexportsOf: memoize((id) => [...spread([moduleOf(id)])]),
    owns(id, token) {
      const module = moduleOf(id);
      const isImported = module.imports.some(
        (entry) =>
          (entry.token.cycle?.meant ?? entry.token).id === token.id ||
          (entry.module && moduleOf(entry.module).class === token.id),
      );
      if (isImported || token.id === module.class || providerIn(module, token.id)) return true;
      // A container exists only if Nest accepted every export.
      if (model.witnesses.includes('container')) return true;
      const isInGap = module.gaps.some((gap) => !gap.host && mayHide(gap, token, true));
      const isComputed =
        token.kind === 'library' ? !token.name.endsWith('Module') : mayBeAliased(module, token);
      return isInGap || isComputed || BUILT_IN.has(token.id) ? undefined : false;
    },
    resolve(id, token) {
      if (token.kind === 'unknown') return { status: 'unknown' };
      const from = moduleOf(id);
      const provider = byToken.has(token.id) ? find(from, token.id) : undefined;
      if (provider) return { status: 'found', provider };
      if (BUILT_IN.has(token.id) || token.id === from.class) return { status: 'built-in' };
      if (token.kind === 'erased' || token.kind === 'undefined') return { status: 'missing' };
      const isSure =
        model.witnesses.includes('container') ||
        !(mayBeAliased(from, token) || isHidden(from, token));
      return { status: isSure ? 'missing' : 'unknown' };
    },
  };
}

function lastWordOf({ name }: Token): string | undefined {
  return /[A-Z][a-z]+(?='?$)/.exec(name)?.[0];
}
