import { memoizeWeakly, uniqueBy } from '../../model/collections';
import {
  GLOBAL_ENHANCER_TOKENS,
  type Enhancer,
  type HandlerNode,
  type MiddlewareBinding,
} from '../../model/handlers';
import { createNumbering, providerId } from '../../model/ids';
import type { ModuleExport, ProviderNode } from '../../model/modules';
import type { SourceClass } from '../codebase/declarations';
import { propertyOf, UNKNOWN, type Item } from '../codebase/value';
import { moduleClassOf } from './definitions';
import { bindingsOf, readEnhancer } from './enhancers';
import { gapOf } from './gaps';
import { methodsOf, pipesOf, readHandlers } from './handlers';
import { readMiddleware } from './middleware';
import { libraryProvider, readProvider, type ProviderDraft } from './providers';
import type { AppReader } from './reader';
import type { ScannedModule } from './scan-modules';

interface ModuleContents {
  readonly providers: ProviderNode[];
  readonly exports: ModuleExport[];
  readonly handlers: HandlerNode[];
  readonly middleware: MiddlewareBinding[];
  readonly middlewareKnown: boolean;
  /** Bound through `APP_GUARD` and its kin. `late` ones are request scoped, and run after the rest. */
  readonly globalEnhancers: { readonly enhancer: Enhancer; readonly late: boolean }[];
}

export function readContents(
  reader: AppReader,
  module: ScannedModule,
  conditional: boolean,
): ModuleContents {
  const { id, definition, entry } = module;
  const { declaration, gaps } = definition;
  const { name } = reader.classes.nodes[definition.class]!;
  const read = (list: 'providers' | 'controllers', role: ProviderNode['role']): ProviderDraft[] =>
    definition[list].flatMap((item) => {
      const draft = readProvider(reader, item, role);
      if (!draft) gaps.push(gapOf(reader, list, item, name));
      return draft ?? [];
    });
  const constructed = (items: Item[], role: ProviderNode['role']): ProviderDraft[] =>
    uniqueBy(
      items.toSorted((a, b) => Number(a.conditional ?? 0) - Number(b.conditional ?? 0)),
      ({ value }) => value.kind === 'class' && value.class,
    ).flatMap((item) =>
      item.value.kind === 'class' ? (readProvider(reader, item, role) ?? []) : [],
    );

  const listed = [
    ...definition.libraryExports.map(({ token }) =>
      libraryProvider(token, entry, definition.libraryNeeds),
    ),
    ...read('providers', 'provider'),
    ...uniqueBy(read('controllers', 'controller'), (draft) =>
      draft.token.kind === 'class' ? draft.token.id : draft,
    ),
  ];
  const configured = declaration && readMiddleware(reader, id, declaration);
  const drafts = [
    ...listed,
    ...constructed(
      listed.flatMap((draft) => enhancerItemsOf(draft)),
      'enhancer',
    ),
    ...constructed(configured?.classes ?? [], 'middleware'),
    ...constructed(
      declaration ? [{ value: { kind: 'class', class: declaration }, at: declaration.at }] : [],
      'module',
    ),
  ];

  const lastOfToken = new Map(drafts.filter(replaces).map((draft) => [draft.token.id, draft]));
  const contents: ModuleContents = {
    providers: [],
    handlers: [],
    globalEnhancers: [],
    middleware: configured?.bindings ?? [],
    middlewareKnown: configured?.known ?? true,
    exports: [...definition.libraryExports, ...readExports(reader, module, name)],
  };
  const unique = createNumbering();
  drafts.forEach((draft, index) => {
    const { product, isBare: _, ...fields } = draft;
    const last = draft.role === 'provider' ? lastOfToken.get(draft.token.id) : undefined;
    const replaced = (last !== undefined && drafts.indexOf(last, index + 1) > 0) || undefined;
    const provider = {
      ...fields,
      id: unique(providerId(id, { ...fields, replaced })),
      module: id,
      replaced,
      conditional: draft.conditional || conditional || undefined,
    };
    contents.providers.push(provider);
    const owner = ownerOf(draft);
    if (owner && !replaced && listed.includes(draft))
      contents.handlers.push(...readHandlers(reader, provider, owner));
    const kind = GLOBAL_ENHANCER_TOKENS.get(draft.token.id);
    if (kind) {
      const item = { value: product ?? UNKNOWN, at: draft.at!, conditional: provider.conditional };
      const enhancer = readEnhancer(reader, { kind, item }, 'global');
      contents.globalEnhancers.push({
        enhancer: enhancer.form === 'unknown' ? enhancer : { ...enhancer, form: 'provider' },
        late: draft.scope !== 'default',
      });
    }
  });
  return contents;
}

/** Whether the entry surely takes the place of earlier ones with its token. */
function replaces({ role, token, conditional }: ProviderDraft): boolean {
  return (
    role === 'provider' &&
    !conditional &&
    !['unknown', 'undefined'].includes(token.kind) &&
    !GLOBAL_ENHANCER_TOKENS.has(token.id)
  );
}

function ownerOf({ isBare, product }: ProviderDraft): SourceClass | undefined {
  return isBare && product?.kind === 'class' ? product.class : undefined;
}

/** Nest constructs the enhancer classes of a module's controllers and providers in that module. */
function enhancerItemsOf(draft: ProviderDraft): Item[] {
  const owner = ownerOf(draft);
  const items = owner ? enhancersBoundIn(owner) : [];
  return items.map((item) => (draft.conditional ? { ...item, conditional: true } : item));
}

const enhancersBoundIn = memoizeWeakly((owner: SourceClass): readonly Item[] => {
  const methods = methodsOf(owner);
  return [
    ...[...owner.lineage, ...methods].flatMap(bindingsOf).map(({ item }) => item),
    ...methods
      .filter(({ facts }) => facts.parameters.some(({ decorators }) => decorators.length > 0))
      .flatMap(({ parameters }) =>
        parameters.flatMap(({ decorators }) => decorators.flatMap(pipesOf)),
      ),
  ];
});

function readExports(
  reader: AppReader,
  { definition }: ScannedModule,
  owner: string,
): ModuleExport[] {
  return definition.exports.flatMap((item) => {
    const { value } = reader.unwrap(item.value);
    const isProvider = value.kind === 'object' && value.properties.has('provide');
    const isTokenCall =
      value.kind === 'call' && value.callee.kind === 'library' && value.callee.path.length === 1;
    const named = isProvider
      ? propertyOf(value, 'provide')
      : isTokenCall
        ? value
        : (moduleClassOf(value) ?? value);
    const { name, kind } = reader.codebase.tokenOf(named);
    if (item.spread || kind === 'unknown') {
      definition.gaps.push(gapOf(reader, 'exports', item, owner));
      return [];
    }
    return { name, at: item.at, token: reader.token(named), conditional: item.conditional };
  });
}
