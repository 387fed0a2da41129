import type { AppModel } from '../../model/app-model';
import { groupBy, uniqueBy } from '../../model/collections';
import type { HandlerNode } from '../../model/handlers';
import type { ModuleId, ModuleNode, ProviderNode } from '../../model/modules';
import type { ClassId, Token } from '../../model/token';
import { pairUp, sameKey, type Keys } from './pairing';
import { tokenOfClass } from './tokens';

interface Learner {
  idOf(id: string): string;
  learn(seen: Token, written: Token): void;
}

const HAS_IDENTITY = new Set<Token['kind']>(['class', 'symbol', 'library']);

/**
 * Walks both models down from the root. What has the same name in the same place is the same thing,
 * which tells apart two classes with one name. Gives the source's module for each of the container's.
 */
export function align(
  container: AppModel,
  source: AppModel,
  { idOf, learn }: Learner,
): Map<ModuleId, ModuleNode> {
  const [seen, written] = [indexOf(container), indexOf(source)];
  const byClass: Keys<ModuleNode> = [(it) => idOf(it.class), (it) => it.class];
  const byName = sameKey<{ name: string }>(({ name }) => name);
  const pairs = new Map<ModuleId, ModuleNode>();
  const taken = new Set<ModuleNode>();
  const queue: [ModuleNode, ModuleNode][] = [];

  const learnAll = (left: readonly Token[], right: readonly Token[]): void => {
    const [these, those] = [left, right].map((tokens) =>
      uniqueBy(
        tokens.filter(({ kind }) => HAS_IDENTITY.has(kind)),
        ({ id }) => id,
      ),
    );
    const byId: Keys<Token> = [({ id }) => idOf(id), ({ id }) => id];
    for (const pair of pairUp<Token>(these ?? [], those, byId, byName)) learn(...pair);
  };

  const pairModules = (
    left: ModuleNode[],
    right: ModuleNode[],
    ...keys: Keys<ModuleNode>[]
  ): void => {
    const free = right.filter((module) => !taken.has(module));
    for (const [module, match] of pairUp(
      left.filter(({ id }) => !pairs.has(id)),
      free,
      ...keys,
    )) {
      learnAll(seen.classes([module.class]), written.classes([match.class]));
      if (idOf(module.class) !== match.class) continue;
      pairs.set(module.id, match);
      taken.add(match);
      queue.push([module, match]);
    }
  };

  const visit = (module: ModuleNode, match: ModuleNode): void => {
    pairModules(seen.importsOf(module), written.importsOf(match), byClass, byName);
    learnAll(seen.listedIn(module), written.listedIn(match));
    const byToken: Keys<ProviderNode> = [
      (it) => `${it.role} ${idOf(it.token.id)}`,
      (it) => `${it.role} ${it.token.id}`,
    ];
    for (const [left, right] of pairUp(
      seen.providersOf(module),
      written.providersOf(match),
      byToken,
    )) {
      learnAll(seen.usedBy(left), written.usedBy(right));
      const methods = sameKey<HandlerNode>(({ method, kind }) => `${method} ${kind}`);
      for (const [one, other] of pairUp(
        seen.handlersOf(left),
        written.handlersOf(right),
        methods,
      )) {
        learnAll(seen.boundTo(one), written.boundTo(other));
      }
    }
  };

  const drain = (): void => {
    for (let next = queue.shift(); next; next = queue.shift()) visit(...next);
  };
  pairModules(seen.tops, written.tops, byClass, byName);
  drain();
  // These are reached through an import that the source could not follow.
  pairModules([...container.modules], [...source.modules], byClass);
  drain();
  learnAll(seen.globals, written.globals);
  return pairs;
}

interface Index {
  /** The root, and what a testing module imports. */
  readonly tops: ModuleNode[];
  readonly globals: Token[];
  classes(ids: readonly (ClassId | undefined)[]): Token[];
  importsOf(module: ModuleNode): ModuleNode[];
  providersOf(module: ModuleNode): ProviderNode[];
  handlersOf(provider: ProviderNode): HandlerNode[];
  listedIn(module: ModuleNode): Token[];
  usedBy(provider: ProviderNode): Token[];
  boundTo(handler: HandlerNode): Token[];
}

function indexOf(model: AppModel): Index {
  const modules = new Map(model.modules.map((module) => [module.id, module]));
  const providers = groupBy(model.providers, ({ module }) => module);
  const handlers = groupBy(model.handlers, ({ provider }) => provider);
  const providersOf = ({ id }: ModuleNode): ProviderNode[] => providers.get(id) ?? [];
  const importsOf = ({ imports }: ModuleNode): ModuleNode[] => [
    ...new Set(imports.flatMap(({ module }) => modules.get(module ?? '') ?? [])),
  ];
  const classes = (ids: readonly (ClassId | undefined)[]): Token[] =>
    ids.flatMap((id) => {
      const node = model.classes[id ?? ''];
      return node ? [tokenOfClass(node), ...(node.catches ?? []), ...classes([node.parent])] : [];
    });
  const root = modules.get(model.root ?? '');

  return {
    tops: root?.package ? importsOf(root) : root ? [root] : [],
    globals: classes(model.settings.enhancers.map((enhancer) => enhancer.class)),
    classes,
    importsOf,
    providersOf,
    handlersOf: ({ id }) => handlers.get(id) ?? [],
    listedIn: (module) => [...providersOf(module), ...module.exports].map(({ token }) => token),
    usedBy: (it) => [...classes([it.class]), ...it.injections.map(({ token }) => token)],
    boundTo: ({ parameters, enhancers }) => [
      ...parameters.map(({ type }) => type),
      ...classes([...enhancers, ...parameters.flatMap(({ pipes }) => pipes)].map((it) => it.class)),
    ],
  };
}
