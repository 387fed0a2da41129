// An id is made of names and relative paths, so it survives another checkout and an edit elsewhere.
import type { EntryPointKind } from './entry-points';
import type { HandlerId } from './handlers';
import { GLOBAL_ENHANCER_TOKENS } from './handlers';
import type { ModuleId, ProviderId, ProviderNode } from './modules';
import { relativePath } from './paths';
import type { ClassId } from './token';

/** Gives an id back as it is the first time, and numbered after that. */
export type Numbering = (id: string) => string;

export function createNumbering(taken: Iterable<string> = []): Numbering {
  const used = new Set(taken);
  const counts = new Map<string, number>();
  return (id) => {
    let unique = id;
    let count = counts.get(id) ?? 1;
    while (used.has(unique)) unique = `${id}~${++count}`;
    counts.set(id, count);
    used.add(unique);
    return unique;
  };
}

/** Something that a file declares: `src/users.service.ts#UsersService`. */
export function declarationId(root: string, file: string, name: string): string {
  return `${relativePath(root, file)}#${name}`;
}

/** What a module's id is made of. `Module` is the witness's own handle on one. */
interface ModuleOutline<Module> {
  readonly name: string;
  readonly class: ClassId;
  /** `name` is the method that made it, or empty. */
  readonly dynamic?: { readonly name: string };
  readonly imports: readonly Module[];
  /** Set where the id is settled already. */
  readonly id?: ModuleId;
}

/** Dynamic modules may nest thousands deep. Past this length the importer's class stands for it. */
const MAX_IMPORTER_LENGTH = 500;

/**
 * A plain module has its class's id. A dynamic one is `<class>.<method>@<importer>`. Of several
 * importers the nearest to a plain module counts, then the first by name, so no order matters.
 */
export function moduleIdsOf<Module>(
  modules: readonly Module[],
  outlineOf: (module: Module) => ModuleOutline<Module>,
  unique: Numbering = createNumbering(),
): Map<Module, ModuleId> {
  const outlines = new Map(modules.map((module) => [module, outlineOf(module)]));
  const ids = new Map<Module, ModuleId>();

  const name = (module: Module, suffix: string): boolean => {
    const outline = outlines.get(module);
    if (!outline || ids.has(module)) return false;
    const method = outline.dynamic ? `.${outline.dynamic.name}${suffix}` : '';
    ids.set(module, outline.id ?? unique(outline.class + method));
    return true;
  };
  const nameFrom = (starts: readonly Module[]): void => {
    const queue = starts.filter((module) => name(module, ''));
    for (const importer of queue) {
      const id = ids.get(importer)!;
      const outline = outlines.get(importer)!;
      const suffix = `@${id.length > MAX_IMPORTER_LENGTH ? outline.class : id}`;
      for (const module of outline.imports) if (name(module, suffix)) queue.push(module);
    }
  };

  const plain = [...outlines]
    .filter(([, { dynamic }]) => !dynamic)
    .map(([module, outline]) => ({ module, key: `${outline.name} ${outline.class}` }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  nameFrom(plain.map(({ module }) => module));
  // A dynamic root, or one that was loaded lazily, has no importer.
  for (const module of modules) nameFrom([module]);
  return ids;
}

/** `<module>/<role>/<token>`, to be numbered where a module has namesakes. */
export function providerId(
  module: ModuleId,
  provider: Pick<ProviderNode, 'role' | 'token' | 'kind' | 'class' | 'replaced'>,
): ProviderId {
  const { role, kind, replaced } = provider;
  const token = provider.token.cycle?.meant ?? provider.token;
  // Any number of them share `APP_GUARD`, so the class tells them apart.
  const isShared = GLOBAL_ENHANCER_TOKENS.has(token.id) && kind === 'class';
  return `${module}/${replaced ? 'replaced' : role}/${token.id}${isShared ? `/${provider.class ?? ''}` : ''}`;
}

export function handlerId(provider: ProviderId, method: string, kind: EntryPointKind): HandlerId {
  return `${provider}.${method}:${kind}`;
}
