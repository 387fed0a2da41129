// Classes that the container has and that match no single class of the source.
import type { AppModel } from '../../model/app-model';
import { groupBy } from '../../model/collections';
import type { ClassId, Token } from '../../model/token';
import type { SourceClass } from '../../static/codebase/declarations';

interface Mixin {
  readonly declaration: SourceClass;
  /** The declaration's id, where one class node can describe every class made from it. */
  readonly sharedId?: ClassId;
}

/** Each call of a mixin makes another class. As tokens they stay apart. */
export function mixinsAmong(
  container: AppModel,
  tokens: readonly Token[],
  candidatesOf: (token: Token) => readonly SourceClass[],
): Map<ClassId, Mixin> {
  const mixins = new Map<ClassId, Mixin>();
  const groups = groupBy(tokens, (token) => {
    const [declaration, other] = candidatesOf(token);
    return declaration?.isLocal && !other ? declaration : undefined;
  });
  for (const [declaration, made] of groups) {
    if (!declaration) continue;
    const nodes = made.map(({ id }) => container.classes[id]);
    const areAlike = nodes.every(
      (node) => node && node.parent === nodes[0]?.parent && !node.marks.includes('module'),
    );
    const sharedId = areAlike ? declaration.id : undefined;
    for (const { id } of made) mixins.set(id, { declaration, sharedId });
  }
  return mixins;
}

/** A class that the project does not declare belongs to the library whose module lists it. */
export function inheritPackages(
  container: AppModel,
  packages: Map<string, string | undefined>,
  strangers: readonly Token[],
): void {
  const unowned = new Set(strangers.map(({ id }) => id));
  const providers = groupBy(container.providers, ({ module }) => module);
  for (const module of container.modules) {
    const owner = packages.get(module.class);
    if (owner === undefined || owner === '@nestjs/testing') continue;
    const listed = [
      ...module.imports.map(({ token }) => token.id),
      ...(providers.get(module.id) ?? []).flatMap((it) => [it.token.id, it.class ?? '']),
    ];
    for (const id of listed) if (unowned.delete(id)) packages.set(id, owner);
  }
}
