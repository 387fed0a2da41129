import type { AppModel } from '../../model/app-model';
import { groupBy } from '../../model/collections';
import { createNumbering, moduleIdsOf } from '../../model/ids';
import type { ModuleId, ModuleNode } from '../../model/modules';
import type { ClassId, Token } from '../../model/token';
import { isContainerId, loadedFileOf } from '../../runtime/ids';
import type { Codebase, SourceClass } from '../../static/codebase/declarations';
import { align } from './align';
import { byLoadedFile, classesByName, hasSameMethods, loadedPathOf } from './declarations';
import { inheritPackages, mixinsAmong } from './leftovers';
import { tokensOf } from './tokens';

/** What the source calls the things that the container saw. Each takes the container's id. */
export interface Identities {
  token(token: Token): Token;
  class(id: ClassId): ClassId;
  packageOf(id: ClassId): string | undefined;
  declarationOf(id: ClassId | undefined): SourceClass | undefined;
  module(id: ModuleId): ModuleId;
  writtenModule(id: ModuleId): ModuleNode | undefined;
}

/** Goes from the surest evidence to the weakest: the loaded file, the place in the app, the name. */
export function identify(
  container: AppModel,
  source: AppModel | undefined,
  codebase: Codebase | undefined,
): Identities {
  const seen = tokensOf(container);
  const written = source ? tokensOf(source) : [];
  const named = classesByName(
    codebase,
    written.map(({ id }) => id),
  );
  const known = new Map<string, Pick<Token, 'id' | 'package'> & { name?: string }>();
  const claimed = new Set(seen.map(({ id }) => id));
  const learn = (token: Token, match: Pick<Token, 'id' | 'package'>): void => {
    if (known.has(token.id) || claimed.has(match.id)) return;
    // A class of a package is never the project's, and one from the project's file never a package's.
    if (token.package !== undefined && match.package === undefined) return;
    if (loadedFileOf(token.id) && match.package !== undefined) return;
    known.set(token.id, { id: match.id, package: match.package });
    claimed.add(match.id);
  };
  // Every call of a library's mixin makes a class, and the source names them all after the mixin.
  const learnMixin = (token: Token, { id, name, package: owner }: Token): void => {
    const isStranger = !known.has(token.id) && !loadedFileOf(token.id) && !named(token.name).length;
    if (isStranger && token.package === undefined)
      known.set(token.id, { id, name, package: owner });
  };
  const open = (kind: Token['kind']): Token[] =>
    seen.filter((token) => token.kind === kind && isContainerId(token.id) && !known.has(token.id));
  const idOf = (id: string): string => known.get(id)?.id ?? id;
  const fitting = ({ id, name }: Token): SourceClass[] =>
    named(name).filter((candidate) => hasSameMethods(container.classes[id], candidate));

  for (const token of open('class')) {
    const loaded = loadedPathOf(container, token.id);
    const declaration = byLoadedFile(loaded, named(token.name), codebase?.root ?? '');
    if (declaration) learn(token, declaration);
  }
  if (source) align(container, source, { idOf, learn, learnMixin });
  const matchByName = (tokens: Token[], candidatesOf: (token: Token) => { id: string }[]): void => {
    const sole = tokens.flatMap((token) => {
      const [match, other] = candidatesOf(token).filter(({ id }) => !claimed.has(id));
      return match && !other ? [{ token, match }] : [];
    });
    for (const [only, rival] of groupBy(sole, ({ match }) => match.id).values()) {
      if (only && !rival) learn(only.token, only.match);
    }
  };
  matchByName(open('class'), fitting);
  matchByName(open('symbol'), ({ name }) => written.filter((token) => token.name === name));
  const pairs = source
    ? align(container, source, { idOf, learn, learnMixin })
    : new Map<ModuleId, ModuleNode>();

  const mixins = mixinsAmong(container, open('class'), fitting);

  const packages = new Map(
    seen.map(({ id, package: name }) => [id, known.get(id)?.package ?? name]),
  );
  const strangers = open('class').filter(
    ({ id, name }) => !loadedFileOf(id) && !named(name).length,
  );
  if (codebase?.classes.length) inheritPackages(container, packages, strangers);

  const modules = new Map(container.modules.map((module) => [module.id, module]));
  const moduleIds = moduleIdsOf(
    [...modules.keys()],
    (id) => {
      const module = modules.get(id)!;
      const imports = module.imports.flatMap((entry) => entry.module ?? []);
      return { ...module, id: pairs.get(id)?.id, class: idOf(module.class), imports };
    },
    createNumbering(source?.modules.map(({ id }) => id)),
  );
  return {
    token: (token) => ({ ...token, ...known.get(token.id), package: packages.get(token.id) }),
    class: (id) => mixins.get(id)?.sharedId ?? idOf(id),
    packageOf: (id) => packages.get(id),
    declarationOf: (id) =>
      id ? (mixins.get(id)?.declaration ?? codebase?.classById(idOf(id))) : undefined,
    module: (id) => moduleIds.get(id) ?? id,
    writtenModule: (id) => pairs.get(id),
  };
}
