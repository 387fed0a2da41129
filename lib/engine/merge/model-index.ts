import type { AppModel } from '../../model/app-model';
import { groupBy } from '../../model/collections';
import type { EnhancerKind, HandlerNode } from '../../model/handlers';
import type { ModuleNode, ProviderNode } from '../../model/modules';
import type { ClassId, Token } from '../../model/token';
import { tokenOfClass } from './tokens';

/** The tokens at each place of one model. */
export interface Index {
  /** The root, and what a testing module imports. */
  readonly tops: ModuleNode[];
  readonly globals: Token[];
  classes(ids: readonly (ClassId | undefined)[]): Token[];
  importsOf(module: ModuleNode): ModuleNode[];
  providersOf(module: ModuleNode): ProviderNode[];
  handlersOf(provider: ProviderNode): HandlerNode[];
  listedIn(module: ModuleNode): Token[];
  usedBy(provider: ProviderNode): Token[];
  enhancersOf(handler: HandlerNode, kind: EnhancerKind): Token[];
  boundTo(handler: HandlerNode): Token[];
}

export function indexOf(model: AppModel): Index {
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
    enhancersOf: ({ enhancers }, kind) =>
      enhancers.filter((it) => it.kind === kind).flatMap((it) => classes([it.class]).slice(0, 1)),
    boundTo: ({ parameters, enhancers }) => [
      ...parameters.map(({ type }) => type),
      ...classes([...enhancers, ...parameters.flatMap(({ pipes }) => pipes)].map((it) => it.class)),
    ],
  };
}
