import type { AppModel } from '../app-model';
import { append, memoize, once } from '../collections';
import type { Gap, ModuleId, ModuleNode, ProviderNode } from '../modules';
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
  const providersFor = (token: Token): readonly ProviderNode[] => byToken.get(token.id) ?? [];
  const exportedBy = memoize(
    (module: ModuleNode) =>
      new Set(module.exports.map(({ token }) => (token.cycle?.meant ?? token).id)),
  );
  const importsOf = (module: ModuleNode): ModuleNode[] =>
    module.imports.flatMap((entry) => (entry.module ? moduleOf(entry.module) : []));
  const globals = model.modules.filter(({ global }) => global);
  const farGaps = once(() =>
    model.modules.flatMap(({ gaps }) => gaps.filter(({ list }) => list === 'imports')),
  );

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
  /** Lazy, since what is sought is mostly near, and a chain of re-exports may be long. */
  function* searchedFrom(module: ModuleNode): Generator<ModuleNode> {
    yield* spread(importsOf(module));
    yield* globallyVisible();
  }
  const visibleFrom = memoize((module: ModuleNode) => [...new Set(searchedFrom(module))]);

  const mayHide = (gap: Gap, token: Token, isNear: boolean): boolean => {
    if (gap.handed.includes(token.id)) return true;
    // What the project is seen to provide, only not here, is not taken to come from afar as well.
    const isOwn = providersFor(token).some((provider) => provider.kind !== 'unknown');
    if (gap.reach === 'anything') return isNear || !isOwn;
    if (token.package === undefined) return token.kind === 'string' && !isOwn;
    return gap.reach === 'foreign' || gap.package === token.package || token.kind === 'library';
  };

  const isHidden = (from: ModuleNode, token: Token): boolean => {
    const hides = (module: ModuleNode, ...lists: Gap['list'][]): boolean =>
      module.gaps.some((gap) => !gap.host && lists.includes(gap.list) && mayHide(gap, token, true));
    if (hides(from, 'providers', 'imports')) return true;
    if (farGaps().some((gap) => mayHide(gap, token, false))) return true;
    return visibleFrom(from).some((module) => {
      const exported = exportedBy(module);
      // An export that names no provider may be a module that comes in through a gap.
      const passesOn = module.exports.some(
        (entry) => !providersFor(entry.token).some((provider) => provider.module === module.id),
      );
      return (
        hides(module, 'exports') ||
        (exported.has(token.id) && hides(module, 'providers')) ||
        (passesOn && hides(module, 'imports'))
      );
    });
  };

  /** A library's export or result may be any string, so a provider under one may be the one sought. */
  const mayBeAliased = (from: ModuleNode, token: Token): boolean => {
    if (token.kind === 'library')
      return !token.isUnique && !providersFor(token).some(({ kind }) => kind !== 'unknown');
    if (token.kind !== 'string') return false;
    const isComputed = ({ kind }: Token): boolean => kind === 'library';
    const own = model.providers.some(
      (provider) =>
        provider.module === from.id &&
        provider.role === 'provider' &&
        provider.kind !== 'class' &&
        isComputed(provider.token),
    );
    return (
      own ||
      visibleFrom(from).some(({ exports }) =>
        exports.some((entry) => isComputed(entry.token) && entry.token.id.endsWith(')')),
      )
    );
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
      if (
        isImported ||
        token.id === module.class ||
        providersFor(token).some((provider) => provider.module === id)
      )
        return true;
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
      const candidates = providersFor(token);
      const inModule = (module: ModuleNode): ProviderNode | undefined =>
        candidates.findLast((provider) => provider.module === module.id);
      const own = inModule(from);
      if (own) return { status: 'found', provider: own };
      for (const module of candidates.length > 0 ? searchedFrom(from) : []) {
        const provider = exportedBy(module).has(token.id) ? inModule(module) : undefined;
        if (provider) return { status: 'found', provider };
      }
      if (BUILT_IN.has(token.id) || token.id === from.class) return { status: 'built-in' };
      if (token.kind === 'erased' || token.kind === 'undefined') return { status: 'missing' };
      const isSure =
        model.witnesses.includes('container') ||
        !(mayBeAliased(from, token) || isHidden(from, token));
      return { status: isSure ? 'missing' : 'unknown' };
    },
  };
}
