import type { AppModel } from '../../model/app-model';
import { uniqueBy } from '../../model/collections';
import { GLOBAL_ENHANCER_TOKENS, type HandlerNode } from '../../model/handlers';
import type { ModuleId, ModuleNode, ProviderNode } from '../../model/modules';
import type { Token } from '../../model/token';
import { indexOf } from './model-index';
import { pairUp, sameKey, type Keys } from './pairing';

interface Learner {
  idOf(id: string): string;
  learn(seen: Token, written: Token): void;
  learnMixin(seen: Token, written: Token): void;
}

const HAS_IDENTITY = new Set<Token['kind']>(['class', 'symbol', 'library']);

/**
 * Walks both models down from the root. What has the same name in the same place is the same thing,
 * which tells apart two classes with one name. Gives the source's module for each of the container's.
 */
export function align(
  container: AppModel,
  source: AppModel,
  { idOf, learn, learnMixin }: Learner,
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

  const learnMixins = (left: readonly Token[], right: readonly Token[]): void => {
    if (left.length !== right.length) return;
    left.forEach((token, index) => right[index]?.package && learnMixin(token, right[index]));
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
        for (const kind of GLOBAL_ENHANCER_TOKENS.values()) {
          learnMixins(seen.enhancersOf(one, kind), written.enhancersOf(other, kind));
        }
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
